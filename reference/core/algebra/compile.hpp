// The compiler of The Algebra of Patterns (§6), from `match` to tests of one value at a time.
#pragma once

#include "syntax/core/ast.hpp"

namespace matchsmith::core::reference::algebra {

// The valid `program` with every `match` turned into D, and all else as it was.
// Throws LimitReached past a budget of steps: normal forms and trees can both be exponential.
Program compile(const Program& program);

}  // namespace matchsmith::core::reference::algebra
