#include "oracles/egison/algebra/checks.hpp"

#include "oracles/egison/library/model.hpp"

namespace matchsmith::egison::oracles {

ast::Expr own_text(std::string_view text) { return parse_expression(text, library_offset, {}); }

void hold_to(const ast::Expr& laws, std::vector<ast::Expr> arguments, std::size_t input,
             CaseContext& context, Cost cost) {
  constexpr std::uint64_t times_the_fuel = 100;
  if (!std::holds_alternative<Returned>(context.actual(input).outcome)) return;
  const Run run = context.run({ast::expr::Apply{laws, std::move(arguments)}}, times_the_fuel);
  if (cost == Cost::Small && std::holds_alternative<Exhausted>(run.outcome))
    return context.compare(input, "no broken law", describe(run.outcome), failure_kinds::timeout);
  if (!context.is_decided(run) || verdict_of(run) == "Nothing") return;
  context.compare(input, "no broken law",
                  verdict_of(run) == "[]" ? "no broken law" : describe(run.outcome));
}

std::vector<Oracle> algebra_oracles() {
  using runner::ours;
  return {
      {ours("points", "a scalar and its normal form have one value at a random point"),
       [](CaseContext& it) { check_values(it, Subject::Scalars); }},
      {ours("duals", "dual numbers give the same derivatives"),
       [](CaseContext& it) { check_values(it, Subject::Derivatives); }},
      {ours("loops", "explicit loops give the same tensors"),
       [](CaseContext& it) { check_values(it, Subject::Tensors); }},
      {ours("forms", "the operands of a wedge product keep the laws of differential forms"),
       check_forms},
      {ours("curvature", "a metric's curvature has its symmetries, and a flat one's is 0"),
       check_curvature},
      {ours("identities", "a scalar keeps the laws of rewriting, matching and polynomials", 2),
       check_identities},
      {ours("library", "a model in C++ gives the same for calls of the library"), check_library},
      sympy_oracle()};
}

}  // namespace matchsmith::egison::oracles
