// Programs that differ from a reduced one only in the value that is matched, or in the kind of
// their literals. One bug often shows in several of them.
#pragma once

#include <vector>

#include "syntax/core/ast.hpp"

namespace matchsmith::core::generators {

// A dozen or so at most.
std::vector<Program> siblings_of(const Program& program);

}  // namespace matchsmith::core::generators
