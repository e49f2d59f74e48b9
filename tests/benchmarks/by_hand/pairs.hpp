// `comb2` and `perm2` as plain loops. They store every pair, as a `matchAll` does. Unlike the other
// benchmarks, this folder is optimized.
#pragma once

#include <cstddef>

namespace matchsmith::bench {

std::size_t count_combinations(long size);
std::size_t count_permutations(long size);

}  // namespace matchsmith::bench
