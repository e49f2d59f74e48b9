// Edits of programs, for reduction and for coverage-guided fuzzing. They know nothing of scope, and
// the result has its meaning only once it is printed and read again.
#pragma once

#include <functional>

#include "generators/choices.hpp"
#include "syntax/egison/ast.hpp"

namespace matchsmith::egison::generators {

// Makes edits for as long as one shortens the text and keeps `passes` true. Comments are dropped.
ast::Module reduce(ast::Module module, const std::function<bool(const ast::Module&)>& passes);

// New parts come from the donor, which may be the module itself.
ast::Module mutate(ast::Module module, ast::Module donor, Choices& choices);

}  // namespace matchsmith::egison::generators
