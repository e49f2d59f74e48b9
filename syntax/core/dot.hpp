// Pictures of decision trees, in Graphviz's DOT language.
#pragma once

#include <string>

#include "syntax/core/ast.hpp"

namespace matchsmith::core {

// One box for each `val` of a valid program. A jump is an edge to the subtree that its join shares.
std::string to_dot(const Program& program);

}  // namespace matchsmith::core
