// Mutated Egison programs, before all the oracles.
#include "harness/libfuzzer/egison/targets.hpp"

matchsmith::FuzzTarget matchsmith::this_fuzz_target() { return egison::differential_target(); }
