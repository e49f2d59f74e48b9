// Putting a fault into a valid program on purpose: a static error, or an error when it runs.
#pragma once

#include "generators/choices.hpp"
#include "generators/core/profile.hpp"
#include "syntax/core/test_case.hpp"

namespace matchsmith::core::generators {

// Also sets `test_case.error`. The program has a `val`.
void add_static_error(TestCase& test_case, Choices& choices, Features features);

// Adds a function and an input that calls it, of which one errs. The program is untyped.
void add_runtime_error(Program& program, Choices& choices, Features features);

}  // namespace matchsmith::core::generators
