// Finds the declarations that would silence a `missing` warning. Undeclared constructors form an
// open world, so a match that names them all still misses every other value.
#pragma once

#include "syntax/core/warnings.hpp"
#include "syntax/diagnostic.hpp"

namespace matchsmith::core::oracles {

// Adds them to the message of each `missing` among `diagnostics` that they would silence.
// `analysis` is that of `program`. A huge program gets this advice only for its first decisions.
void advise_declarations(const Analysis& analysis, const Program& program, ChoiceReading choice,
                         Diagnostics& diagnostics);

}  // namespace matchsmith::core::oracles
