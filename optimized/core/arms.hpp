// Cuts the heads that are asked about one subject into disjoint arms.
#pragma once

#include <span>

#include "optimized/core/heads.hpp"

namespace matchsmith::core::optimized {

// Constructors and strings keep their order. Intervals come last, in ascending order.
class Arms {
 public:
  Arms(Heads& heads, std::span<const HeadId> asked);

  [[nodiscard]] const std::vector<HeadId>& list() const { return list_; }

  // The places in the list of the arms that make up `head`, as a half-open range.
  [[nodiscard]] std::pair<std::size_t, std::size_t> within(HeadId head) const;

 private:
  using Start = std::pair<RangeKind, std::int64_t>;
  using Place = std::pair<HeadId, std::size_t>;

  void cut(const std::vector<Interval>& intervals, RangeKind kind);

  Heads* heads_;
  std::vector<HeadId> list_;
  std::vector<Place> places_;  // of the arms that are no intervals, sorted
  std::vector<Start> starts_;  // of the others
};

}  // namespace matchsmith::core::optimized
