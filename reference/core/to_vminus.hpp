// The translation from patterns to V⁻.
#pragma once

#include "syntax/core/ast.hpp"

namespace matchsmith::core::reference {

// A valid program with each `case` and `match` turned into an `if … fi` that means the same under
// both readings of choice. A scrutinee that is not a plain name is bound by applying a lambda,
// since a compiler may drop what a guard prints.
Program to_vminus(const Program& program);

}  // namespace matchsmith::core::reference
