// Edits that reach across a whole program. They may leave names unbound.
#pragma once

#include "generators/core/mutate/sites.hpp"

namespace matchsmith::core::generators {

// Gives one constructor another field, wherever it is built or matched.
void widen_constructor(Program& program, Choices& choices);

// Moves the expression at `site` into a new `val`, anywhere among the others. That is a function
// if the expression uses a local name.
void extract_definition(Program& program, const Sites& sites, const Site& site, Choices& choices);

// Swaps two definitions, or makes an input one more.
void reorder_definitions(Program& program, Choices& choices);

}  // namespace matchsmith::core::generators
