// Raw bytes into Egison's parser.
#include "harness/libfuzzer/egison/targets.hpp"

matchsmith::FuzzTarget matchsmith::this_fuzz_target() { return egison::text_target(); }
