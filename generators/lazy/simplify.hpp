// The edits that make a program simpler. They may leave it with a static error.
#pragma once

#include <functional>

#include "syntax/lazy/ast.hpp"

namespace matchsmith::lazy::generators {

// The boldest come first. They point into the module, so only one may be made.
using Edits = std::vector<std::function<void()>>;
Edits simplifications(ast::Module& module);

// Makes edits for as long as one shortens the text and keeps `passes` true. Then it gives the
// variables short names.
ast::Module reduce(ast::Module module, const std::function<bool(const ast::Module&)>& passes);

}  // namespace matchsmith::lazy::generators
