#include "oracles/typed/targets/repair.hpp"

#include <algorithm>

#include "oracles/typed/warnings/warnings.hpp"
#include "reference/typed/matcher.hpp"

namespace matchsmith::typed::oracles {
namespace {

using adapters::WarningKind;

Pattern without(const Pattern& pattern, const std::set<const Pattern*>& dropped) {
  Pattern kept{pattern.form};
  for (const Pattern& part : pattern.parts) {
    if (!dropped.contains(&part)) kept.parts.push_back(without(part, dropped));
  }
  return is<Or>(kept) ? any_of(std::move(kept.parts)) : kept;
}

void drop_unused_sites(Case& test_case, const std::set<Site>& unused,
                       const std::set<WarningKind>& fatal) {
  std::vector<Clause> kept;
  for (std::size_t i = 0; i < test_case.clauses.size(); ++i) {
    if (unused.contains({i}) && fatal.contains(WarningKind::UnusedClause)) continue;
    const Clause& clause = test_case.clauses[i];
    const std::vector<const Pattern*> alternatives = alternatives_of(clause.pattern);
    std::set<const Pattern*> dropped;
    for (std::size_t j = 0; j < alternatives.size(); ++j) {
      if (unused.contains({i, j}) && fatal.contains(WarningKind::UnusedAlternative))
        dropped.insert(alternatives[j]);
    }
    kept.emplace_back(clause).pattern = without(clause.pattern, dropped);
  }
  test_case.clauses = std::move(kept);
}

bool may_take_no_clause(const Case& test_case, const Dialect& dialect) {
  return std::ranges::any_of(test_case.inputs, [&](const Input& it) {
    reference::Effects effects;
    return !reference::Matcher(test_case, dialect).select(it.value, effects) || effects.has_changed;
  });
}

bool ends_in_a_catch_all(const Case& test_case) {
  return !test_case.clauses.empty() && is_plain(test_case.clauses.back().pattern) &&
         !test_case.clauses.back().guard;
}

}  // namespace

Case repaired(Case test_case, const adapters::Description& description) {
  const Dialect& dialect = description.profile.dialect;
  bool is_open = !description.catches_failure && may_take_no_clause(test_case, dialect);
  if (!description.fatal.empty()) {
    const Warnings warnings = warnings_by_splitting(test_case, dialect, GuardReading::Opaque);
    drop_unused_sites(test_case, warnings.unused, description.fatal);
    // The compiler may not see that the match is exhaustive, and the second of two is not.
    const bool may_seem_partial =
        test_case.context == Context::Within || test_case.context == Context::After ||
        description.excuse_for(WarningKind::Missing, features_of(test_case, dialect));
    is_open = is_open || (description.fatal.contains(WarningKind::Missing) &&
                          (warnings.missing || may_seem_partial));
  }
  if ((!is_open || ends_in_a_catch_all(test_case)) && !test_case.clauses.empty()) return test_case;
  std::int32_t greatest = 0;
  for (const Clause& it : test_case.clauses)
    greatest = std::max(greatest, static_cast<std::int32_t>(it.label));
  test_case.clauses.push_back({.label = Label{greatest + 1}});
  return test_case;
}

}  // namespace matchsmith::typed::oracles
