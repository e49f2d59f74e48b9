#include "tests/benchmarks/by_hand/pairs.hpp"

#include <benchmark/benchmark.h>

#include <vector>

namespace matchsmith::bench {
namespace {

template <bool is_ordered>
std::size_t count_pairs(long size) {
  std::vector<std::pair<long, long>> pairs;
  pairs.reserve(static_cast<std::size_t>(size * size));
  for (long x = 1; x <= size; ++x) {
    for (long y = is_ordered ? 1 : x + 1; y <= size; ++y) {
      if (x != y) pairs.emplace_back(x, y);
    }
  }
  benchmark::DoNotOptimize(pairs.data());
  benchmark::ClobberMemory();
  return pairs.size();
}

}  // namespace

std::size_t count_combinations(long size) { return count_pairs<false>(size); }
std::size_t count_permutations(long size) { return count_pairs<true>(size); }

}  // namespace matchsmith::bench
