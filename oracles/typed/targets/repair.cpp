#include "oracles/typed/targets/repair.hpp"

#include <algorithm>

#include "oracles/typed/warnings.hpp"
#include "reference/typed/matcher.hpp"

namespace matchsmith::typed::oracles {
namespace {

Pattern without(const Pattern& pattern, const std::set<const Pattern*>& dropped) {
  Pattern kept{pattern.form};
  for (const Pattern& part : pattern.parts) {
    if (!dropped.contains(&part)) kept.parts.push_back(without(part, dropped));
  }
  return is<Or>(kept) ? any_of(std::move(kept.parts)) : kept;
}

void drop_unused(Case& test_case, const std::set<Site>& unused,
                 const std::set<adapters::WarningKind>& fatal) {
  std::vector<Clause> kept;
  for (std::size_t i = 0; i < test_case.clauses.size(); ++i) {
    if (unused.contains({i}) && fatal.contains(adapters::WarningKind::UnusedClause)) continue;
    const Clause& clause = test_case.clauses[i];
    const std::vector<const Pattern*> alternatives = alternatives_of(clause.pattern);
    std::set<const Pattern*> dropped;
    for (std::size_t j = 0; j < alternatives.size(); ++j) {
      if (unused.contains({i, j}) && fatal.contains(adapters::WarningKind::UnusedAlternative))
        dropped.insert(alternatives[j]);
    }
    kept.emplace_back(clause).pattern = without(clause.pattern, dropped);
  }
  test_case.clauses = std::move(kept);
}

}  // namespace

Case repaired(Case test_case, const adapters::Description& description) {
  const Dialect& dialect = description.profile.dialect;
  bool is_open =
      !description.catches_failure && std::ranges::any_of(test_case.inputs, [&](const Input& it) {
        return !reference::select(test_case.clauses, it.value, dialect.choice);
      });
  if (!description.fatal.empty()) {
    const Warnings warnings = warnings_by_solver(test_case, dialect, GuardReading::Opaque);
    drop_unused(test_case, warnings.unused, description.fatal);
    is_open =
        is_open || (warnings.missing && description.fatal.contains(adapters::WarningKind::Missing));
  }
  if (!is_open) return test_case;
  const Label greatest = std::ranges::max(test_case.clauses, {}, &Clause::label).label;
  test_case.clauses.push_back({.label = Label{static_cast<std::int32_t>(greatest) + 1}});
  return test_case;
}

}  // namespace matchsmith::typed::oracles
