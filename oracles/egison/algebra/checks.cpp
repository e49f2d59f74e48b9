#include "oracles/egison/algebra/checks.hpp"

namespace matchsmith::egison::oracles {

std::vector<Oracle> algebra_oracles() {
  using runner::ours;
  return {{ours("points", "a scalar and its normal form have one value at a random point"),
           [](CaseContext& it) { check_values(it, Subject::Scalars); }},
          {ours("duals", "dual numbers give the same derivatives"),
           [](CaseContext& it) { check_values(it, Subject::Derivatives); }},
          {ours("loops", "explicit loops give the same tensors"),
           [](CaseContext& it) { check_values(it, Subject::Tensors); }},
          {ours("forms", "the operands of a wedge product keep the laws of differential forms"),
           check_forms},
          {ours("curvature", "a metric's curvature has its symmetries, and a flat one's is 0"),
           check_curvature},
          sympy_oracle()};
}

}  // namespace matchsmith::egison::oracles
