// The static rules that make a `match` independent of the order of its clauses.
#pragma once

#include "reference/core/check.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::reference {

// The errors of its own patterns, not of the expressions inside it. Throws LimitReached.
Diagnostics check_match(const Match& decision, Disjointness disjointness, Budget& budget);

}  // namespace matchsmith::core::reference
