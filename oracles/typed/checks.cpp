#include "oracles/typed/checks.hpp"

#include <algorithm>
#include <array>

#include "oracles/core/examine.hpp"
#include "oracles/runner/consult.hpp"
#include "oracles/typed/audit/audit.hpp"
#include "oracles/typed/lower.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/typed/parser.hpp"
#include "syntax/typed/printer.hpp"

namespace matchsmith::typed::oracles {
namespace {

void compare(const CaseContext& context, std::string_view kind, const std::string& input,
             const std::string& expected, const std::string& actual) {
  ++context.report.coverage.evaluations;
  if (expected != actual)
    context.report.disagreements.push_back({std::string(kind), input, expected, actual});
}

std::optional<reference::Taken> taken_by(const CaseContext& context, const Value& value) {
  return context.implementation.select(context.test_case, value, context.dialect);
}

std::optional<Result> result_for(const CaseContext& context, const Value& value) {
  const std::optional<reference::Taken> taken = taken_by(context, value);
  if (!taken) return std::nullopt;
  return reference::result_of(context.test_case.clauses[taken->clause], taken->way);
}

core::TestCase lowered(const CaseContext& context, const std::vector<Result>& results = {}) {
  return core::parse_test_case(
      Source("lowered", lower(context.test_case, context.dialect, results)));
}

// The solver's witness must be one.
void check_witness(const CaseContext& context, const Value& missing) {
  const std::optional<reference::Taken> taken = taken_by(context, missing);
  const Case& test_case = context.test_case;
  compare(context, failure_kinds::wrong_diagnostic, "", "a missing value",
          !taken ? "a missing value"
                 : print(missing, test_case.types) + ", which takes " +
                       describe(Site{taken->clause}, test_case));
}

}  // namespace

std::string print_without_comments(const Case& test_case) { return print(test_case); }

void check_round_trip(const CaseContext& context) {
  const std::string text = context.implementation.print(context.test_case);
  std::string found = "the same case";
  try {
    if (parse(Source("printed", text)).test_case != context.test_case) found = text;
  } catch (const Refusal& refusal) {
    found = refusal.what();
  }
  compare(context, failure_kinds::round_trip, "", "the same case", found);
}

void check_expectations(const CaseContext& context) {
  const Case& test_case = context.test_case;
  if (test_case.choice.value_or(context.dialect.choice) != context.dialect.choice) return;
  for (const Input& input : test_case.inputs) {
    if (!input.expectation) continue;
    const Behaviour done{result_for(context, input.value),
                         reference::run(test_case, input.value, context.dialect).log};
    compare(context, failure_kinds::wrong_result, print(input.value, test_case.types),
            print(*input.expectation, test_case.types), print(done, test_case.types));
  }
}

void check_core_reference(const CaseContext& context) {
  const Case& test_case = context.test_case;
  std::vector<Result> results;
  std::vector<bool> fails;
  for (const Input& input : test_case.inputs) {
    const std::optional<Result> result = result_for(context, input.value);
    results.push_back(result.value_or(Result{}));
    fails.push_back(!result);
  }
  const core::oracles::Transcript runs = core::oracles::run_on_reference(
      lowered(context, results).program, {lower(context.dialect.choice), context.fuel});
  // The first run is that of the definitions.
  const auto outcome = [&](std::size_t input) {
    const Outcome& own = runs[std::min(input + 1, runs.size() - 1)].outcome;
    if (const auto* exhausted = std::get_if<Exhausted>(&own)) throw LimitReached(exhausted->limit);
    return matchsmith::describe(own);
  };
  if (runs.size() <= 2 * results.size())
    throw std::logic_error("the lowered program stops: " + outcome(runs.size()));
  const std::size_t before = context.report.disagreements.size();
  for (std::size_t i = 0; i < results.size() && context.report.disagreements.size() == before;
       ++i) {
    compare(context, failure_kinds::wrong_result, print(test_case.inputs[i].value, test_case.types),
            fails[i] ? "fail" : outcome(results.size() + i), outcome(i));
  }
}

void check_our_compiler(const CaseContext& context) {
  const CaseReport found =
      core::oracles::examine(lowered(context),
                             {{"compiled", "machine", "trees"},
                              {std::string(choice_name(context.dialect.choice))},
                              context.fuel},
                             {}, context.implementation.compiler);
  CaseReport& report = context.report;
  report.coverage.evaluations += found.coverage.evaluations;
  report.coverage.reachable_clauses += found.coverage.reachable_clauses;
  report.coverage.reached_clauses += found.coverage.reached_clauses;
  if (found.invalid) throw std::logic_error("the case lowers to an invalid program");
  if (!found.undecided.empty()) leave_undecided(report, found.undecided);
  for (const Disagreement& it : found.disagreements)
    report.disagreements.push_back({it.kind, it.input, it.expected, it.actual});
}

void check_warnings(const CaseContext& context) {
  const Case& test_case = context.test_case;
  const bool has_guards =
      std::ranges::any_of(test_case.clauses, [](const Clause& it) { return it.guard.has_value(); });
  for (const GuardReading guards : {GuardReading::Exact, GuardReading::Opaque}) {
    if (guards == GuardReading::Opaque && !has_guards) break;
    const std::array found{context.implementation.analyze(test_case, context.dialect, guards),
                           context.implementation.split(test_case, context.dialect, guards)};
    for (const Warnings& it : found) {
      if (it.missing && guards == GuardReading::Exact) check_witness(context, *it.missing);
    }
    const Warnings tried = brute_force(test_case, context.dialect, guards).warnings;
    const std::string reading = guards == GuardReading::Opaque ? "with opaque guards, " : "";
    const Warnings& solved = found.front().agrees_with(tried) ? found.back() : found.front();
    compare(context, failure_kinds::wrong_diagnostic, "", reading + describe(tried, test_case),
            reading + describe(solved.agrees_with(tried) ? tried : solved, test_case));
  }
}

void check_types(const CaseContext& context) {
  audit::audit_types(context.test_case, context.dialect, context.implementation.part_types,
                     context.report);
}

void check_features(const CaseContext& context) {
  const Features given = context.implementation.features(context.test_case, context.dialect);
  audit::audit_features(context.test_case, context.dialect, given, context.report);
}

void check_json(const CaseContext& context) {
  audit::audit_json(context.test_case, context.implementation.json(context.test_case),
                    context.report);
  audit::audit_json_tables(context.test_case, context.report);
}

}  // namespace matchsmith::typed::oracles
