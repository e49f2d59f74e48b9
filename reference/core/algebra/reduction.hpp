// The small-step semantics of The Algebra of Patterns (§4.2), in which any clause that matches may
// be taken. Its expressions are names, literals, constructors and `match`.
#pragma once

#include <vector>

#include "reference/core/algebra/judgements.hpp"

namespace matchsmith::core::reference::algebra {

// e σ. No `match` of the expression may bind a name that is free in σ.
ExprPtr substitute(const ExprPtr& expr, const Substitution& substitution);

// Every e′ with e → e′, for a closed e. None for a value, or if no clause applies.
std::vector<ExprPtr> reducts(const ExprPtr& expr);

}  // namespace matchsmith::core::reference::algebra
