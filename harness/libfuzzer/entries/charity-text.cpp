// Raw bytes into Charity's parser.
#include "harness/libfuzzer/charity/targets.hpp"

matchsmith::FuzzTarget matchsmith::this_fuzz_target() { return charity::text_target(); }
