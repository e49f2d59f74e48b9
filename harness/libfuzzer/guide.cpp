#include "harness/libfuzzer/guide.hpp"

#include <algorithm>

// The linker's names for the ends of clang's counters. Another engine may have none.
extern "C" [[gnu::weak]] std::uint8_t __start___sancov_cntrs[];
extern "C" [[gnu::weak]] std::uint8_t __stop___sancov_cntrs[];

namespace matchsmith {
namespace {

constexpr unsigned feature_bits = 16;
constexpr std::size_t feature_count = std::size_t{1} << feature_bits;

// libFuzzer reads and clears whatever is in this section.
alignas(64)
    [[gnu::used,
      gnu::section("__libfuzzer_extra_counters")]] std::uint8_t feature_counters[feature_count];

std::span<std::uint8_t> edge_counters() { return {__start___sancov_cntrs, __stop___sancov_cntrs}; }

}  // namespace

Guide::Guide()
    : taken_edges_(edge_counters().size()),
      seen_edges_(edge_counters().size()),
      seen_features_(feature_count) {}

bool Guide::note(std::span<const Feature> features) {
  const std::span<const std::uint8_t> counters = edge_counters();
  bool is_new = false;
  for (std::size_t i = 0; i < counters.size(); ++i) {
    // A count would keep an input for no more than being larger.
    taken_edges_[i] = counters[i] != 0 ? 1 : 0;
    is_new |= taken_edges_[i] > seen_edges_[i];
    seen_edges_[i] |= taken_edges_[i];
  }
  for (const Feature feature : features) {
    const std::size_t index = static_cast<std::uint64_t>(feature) >> (64 - feature_bits);
    feature_counters[index] = 1;
    is_new |= !seen_features_[index];
    seen_features_[index] = true;
  }
  return is_new;
}

void Guide::publish() const { std::ranges::copy(taken_edges_, edge_counters().begin()); }

}  // namespace matchsmith
