// Egison's `comb2` and `perm2` on both engines, beside the same loops in C++.
#pragma once

#include "tests/benchmarks/results.hpp"

namespace matchsmith::bench {

Table egison_pairs();

}  // namespace matchsmith::bench
