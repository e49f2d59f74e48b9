#include "generators/charity/path.hpp"

#include <algorithm>
#include <span>

namespace matchsmith::charity::generators {
namespace {

bool narrow(Facts& facts, const Place& place, Interval to) {
  Interval& left = facts.try_emplace(place, to).first->second;
  left = {std::max(left.low, to.low), std::min(left.high, to.high)};
  return left.low <= left.high;
}

bool pass(Facts& facts, std::span<const Test> tests) {
  return std::ranges::all_of(tests,
                             [&](const Test& it) { return narrow(facts, it.place, it.passing); });
}

// Chooses, for each condition, the first test that fails, and on which side of its interval.
struct Refuter {
  std::size_t turn;
  std::size_t steps_left = 1000;

  std::optional<Facts> refute(std::span<const Condition* const> conditions, const Facts& known) {
    if (conditions.empty()) return known;
    const std::span<const Test> tests = conditions.front()->tests;
    for (std::size_t i = 0; i < 2 * tests.size() && steps_left > 0; ++i) {
      --steps_left;
      const std::size_t way = (turn + i) % (2 * tests.size());
      const auto& [place, passing, all] = tests[way / 2];
      const Interval side =
          way % 2 == 0 ? Interval{all.low, passing.low - 1} : Interval{passing.high + 1, all.high};
      Facts facts = known;
      if (!narrow(facts, place, side) || !pass(facts, tests.first(way / 2))) continue;
      if (std::optional<Facts> found = refute(conditions.subspan(1), facts)) return found;
    }
    return std::nullopt;
  }
};

}  // namespace

Place root_place(std::size_t index) { return {static_cast<char>('0' + index)}; }

Place part_place(const Place& whole, std::size_t index) {
  return whole.empty() ? whole : whole + root_place(index);
}

void Condition::add(const Condition& next) {
  tests.insert(tests.end(), next.tests.begin(), next.tests.end());
  is_exact = is_exact && next.is_exact;
}

std::optional<Facts> solve(const Path& path, Rigour rigour, Facts known, std::size_t turn) {
  for (const Condition& it : path.met) {
    if (!pass(known, it.tests)) return std::nullopt;
  }
  std::vector<const Condition*> failing;
  for (const Condition& it : path.avoided) {
    if (it.is_exact || rigour == Rigour::ByItsTests) failing.push_back(&it);
  }
  return Refuter{turn}.refute(failing, known);
}

}  // namespace matchsmith::charity::generators
