#include "harness/libfuzzer/guide.hpp"

#include <array>
#include <bit>
#include <cstring>

extern "C" [[gnu::weak]] void __sanitizer_cov_8bit_counters_init(void* begin, void* end);
extern "C" [[gnu::weak]] void __sanitizer_cov_pcs_init(const void* begin, const void* end);

namespace matchsmith {
namespace {

constexpr unsigned edge_bits = 17;
constexpr unsigned feature_bits = 16;
constexpr std::size_t edge_count = std::size_t{1} << edge_bits;
constexpr std::size_t feature_count = std::size_t{1} << feature_bits;

#ifdef MATCHSMITH_TRACED
constexpr std::size_t edge_words = edge_count / sizeof(std::uint64_t);
#else
constexpr std::size_t edge_words = 0;
#endif

// The compiler's hook has no argument through which to pass these. A counter is only ever 1, since
// counts would keep an input for no more than being larger.
std::array<std::uint8_t, edge_words * sizeof(std::uint64_t)> taken_edges;
std::uintptr_t last_block = 0;

// libFuzzer reads and clears these two. It counts edges only if they come with a table of places.
alignas(4096) std::array<std::uint64_t, edge_words> edge_counters;
[[gnu::used,
  gnu::section("__libfuzzer_extra_counters")]] std::uint8_t feature_counters[feature_count];
std::array<std::uintptr_t, 2 * taken_edges.size()> no_places;

}  // namespace

#ifdef MATCHSMITH_TRACED
// Each block of the traced code calls this. libFuzzer has a function of the plain name, which only
// refuses, so the linker wraps it.
extern "C" void __wrap___sanitizer_cov_trace_pc() {
  // A place is counted from this function, so that it is the same in every process.
  const std::uintptr_t place = std::bit_cast<std::uintptr_t>(__builtin_return_address(0)) -
                               std::bit_cast<std::uintptr_t>(&__wrap___sanitizer_cov_trace_pc);
  const std::uintptr_t block = (place * 0x9E3779B97F4A7C15U) >> (64 - edge_bits);
  taken_edges[block ^ last_block] = 1;
  last_block = block >> 1U;
}
#endif

Guide::Guide() : seen_edges_(edge_words), seen_features_(feature_count) {
  if (edge_counters.empty() || __sanitizer_cov_pcs_init == nullptr) return;
  __sanitizer_cov_8bit_counters_init(edge_counters.begin(), edge_counters.end());
  __sanitizer_cov_pcs_init(no_places.begin(), no_places.end());
}

void Guide::begin_input() {
  taken_edges.fill(0);
  last_block = 0;
}

bool Guide::end_input(std::span<const Feature> features) {
  bool is_new = false;
  for (std::size_t i = 0; i < seen_edges_.size(); ++i) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, &taken_edges[i * sizeof eight], sizeof eight);
    edge_counters[i] = eight;
    is_new |= (eight & ~seen_edges_[i]) != 0;
    seen_edges_[i] |= eight;
  }
  for (const Feature feature : features) {
    const std::size_t index = static_cast<std::uint64_t>(feature) >> (64 - feature_bits);
    feature_counters[index] = 1;
    is_new |= !seen_features_[index];
    seen_features_[index] = true;
  }
  return is_new;
}

}  // namespace matchsmith
