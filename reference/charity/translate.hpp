// Chapter 5: from the patterned term logic to the core term logic, with the check of completeness.
#pragma once

#include <map>
#include <span>

#include "syntax/charity/walk.hpp"

namespace matchsmith::charity::reference {

// The places at which the printed rules are wrong. The translation repairs all but the one that it
// is asked to keep.
enum class Erratum { LostDiscriminants, OnePlaceholder, Capture, DiscardedVariable, LargestBound };

struct ErratumInfo {
  Erratum erratum;
  std::string_view name;
  std::string_view description;
};
std::span<const ErratumInfo> errata();

// No rule of the chapter applies. Only an erratum leads here.
struct NoRule {
  std::string why;
};

struct Translation {
  Program core;
  // By the key of each abstraction of the source: whether its translation has no null term.
  std::map<const Term*, bool> is_complete;
};

// Identical subtrees are copied, so it may throw LimitReached.
Translation translate(const Program& program, std::optional<Erratum> kept = std::nullopt);

}  // namespace matchsmith::charity::reference
