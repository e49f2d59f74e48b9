// Random edits for coverage-guided fuzzing. They know nothing of types or scope.
#pragma once

#include "generators/choices.hpp"
#include "syntax/lazy/ast.hpp"

namespace matchsmith::lazy::generators {

// New parts come from the donor, which may be the module itself.
ast::Module mutate(ast::Module module, ast::Module donor, Choices& choices);

}  // namespace matchsmith::lazy::generators
