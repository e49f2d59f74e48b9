// Mutated programs, before the oracles that need no solver.
#include "harness/libfuzzer/core/targets.hpp"

matchsmith::FuzzTarget matchsmith::this_fuzz_target() { return core::differential_target(); }
