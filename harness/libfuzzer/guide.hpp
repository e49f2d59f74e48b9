// What libFuzzer is told of an input, besides the edges that clang counts for it: the features that
// a target names, and in a fast target the edges of the traced code.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "harness/libfuzzer/feature.hpp"

namespace matchsmith {

// There can be only one, since the counters are the process's.
class Guide {
 public:
  Guide();

  // Forgets the edges that were taken since the last input.
  static void begin_input();
  // Hands the edges taken since then, and `features`, to libFuzzer. True if any is new.
  bool end_input(std::span<const Feature> features);

 private:
  std::vector<std::uint64_t> seen_edges_;  // a byte for each, as in the counters
  std::vector<bool> seen_features_;
};

}  // namespace matchsmith
