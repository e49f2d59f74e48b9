// A feature is something that an input has or does, and that is worth keeping one input for.
#pragma once

#include <cstdint>

namespace matchsmith {

enum class Feature : std::uint64_t {};

// Each family of features has its own numbers.
enum class Family : std::uint8_t {
  Skipped,
  RulesTogether,
  RulesInARow,
  Nesting,
  TreeSize,
  HeadsOfATest,
  ColumnOfAMatch
};

// The parts are small numbers or enumerators.
template <class... Parts>
constexpr Feature feature_of(Family family, Parts... parts) {
  auto hash = static_cast<std::uint64_t>(family);
  ((hash = ((hash ^ (hash >> 29U)) * 257 + static_cast<std::uint64_t>(parts) + 1) *
           0x9E3779B97F4A7C15U),
   ...);
  return Feature{hash};
}

}  // namespace matchsmith
