// The static rules of the core language.
#pragma once

#include "syntax/core/ast.hpp"
#include "syntax/core/error_kinds.hpp"
#include "syntax/diagnostic.hpp"

namespace matchsmith::core::reference {

// Whether to decide `overlap` and `ambiguous`, which may ask about every pair of clauses.
enum class Disjointness { Decide, Assume };

// Every static error of the definitions and inputs, in source order; none for a valid program.
// Throws LimitReached.
Diagnostics check(const Program& program, FreeNames free_names = FreeNames::Refuse,
                  Disjointness disjointness = Disjointness::Decide);

}  // namespace matchsmith::core::reference
