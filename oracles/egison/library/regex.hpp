// POSIX's extended regular expressions over letters, by trying every way to match.
#pragma once

#include <optional>

#include "oracles/egison/library/term.hpp"

namespace matchsmith::egison::oracles::library_model {

// The leftmost match, and of those the longest.
struct Found {
  Text before;
  Text matched;
  Text after;
  // Nothing if the ways to match differ in them, or a group is repeated.
  std::optional<std::vector<Text>> groups;
};

// It knows letters, `.`, `|`, groups, `*`, `+`, `?` and counts. Throws Unmodelled.
std::optional<Found> first_match(const Text& pattern, const Text& subject);

}  // namespace matchsmith::egison::oracles::library_model
