// What a libFuzzer target is made of, in any language.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generators/choices.hpp"
#include "harness/libfuzzer/feature.hpp"
#include "harness/worker/wire.hpp"

namespace matchsmith {

// What libFuzzer lends to one mutation.
struct Breeding {
  Choices choices;
  std::size_t max_size;
  // libFuzzer's own mutation, which uses the dictionary.
  std::function<std::string(std::string_view)> mutate_bytes;
};

struct Guidance : Answer {
  std::vector<Feature> features;
};

struct FuzzTarget {
  // All that it can use. By default it uses those with the same `target` as the first.
  std::vector<OracleInfo> oracles;
  // Gives nothing for an input that it skips. The answer's text is what the oracles were given.
  std::function<std::optional<Guidance>(std::string_view input, const OracleConfig&)> examine;
  // These give an input of at most `max_size` bytes, or an empty one if they have none to offer.
  std::function<std::string(std::string_view input, Breeding&)> mutate;
  std::function<std::string(std::string_view input, std::string_view other, Breeding&)> cross_over;
};

// Defined by each file in entries/, for the program of that name.
FuzzTarget this_fuzz_target();

}  // namespace matchsmith
