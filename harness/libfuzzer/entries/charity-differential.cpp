// Mutated Charity programs, before the oracles that need no solver.
#include "harness/libfuzzer/charity/targets.hpp"

matchsmith::FuzzTarget matchsmith::this_fuzz_target() { return charity::differential_target(); }
