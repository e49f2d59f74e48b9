#include "reference/core/algebra/heads.hpp"

#include <algorithm>
#include <limits>

#include "reference/core/algebra/build.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference::algebra {
namespace {

constexpr std::int64_t before_surrogates = 0xD7FF;
constexpr std::int64_t after_surrogates = 0xE000;

Interval whole(RangeKind kind) {
  using Limits = std::numeric_limits<std::int64_t>;
  if (kind == RangeKind::Characters) return {kind, 0, 0x10FFFF};
  return {kind, Limits::min(), Limits::max()};
}

std::int64_t next(RangeKind kind, std::int64_t point) {
  return kind == RangeKind::Characters && point == before_surrogates ? after_surrogates : point + 1;
}

std::int64_t previous(RangeKind kind, std::int64_t point) {
  return kind == RangeKind::Characters && point == after_surrogates ? before_surrogates : point - 1;
}

}  // namespace

Head head_of(const Pattern& pattern) {
  if (const auto* destruct = as<Destruct>(pattern)) {
    return Constructor{destruct->constructor, destruct->fields.size()};
  }
  if (const auto* range = as<Range>(pattern)) {
    const Interval all = whole(range->kind);
    return Interval{range->kind, range->low.value_or(all.low), range->high.value_or(all.high)};
  }
  return visit_cases(
      std::get<Constant>(pattern.form).value,
      [](std::int64_t number) -> Head {
        return Interval{RangeKind::Integers, number, number};
      },
      [](Character character) -> Head {
        return Interval{RangeKind::Characters, character.code, character.code};
      },
      [](const std::string& text) -> Head { return text; });
}

PatternPtr pattern_of(const Head& head) {
  return visit_cases(
      head,
      [](const Constructor& constructor) {
        return make_pattern(
            Destruct{constructor.name, std::vector<PatternPtr>(constructor.arity, wildcard())});
      },
      [](const Interval& interval) {
        if (interval.low != interval.high) {
          return make_pattern(Range{interval.kind, interval.low, interval.high});
        }
        if (interval.kind == RangeKind::Integers) return make_pattern(Constant{interval.low});
        return make_pattern(Constant{Character{static_cast<char32_t>(interval.low)}});
      },
      [](const std::string& text) { return make_pattern(Constant{text}); });
}

bool covers(const Head& outer, const Head& inner) {
  const auto* large = std::get_if<Interval>(&outer);
  const auto* small = std::get_if<Interval>(&inner);
  if (large == nullptr || small == nullptr) return outer == inner;
  return large->kind == small->kind && large->low <= small->low && small->high <= large->high;
}

Heads disjoint_pieces(const Heads& heads, Budget& budget) {
  // A piece begins where an interval does, or just after one ends.
  std::set<std::pair<RangeKind, std::int64_t>> cuts;
  for (const Head& head : heads) {
    const auto* interval = std::get_if<Interval>(&head);
    if (interval == nullptr) continue;
    cuts.emplace(interval->kind, interval->low);
    if (interval->high == whole(interval->kind).high) continue;
    cuts.emplace(interval->kind, next(interval->kind, interval->high));
  }

  Heads pieces;
  for (const Head& head : heads) {
    const auto* interval = std::get_if<Interval>(&head);
    if (interval == nullptr) {
      pieces.insert(head);
      continue;
    }
    Interval rest = *interval;
    const auto last = cuts.upper_bound({rest.kind, std::max(rest.low, rest.high)});
    for (auto cut = cuts.upper_bound({rest.kind, rest.low}); cut != last; ++cut) {
      budget.spend();
      pieces.insert(Interval{rest.kind, rest.low, previous(rest.kind, cut->second)});
      rest.low = cut->second;
    }
    if (rest.low <= rest.high) pieces.insert(rest);
  }
  return pieces;
}

}  // namespace matchsmith::core::reference::algebra
