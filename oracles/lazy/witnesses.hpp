// Holds the warnings of `check` against runs of the natural semantics.
#pragma once

#include "oracles/lazy/trial.hpp"

namespace matchsmith::lazy::oracles {

// Each match that fails was warned of, no body that runs was called unreachable, and the witness
// for a top-level function makes that function's match fail.
void check_witnesses(Trial& trial);

}  // namespace matchsmith::lazy::oracles
