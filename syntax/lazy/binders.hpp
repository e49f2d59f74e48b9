// The variables that a pattern binds.
#pragma once

#include "syntax/lazy/ast.hpp"

namespace matchsmith::lazy {

// From left to right, each as often as it is written.
std::vector<ast::Name> binders_of(const ast::Pattern& pattern);

}  // namespace matchsmith::lazy
