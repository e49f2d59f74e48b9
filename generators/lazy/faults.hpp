// Static errors on purpose.
#pragma once

#include "generators/choices.hpp"
#include "syntax/lazy/parser.hpp"

namespace matchsmith::lazy::generators {

// Adds declarations with one static error, and says which kind it is.
void plant_static_error(TestCase& test_case, Choices& choices);

}  // namespace matchsmith::lazy::generators
