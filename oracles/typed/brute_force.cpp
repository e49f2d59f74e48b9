// The warnings of a typed match, found by running the reference on enough values.
#include <algorithm>

#include "oracles/typed/values.hpp"
#include "oracles/typed/warnings.hpp"
#include "reference/typed/matcher.hpp"

namespace matchsmith::typed::oracles {
namespace {

class UseRecorder {
 public:
  UseRecorder(const Case& test_case, Choice choice, GuardReading guards)
      : case_(test_case), choice_(choice), guards_(guards) {
    for (const Clause& clause : case_.clauses)
      alternatives_.push_back(alternatives_of(clause.pattern));
  }

  void try_value(const Value& value) {
    const bool is_taken = guards_ == GuardReading::Exact ? run(value) : run_past_guards(value);
    if (!is_taken && !trials_.warnings.missing) trials_.warnings.missing = value;
  }

  Trials finish() {
    const auto is_used = [&](const Site& site) { return trials_.examples.contains(site); };
    for (std::size_t clause = 0; clause < case_.clauses.size(); ++clause) {
      if (!is_used({clause})) trials_.warnings.unused.insert({clause});
      if (guards_ == GuardReading::Opaque && choice_ == Choice::Retry &&
          case_.clauses[clause].guard)
        continue;
      for (std::size_t i = 0; i < alternatives_[clause].size(); ++i) {
        const Site site{clause, i};
        if (!is_used(site) && is_used(parent_of(site, case_))) trials_.warnings.unused.insert(site);
      }
    }
    return std::move(trials_);
  }

 private:
  bool run(const Value& value) {
    const std::optional<reference::Taken> taken = reference::select(case_.clauses, value, choice_);
    if (taken) note(taken->clause, taken->way, value);
    return taken.has_value();
  }

  // Each guard may pass, which uses its clause, and may fail.
  bool run_past_guards(const Value& value) {
    for (std::size_t i = 0; i < case_.clauses.size(); ++i) {
      const Clause& clause = case_.clauses[i];
      const auto ways = reference::ways_to_match(clause.pattern, value, Choice::Commit);
      if (ways.empty()) continue;
      note(i, ways.front(), value);
      if (!clause.guard) return true;
    }
    return false;
  }

  void note(std::size_t clause, const reference::Way& way, const Value& value) {
    trials_.examples.try_emplace({clause}, value);
    const std::vector<const Pattern*>& all = alternatives_[clause];
    for (const Pattern* it : way.alternatives) {
      const auto index = static_cast<std::size_t>(std::ranges::find(all, it) - all.begin());
      trials_.examples.try_emplace({clause, index}, value);
    }
  }

  const Case& case_;
  Choice choice_;
  GuardReading guards_;
  std::vector<std::vector<const Pattern*>> alternatives_;
  Trials trials_;
};

}  // namespace

Trials brute_force(const Case& test_case, const Dialect& dialect, GuardReading guards) {
  UseRecorder recorder(test_case, dialect.choice, guards);
  for_each_telling_value(test_case, dialect, guards,
                         [&](const Value& it) { recorder.try_value(it); });
  return recorder.finish();
}

}  // namespace matchsmith::typed::oracles
