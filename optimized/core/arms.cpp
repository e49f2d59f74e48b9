#include "optimized/core/arms.hpp"

#include <algorithm>
#include <limits>

namespace matchsmith::core::optimized {

Arms::Arms(Heads& heads, std::span<const HeadId> asked) : heads_(&heads) {
  std::vector<Interval> intervals;
  for (const HeadId head : asked) {
    if (const Interval* interval = heads.interval(head)) {
      intervals.push_back(*interval);
    } else {
      places_.emplace_back(head, places_.size());
    }
  }
  std::ranges::sort(places_);
  const auto same_head = [](const Place& one, const Place& other) {
    return one.first == other.first;
  };
  places_.erase(std::unique(places_.begin(), places_.end(), same_head), places_.end());
  std::ranges::sort(places_, {}, &Place::second);
  list_.reserve(places_.size());
  for (Place& place : places_) {
    place.second = list_.size();
    list_.push_back(place.first);
  }
  std::ranges::sort(places_);
  cut(intervals, RangeKind::Integers);
  cut(intervals, RangeKind::Characters);
}

std::pair<std::size_t, std::size_t> Arms::within(HeadId head) const {
  const Interval* interval = heads_->interval(head);
  if (interval == nullptr) {
    const std::size_t place = std::ranges::lower_bound(places_, head, {}, &Place::first)->second;
    return {place, place + 1};
  }
  const auto place = [&](auto found) {
    return places_.size() + static_cast<std::size_t>(found - starts_.begin());
  };
  return {place(std::ranges::lower_bound(starts_, Start{interval->kind, interval->low})),
          place(std::ranges::upper_bound(starts_, Start{interval->kind, interval->high}))};
}

// Sweeps over the ends of the intervals, counting how many are open.
void Arms::cut(const std::vector<Interval>& intervals, RangeKind kind) {
  constexpr std::int64_t largest = std::numeric_limits<std::int64_t>::max();
  std::vector<std::pair<std::int64_t, int>> changes;
  for (const Interval& interval : intervals) {
    if (interval.kind != kind) continue;
    changes.emplace_back(interval.low, 1);
    if (interval.high < largest) changes.emplace_back(interval.high + 1, -1);
  }
  std::ranges::sort(changes);
  std::int64_t open = 0;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    const std::int64_t low = changes[i].first;
    const bool is_last = i + 1 == changes.size();
    open += changes[i].second;
    if (open == 0 || (!is_last && changes[i + 1].first == low)) continue;
    list_.push_back(
        heads_->intern(Interval{kind, low, is_last ? largest : changes[i + 1].first - 1}));
    starts_.emplace_back(kind, low);
  }
}

}  // namespace matchsmith::core::optimized
