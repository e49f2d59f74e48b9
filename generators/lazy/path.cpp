#include "generators/lazy/path.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace matchsmith::lazy::generators {
namespace {

bool narrow(Facts& facts, const Place& place, Heads heads) {
  return (facts.try_emplace(place, heads).first->second &= heads) != 0;
}

bool pass(Facts& facts, std::span<const Test> tests) {
  return std::ranges::all_of(tests,
                             [&](const Test& it) { return narrow(facts, it.place, it.passing); });
}

// Chooses, for each condition, the test at which it fails.
struct Refuter {
  std::size_t turn;
  std::size_t steps_left = 500;

  std::optional<Facts> refute(std::span<const Condition* const> conditions, const Facts& known) {
    if (conditions.empty()) return known;
    const std::span<const Test> tests = conditions.front()->tests;
    for (std::size_t i = 0; i < tests.size() && steps_left > 0; ++i) {
      --steps_left;
      const std::size_t passed = (turn + i) % tests.size();
      const Test& failing = tests[passed];
      Facts facts = known;
      if (!narrow(facts, failing.place, failing.all & ~failing.passing) ||
          !pass(facts, tests.first(passed)))
        continue;
      if (std::optional<Facts> found = refute(conditions.subspan(1), facts)) return found;
    }
    return std::nullopt;
  }
};

}  // namespace

Place argument_place(std::size_t index) { return {static_cast<char>('0' + index)}; }

Place field_place(const Place& whole, std::size_t constructor, std::size_t field) {
  return whole.empty() ? whole : whole + argument_place(constructor) + argument_place(field);
}

void Condition::add(const Condition& next) {
  tests.insert(tests.end(), next.tests.begin(), next.tests.end());
  is_exact = is_exact && next.is_exact;
}

std::optional<Facts> solve(const Path& path, Rigour rigour, Facts known, std::size_t turn) {
  std::vector<const Condition*> failing;
  for (const Demand& it : path) {
    if (it.holds && !pass(known, it.condition.tests)) return std::nullopt;
    if (!it.holds && (it.condition.is_exact || rigour == Rigour::ByItsTests))
      failing.push_back(&it.condition);
  }
  return Refuter{turn}.refute(failing, known);
}

}  // namespace matchsmith::lazy::generators
