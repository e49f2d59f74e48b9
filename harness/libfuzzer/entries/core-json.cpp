// Raw bytes into the parser of JSON.
#include "harness/libfuzzer/core/targets.hpp"

matchsmith::FuzzTarget matchsmith::this_fuzz_target() { return core::json_target(); }
