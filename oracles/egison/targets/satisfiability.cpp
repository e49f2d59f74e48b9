#include "oracles/egison/targets/satisfiability.hpp"

#include <z3++.h>

#include "syntax/limits.hpp"

namespace matchsmith::egison::oracles {

bool is_satisfiable(const Formula& formula) {
  z3::context context;
  z3::solver solver(context, z3::solver::simple());
  for (const std::vector<int>& clause : formula) {
    z3::expr_vector literals(context);
    for (const int literal : clause) {
      const z3::expr variable =
          context.constant(context.int_symbol(std::abs(literal)), context.bool_sort());
      literals.push_back(literal > 0 ? variable : !variable);
    }
    solver.add(z3::mk_or(literals));
  }
  const z3::check_result result = solver.check();
  if (result == z3::unknown) throw LimitReached("Z3 gave no answer: " + solver.reason_unknown());
  return result == z3::sat;
}

}  // namespace matchsmith::egison::oracles
