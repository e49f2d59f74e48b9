// The forms of a core program on which a compiler's bug might depend.
#pragma once

#include "harness/cause.hpp"
#include "syntax/core/ast.hpp"

namespace matchsmith::core {

// A pattern and the V⁻ that means the same have the same traits. What nearly every match has
// (constructors, names, several rows) is no trait.
Traits traits_of(const Program& program);

}  // namespace matchsmith::core
