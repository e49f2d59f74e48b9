// Making a match fit to be run, where a compiler would refuse it for what it warns of.
#pragma once

#include "oracles/external/protocol.hpp"

namespace matchsmith::typed::oracles {

// Adds a last clause if a case is missing and the program could not say so, and drops what is
// unused if that is an error. Throws LimitReached.
Case repaired(Case test_case, const adapters::Description& description);

}  // namespace matchsmith::typed::oracles
