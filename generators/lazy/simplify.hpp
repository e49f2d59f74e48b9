// The edits that make a program simpler. They may leave it with a static error.
#pragma once

#include "generators/shrink.hpp"
#include "syntax/lazy/ast.hpp"

namespace matchsmith::lazy::generators {

// The boldest come first.
Edits simplifications(ast::Module& module);

// Makes edits for as long as one shortens the text and keeps `passes` true. Then it gives the
// variables short names.
ast::Module reduce(ast::Module module, const std::function<bool(const ast::Module&)>& passes);

}  // namespace matchsmith::lazy::generators
