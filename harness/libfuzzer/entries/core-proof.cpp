// Mutated programs, before the oracles that use Z3.
#include "harness/libfuzzer/core/targets.hpp"
#include "oracles/core/examine.hpp"

matchsmith::FuzzTarget matchsmith::this_fuzz_target() {
  return core::solver_target(core::oracles::solver_checks());
}
