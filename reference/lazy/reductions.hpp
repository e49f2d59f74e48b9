// The reduction relations of §2.2, on programs that are not normalized.
#pragma once

#include "reference/lazy/rules.hpp"

namespace matchsmith::lazy::reference {

// Unfolds the program's own functions in its inputs, once, which makes redexes of their calls.
// Then passes over the inputs and the definitions a few times, and contracts each redex for which
// `wanted` holds. Throws LimitReached if the terms grow too large.
Program reduced(Program program, const std::function<bool(Reduction)>& wanted);

}  // namespace matchsmith::lazy::reference
