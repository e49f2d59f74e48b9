// Raw bytes into the parser of source text.
#include "harness/libfuzzer/core/targets.hpp"

matchsmith::FuzzTarget matchsmith::this_fuzz_target() { return core::text_target(); }
