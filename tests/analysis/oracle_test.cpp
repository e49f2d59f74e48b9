// Each part of the `warnings` oracle fails when an analysis is wrong.
#include <gtest/gtest.h>

#include "optimized/core/analysis/analyze.hpp"
#include "oracles/core/differential/case_context.hpp"
#include "oracles/core/warnings/cross_check.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::oracles {
namespace {

using Damage = std::function<void(DecisionReport&)>;

Analyzer damaged(const Damage& damage) {
  return [damage](const Program& program, ChoiceReading choice) {
    Analysis analysis = analyze_without_solver(program, choice);
    damage(analysis.front());
    return analysis;
  };
}

CaseReport report_on(const std::string& decision, const CrossCheckOptions& options) {
  const TestCase test_case{program_of("data Bool = false | true\nval d = " + decision)};
  const Implementation implementation;
  CaseReport report;
  CaseContext context(test_case, implementation, 1'000, report);
  check_warnings_with(context, options);
  return report;
}

void expect_disagreement(const std::string& decision, const CrossCheckOptions& options,
                         const std::string& words) {
  EXPECT_TRUE(report_on(decision, {}).disagreements.empty()) << decision;
  const CaseReport report = report_on(decision, options);
  ASSERT_EQ(report.disagreements.size(), 1U) << decision;
  const Disagreement& found = report.disagreements.front();
  EXPECT_EQ(found.kind, failure_kinds::wrong_diagnostic);
  EXPECT_NE((found.expected + " / " + found.actual).find(words), std::string::npos)
      << found.expected << " / " << found.actual;
}

// Both analyses have the fault, so only the reference can tell.
void expect_caught(const std::string& decision, const Damage& damage, const std::string& words,
                   std::size_t max_runs = 1'000) {
  expect_disagreement(decision, {damaged(damage), damaged(damage), max_runs}, words);
}

void stay_silent(DecisionReport& report) { report.warnings.clear(); }

Witness& witness_of(DecisionReport& report) { return report.warnings.at(0).witness.value(); }

Damage giving_subject(const std::string& value) {
  return [value](DecisionReport& report) {
    Witness& witness = witness_of(report);
    const ExprPtr wrong = program_of("", {value}).inputs.front();
    if (witness.scrutinee) witness.scrutinee = wrong;
    for (NamedValue& named : witness.names) named.value = wrong;
  };
}

TEST(WarningsOracle, ComparesTheTwoAnalyses) {
  const std::string decision = "case x of true -> A";
  expect_disagreement(decision, {.solver_free = damaged(stay_silent)},
                      "as Z3 finds / the solver-free analysis does not report it");
  expect_disagreement(decision, {.solver = damaged(stay_silent)}, "Z3 does not report it");
}

TEST(WarningsOracle, BruteForceFindsEachKindThatBothMiss) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"case x of true -> A", "missing at"},
      {"case x of _ -> A | true -> B", "unreachable at `true -> B`"},
      {"case x of (_ | true) -> A", "unreachable-alternative at `true`"},
      {"case x of (P a 1 | P (..5) a) -> a | _ -> B", "ambiguous at"},
      {"if E y. (x = A; y = A | y = B); p y -> y [] -> C fi", "order-dependent at"},
      {"match x of 1 -> A | 0.. -> B", "overlap at"},
      {"match x of not (not (P a _) & not (P _ a)) -> a", "ambiguous at"}};
  for (const auto& [decision, words] : cases) {
    expect_caught(decision, stay_silent, words);
    expect_caught(decision, stay_silent, "as brute force finds");
  }
}

TEST(WarningsOracle, BruteForceRefutesUnreachabilityEvenWhenItOnlySamples) {
  const Damage slander = [](DecisionReport& report) {
    const Span clause = std::get<Case>(report.decision->form).clauses.front().at.span;
    report.warnings.push_back({WarningKind::Unreachable, clause});
  };
  for (const std::size_t max_runs : {1U, 1'000U}) {
    expect_caught("case x of true -> A | _ -> B", slander, "no unreachable at `true -> A`",
                  max_runs);
  }
}

TEST(WarningsOracle, ReplaysEachKindOfWitness) {
  const std::string words = "its run on the reference does not show this";
  expect_caught("case x of true -> A", giving_subject("true"), words);
  expect_caught("case x of (P a 1 | P (..5) a) -> a | _ -> B", giving_subject("P 1 1"), words);
  expect_caught("if E y. (y = A | y = B); y = x -> y [] -> C fi", giving_subject("A"), words);
  expect_caught("match x of 1 -> A | 0.. -> B", giving_subject("0"), words);
  expect_caught("match x of (P a 1 | P 2 a) -> a", giving_subject("P 1 1"), words);
  expect_caught("case x of true -> A", giving_subject("7"), "`7` is not a value of its type");
  expect_caught(
      "case x of true -> A", [](DecisionReport& report) { report.warnings[0].witness.reset(); },
      "there is none");
}

TEST(WarningsOracle, HoldsAWitnessToItsAssumptions) {
  const std::string decision = "if p x -> A fi";
  const std::string words = "does not show this";
  expect_caught(
      decision, [](DecisionReport& report) { witness_of(report).calls.clear(); }, words);
  expect_caught(
      decision,
      [](DecisionReport& report) { witness_of(report).calls[0].result = make_construct("A"); },
      words);
  expect_caught(
      "if + x 1 = 0 -> A fi",
      [](DecisionReport& report) { witness_of(report).calls[0].result.reset(); }, "cannot fail");
}

TEST(WarningsOracle, WorksWithoutTheSolver) {
  const std::string decision = "case x of true -> A";
  expect_disagreement(decision, {damaged(stay_silent), nullptr, 24}, "as brute force finds");
  expect_disagreement(decision, {damaged(giving_subject("true")), nullptr, 24}, "does not show");
}

TEST(WarningsOracle, ASmallDecisionMustBeDecided) {
  const Analyzer starved = [](const Program& program, ChoiceReading choice) {
    return optimized::analyze(program, {choice, 10});
  };
  expect_disagreement("case x of true -> A", {.solver_free = starved}, "took more than 10 steps");
  const std::string large = "case x of true -> " + repeated("A", 1000);
  EXPECT_TRUE(report_on(large, {.solver_free = starved}).disagreements.empty());
}

TEST(WarningsOracle, AnUndecidedAnalysisIsNoPass) {
  const Analyzer gives_up = damaged([](DecisionReport& report) {
    report.warnings.clear();
    report.undecided = "out of steps";
  });
  const CaseReport report = report_on("case x of true -> A", {.solver = gives_up});
  EXPECT_TRUE(report.disagreements.empty());
  EXPECT_EQ(report.undecided, "warnings: out of steps");
}

TEST(WarningsOracle, SeesWarningsOutOfOrder) {
  expect_caught(
      "case x of true -> A | true -> B",
      [](DecisionReport& it) { std::ranges::reverse(it.warnings); },
      "in the order of their places");
}

}  // namespace
}  // namespace matchsmith::core::oracles
