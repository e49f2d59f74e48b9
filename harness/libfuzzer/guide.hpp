// What libFuzzer is told of an input: the edges that it took, and the features that its target
// names.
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

  // Notes the edges that have been taken since libFuzzer began this input, and `features`. True if
  // any is new.
  bool note(std::span<const Feature> features);
  // Leaves libFuzzer the edges of the last note, each taken once, and no others.
  void publish() const;

 private:
  std::vector<std::uint8_t> taken_edges_;
  std::vector<std::uint8_t> seen_edges_;
  std::vector<bool> seen_features_;
};

}  // namespace matchsmith
