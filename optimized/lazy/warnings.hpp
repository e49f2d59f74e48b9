// Missing cases and unreachable clauses, read off the decision DAGs. They hold of well-typed runs.
#pragma once

#include "syntax/diagnostic.hpp"
#include "syntax/lazy/calculus.hpp"

namespace matchsmith::lazy::optimized {

// A `missing` is at its matching. Its witness is the scrutinee, or the arguments side by side, with
// `undefined` for what the match never looks at. It has none if a guard or a `!` is on the way.
Diagnostics warnings(const Program& program);

}  // namespace matchsmith::lazy::optimized
