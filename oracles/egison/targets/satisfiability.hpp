// Z3's verdict on a propositional formula, against which a SAT solver written in Egison is checked.
#pragma once

#include <vector>

namespace matchsmith::egison::oracles {

// A conjunction of clauses. A literal is the number of a variable, negated for its negation.
using Formula = std::vector<std::vector<int>>;

// Throws LimitReached if Z3 gives no answer.
bool is_satisfiable(const Formula& formula);

}  // namespace matchsmith::egison::oracles
