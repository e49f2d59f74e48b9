// Raw bytes into the lazy language's parser.
#include "harness/libfuzzer/lazy/targets.hpp"

matchsmith::FuzzTarget matchsmith::this_fuzz_target() { return lazy::text_target(); }
