// The oracle `depth`: however long a row is, the compiler and the analysis answer, or say that they
// reached a limit. They never overflow the stack.
//
// No generated program comes near the end of the real stack. So this oracle works on a small one,
// and puts ever longer chains of guards before a branch of the case until both refuse it.
#pragma once

#include "oracles/core/trial.hpp"

namespace matchsmith::core::oracles {

// An overflow is a crash of the process, which a campaign records as any other.
void check_depth(Trial& trial);

}  // namespace matchsmith::core::oracles
