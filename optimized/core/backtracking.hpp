// Writes a decision as backtracking code, in which each pattern, guard and body stands once.
#pragma once

#include "optimized/core/emitter.hpp"

namespace matchsmith::core::optimized {

// Fills in the figures of `tree`.
ExprPtr write_backtracking(Emitter& emitter, const resolved::Expr& decision, Tree& tree);

}  // namespace matchsmith::core::optimized
