// Holds the warnings of `check` against runs of the natural semantics.
#pragma once

#include "oracles/lazy/case_context.hpp"

namespace matchsmith::lazy::oracles {

// Each match that fails was warned of, no body that runs was called unreachable, and the witness
// for a top-level function makes that function's match fail. Where the patterns alone decide, no
// warning is absent, and none is false.
void check_witnesses(CaseContext& context);

}  // namespace matchsmith::lazy::oracles
