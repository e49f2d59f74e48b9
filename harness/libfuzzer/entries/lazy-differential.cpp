// Mutated lazy programs, before all the oracles.
#include "harness/libfuzzer/lazy/targets.hpp"

matchsmith::FuzzTarget matchsmith::this_fuzz_target() { return lazy::differential_target(); }
