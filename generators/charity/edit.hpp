// Edits of a program, for reduction and for coverage-guided fuzzing. They know nothing of types or
// scope, so what they give is only good for printing and reading again.
#pragma once

#include <functional>

#include "generators/choices.hpp"
#include "syntax/charity/ast.hpp"

namespace matchsmith::charity::generators {

// Makes edits for as long as one shortens the text and keeps `passes` true of it.
std::string reduce(Program program, const std::function<bool(const std::string&)>& passes);

std::string mutate(Program program, Choices& choices);

}  // namespace matchsmith::charity::generators
