// The oracle of a target's warnings. To miss a missing case, or to call unused what is used, is
// always wrong. To err on the safe side is wrong unless the adapter has an excuse.
#include <fmt/format.h>

#include <algorithm>

#include "oracles/runner/consult.hpp"
#include "oracles/typed/targets/checks.hpp"
#include "oracles/typed/targets/places.hpp"
#include "oracles/typed/warnings/warnings.hpp"
#include "reference/typed/check.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/typed/parser.hpp"
#include "syntax/typed/printer.hpp"
#include "syntax/typed/rename.hpp"
#include "syntax/typed/trusted/inhabitants.hpp"

namespace matchsmith::typed::oracles {
namespace {

using adapters::WarningKind;

WarningKind kind_of(const Site& site) {
  return site.alternative ? WarningKind::UnusedAlternative : WarningKind::UnusedClause;
}

// One warning that is given or withheld, against what an analysis says.
struct Departure {
  std::optional<Site> site;  // none for a missing case
  bool is_given;

  [[nodiscard]] WarningKind kind() const { return site ? kind_of(*site) : WarningKind::Missing; }
  [[nodiscard]] bool is_on_the_safe_side() const { return is_given != site.has_value(); }
};

// The patterns without or-patterns that together match what this one does.
std::vector<Pattern> expansions_of(const Pattern& pattern) {
  std::vector<Pattern> all(is<Or>(pattern) ? 0 : 1, {pattern.form});
  for (const Pattern& part : pattern.parts) {
    std::vector<Pattern> longer = is<Or>(pattern) ? all : std::vector<Pattern>{};
    for (const Pattern& start : is<Or>(pattern) ? std::vector<Pattern>(1) : all) {
      for (const Pattern& own : expansions_of(part)) {
        longer.push_back(is<Or>(pattern) ? own : start);
        if (!is<Or>(pattern)) longer.back().parts.push_back(own);
      }
    }
    if (longer.size() > 2000) throw LimitReached("a pattern matches in too many ways");
    all = std::move(longer);
  }
  return all;
}

class DiagnosticJudge {
 public:
  DiagnosticJudge(BatchRunner& runner, Item& item, const Said& said)
      : runner_(runner),
        description_(runner.description()),
        item_(item),
        case_(item.test_case),
        said_(said) {}

  void judge() {
    const Warnings exact = warnings_by_splitting(case_, runner_.dialect(), GuardReading::Exact);
    std::vector<Departure> departures = departures_from(exact);
    item_.report->coverage.evaluations += 1 + case_.clauses.size();
    for (const Departure& it : departures) {
      if (it.is_on_the_safe_side()) continue;
      if (!it.site || !has_an_unused_expansion(it.site->clause))
        return report(it, exact, GuardReading::Exact);
      item_.report->excused = {description_.expands_or_patterns};
    }
    std::erase_if(departures, [](const Departure& it) { return !it.is_on_the_safe_side(); });
    if (departures.empty()) return judge_examples();

    const Features features = features_of(case_, runner_.dialect());
    const bool skips_guards =
        !description_.opaque_guards.empty() && features.contains(Feature::Guards);
    const GuardReading guards = skips_guards ? GuardReading::Opaque : GuardReading::Exact;
    const Warnings due =
        skips_guards ? warnings_by_splitting(case_, runner_.dialect(), guards) : exact;
    std::optional<std::string> excuse;
    for (const Departure& it : departures_from(due)) {
      if (!it.is_on_the_safe_side()) continue;
      excuse = description_.excuse_for(it.kind(), features);
      if (!excuse) return report(it, due, guards);
    }
    item_.report->excused.push_back(excuse ? *excuse : description_.opaque_guards);
  }

 private:
  [[nodiscard]] bool is_unused(const Site& site, const Warnings& due) const {
    return due.unused.contains(site) ||
           (site.alternative && is_unused(parent_of(site, case_), due));
  }

  [[nodiscard]] std::vector<Departure> departures_from(const Warnings& due) const {
    std::vector<Departure> found;
    // If every value holds a null, a language may ask for a clause or not.
    if (said_.is_missing != due.missing.has_value() &&
        (said_.is_missing || description_.warnings.contains(WarningKind::Missing)) &&
        Inhabitants(case_.types, Nulls::Ignored).simplest(case_.subject))
      found.push_back({{}, said_.is_missing});
    for (const Site& site : said_.unused) {
      if (!is_unused(site, due)) found.push_back({site, true});
    }
    for (const Site& site : due.unused) {
      if (description_.warnings.contains(kind_of(site)) && !said_.calls_unused(site, case_))
        found.push_back({site, false});
    }
    return found;
  }

  [[nodiscard]] bool has_an_unused_expansion(std::size_t clause) const {
    if (description_.expands_or_patterns.empty()) return false;
    Case expanded = case_;
    expanded.clauses.resize(clause);
    for (const Pattern& it : expansions_of(case_.clauses[clause].pattern))
      expanded.clauses.emplace_back(case_.clauses[clause]).pattern = it;
    const Warnings due = warnings_by_splitting(expanded, runner_.dialect(), GuardReading::Opaque);
    return due.unused.lower_bound({clause}) != due.unused.end();
  }

  // An example must take in some value that no clause is sure to take.
  void judge_examples() {
    if (said_.examples.empty()) return;
    if (description_.excuse_for(WarningKind::Missing, features_of(case_, runner_.dialect())))
      return;
    for (const std::string& example : said_.examples) {
      Case with_example = renamed(case_);
      with_example.context = Context::Expression;
      try {
        with_example.clauses.push_back(
            {parse_pattern(Source("example", example), with_example.types)});
        reference::check(with_example, runner_.dialect());
      } catch (const Refusal& refusal) {
        throw BadInput(fmt::format("the adapter {} gave the example `{}`: {}, in\n{}",
                                   runner_.name(), example, refusal.what(), print(renamed(case_))));
      }
      const Site last{case_.clauses.size()};
      if (!warnings_by_splitting(with_example, runner_.dialect(), GuardReading::Opaque)
               .unused.contains(last) ||
          !brute_force(with_example, runner_.dialect(), GuardReading::Opaque)
               .warnings.unused.contains(last))
        continue;
      return runner_.disagree(item_, case_,
                              {.kind = std::string(failure_kinds::wrong_diagnostic),
                               .expected = "an example of a case that is missing",
                               .actual = fmt::format("`{}`, which is not", example),
                               .manner = "false-example"});
    }
  }

  // Z3 and brute force must both confirm what is due. The second gives the value that shows it.
  void report(const Departure& departure, const Warnings& due, GuardReading guards) {
    const Trials trials = brute_force(case_, runner_.dialect(), guards);
    if (!trials.warnings.agrees_with(due) ||
        !warnings_by_solver(case_, runner_.dialect(), guards).agrees_with(due))
      throw BadInput("matchsmith itself failed: its analyses disagree on\n" + print(case_));
    const std::string claim =
        departure.site ? fmt::format(" warning that {} is unused", describe(*departure.site, case_))
                       : " warning that a case is missing";
    std::string expected = (departure.is_given ? "no" : "a") + claim;
    if (!departure.is_on_the_safe_side()) {
      const Value& value =
          departure.site ? trials.examples.at(*departure.site) : *trials.warnings.missing;
      expected += fmt::format(", since {} takes {}", print(value, case_.types),
                              departure.site ? "it" : "no clause");
    }
    const char* subject = !departure.site               ? "missing"
                          : departure.site->alternative ? "unused-alternative"
                                                        : "unused";
    runner_.disagree(
        item_, case_,
        {.kind = std::string(failure_kinds::wrong_diagnostic),
         .expected = expected,
         .actual = (departure.is_given ? "a" : "no") + claim,
         .manner = fmt::format("{}-{}", departure.is_given ? "false" : "lost", subject)});
  }

  BatchRunner& runner_;
  const adapters::Description& description_;
  Item& item_;
  const Case& case_;
  const Said& said_;
};

// Bisects while the compiler does not get to the end.
void diagnose(BatchRunner& runner, Items items) {
  if (items.empty()) return;
  const Built built = runner.build(items);
  if (built.items.empty()) return;
  const adapters::Reading reading = runner.read(built.finished);
  const bool may_fail = reading.explains_failure(runner.description());
  const bool has_ended =
      !reading.crash && !reading.has_other_errors && (built.finished.status == 0 || may_fail);
  auto said = has_ended ? sort_out(reading.warnings, built.rendering.places) : std::nullopt;
  if (!said && items.size() > 1)
    return runner.take_apart(built, reading, [&](Items part) { diagnose(runner, part); });
  if (!has_ended) return runner.blame_compiler(*items.front(), built);
  if (!said) runner.blame_adapter(built, "read a warning at a place where it wrote no such thing");
  for (std::size_t i = 0; i < built.items.size(); ++i) {
    try {
      DiagnosticJudge(runner, *built.items[i], (*said)[built.matches[i]]).judge();
    } catch (const LimitReached& limit) {
      leave_undecided(*built.items[i]->report, limit.what());
    }
  }
}

// Warnings depend on no input or shown name, and are judged for one whole match on any value. In a
// language that has null references, every declared type has.
void prepare_for_warnings(Case& test_case, const Profile& profile) {
  test_case.inputs.clear();
  for (Clause& clause : test_case.clauses) clause.shown.clear();
  if (test_case.context > Context::Subjects) test_case.context = Context::Expression;
  for (Declaration& type : test_case.types)
    type.has_null = profile.features.contains(Feature::NullReferences);
}

}  // namespace

void check_diagnostics(Target& target, const ExternalConfig& outside, std::vector<Item> items) {
  const adapters::Description& description = target.adapter.description();
  std::vector<Item*> all;
  for (Item& item : items) {
    prepare_for_warnings(item.test_case, description.profile);
    all.push_back(&item);
  }
  BatchRunner runner(target, outside, adapters::Purpose::Diagnose,
                     description.backends.empty() ? "default" : description.backends.front());
  diagnose(runner, all);
}

}  // namespace matchsmith::typed::oracles
