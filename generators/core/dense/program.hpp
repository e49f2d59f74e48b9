// Dense programs: one decision over so few names and values that its rows keep meeting. They are
// not valid by construction, so many lie just on either side of a static error.
#pragma once

#include "generators/choices.hpp"
#include "syntax/core/ast.hpp"

namespace matchsmith::core::generators::dense {

// Closed unless by a static error, and with inputs.
Program random_program(Choices& choices);

}  // namespace matchsmith::core::generators::dense
