// Expressions without patterns: the functional core, the primitives, and values of every kind.
#pragma once

#include <string>

#include "generators/choices.hpp"

namespace matchsmith::egison::generators {

// Each part has the kind that its place needs. With `has_faults`, a few have another, and some
// operations are given operands on which they err.
std::string any_expression(Choices& choices, bool has_faults);

}  // namespace matchsmith::egison::generators
