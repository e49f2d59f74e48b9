// Z3, the solver-free analysis and brute force on random decisions. MATCHSMITH_DECISIONS sets how
// many must be complete, and MATCHSMITH_SEED which.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <map>

#include "generators/core/dense/decisions.hpp"
#include "oracles/core/warnings/cross_check.hpp"
#include "oracles/core/warnings/describe.hpp"
#include "reference/core/check.hpp"
#include "syntax/core/parser.hpp"
#include "syntax/core/test_case.hpp"

namespace matchsmith::core::oracles {
namespace {

using Counts = std::map<std::string, std::size_t>;

std::size_t setting(const char* name, std::size_t otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::stoull(text) : otherwise;
}

bool can_be_analyzed(const Program& program) {
  return std::ranges::all_of(
      reference::check(program, FreeNames::TakeAsInputs), [](const Diagnostic& error) {
        return error.kind == kinds::overlap || error.kind == kinds::ambiguous;
      });
}

void count(const CheckedDecision& checked, bool declares_types, ChoiceReading choice,
           Counts& counts) {
  counts["runs"] += checked.runs;
  counts["witnesses"] += checked.witnesses;
  ++counts[checked.complete ? "complete" : "incomplete"];
  if (!checked.complete) return;
  const Expr& decision = *checked.report.decision;
  const std::string form = is<Case>(decision) ? "case" : is<Match>(decision) ? "match" : "if";
  ++counts["complete " + form];
  ++counts[declares_types ? "complete typed" : "complete untyped"];
  ++counts["complete " + std::string(reading_name(choice))];
  if (checked.report.warnings.empty()) ++counts["complete clean"];
  for (const Warning& warning : checked.report.warnings) {
    ++counts[form + ": " + std::string(kind_name(warning.kind))];
  }
}

TEST(Agreement, AllThreeGiveTheSameVerdictsAndEveryWitnessReplays) {
  const std::size_t wanted = setting("MATCHSMITH_DECISIONS", 600);
  const std::size_t seed = setting("MATCHSMITH_SEED", 1);
  Counts counts;
  constexpr std::array verdicts{"case: missing",
                                "case: unreachable",
                                "case: unreachable-alternative",
                                "case: ambiguous",
                                "match: missing",
                                "match: unreachable",
                                "match: overlap",
                                "match: ambiguous",
                                "if: missing",
                                "if: unreachable",
                                "if: unreachable-alternative",
                                "if: order-dependent",
                                "complete clean"};
  // The rarest verdict comes about once in a hundred decisions, so a few more may be needed.
  const auto wants_more = [&] {
    const auto is_short = [&](const char* what) { return counts[what] < wanted / 100; };
    return counts["complete"] < wanted * (std::ranges::any_of(verdicts, is_short) ? 3 : 1);
  };
  for (std::size_t index = 0; wants_more() && counts["wrong"] < 5; ++index) {
    Choices choices = Choices::seeded(seed, index);
    const bool declares_types = !choices.one_in(3);
    const std::string text = std::string(declares_types ? generators::dense::declarations : "") +
                             "val d = " + generators::dense::random_decision(choices).text;
    const Source source("random.pp", text);
    const Program program = parse_program(source).program;
    if (!can_be_analyzed(program)) continue;
    const ChoiceReading choice = index % 2 == 0 ? ChoiceReading::Commit : ChoiceReading::Retry;
    SCOPED_TRACE(std::string(reading_name(choice)) + "\n" + text);
    const auto checked = cross_check(program, source, choice, {.max_runs = 3'000});
    for (const CheckedDecision& each : checked) {
      EXPECT_EQ(each.undecided, std::nullopt);
      if (each.discrepancies.empty()) continue;
      ++counts["wrong"];
      ADD_FAILURE() << each.discrepancies[0].expected << "\n" << each.discrepancies[0].actual;
    }
    count(checked.front(), declares_types, choice, counts);
  }
  for (const auto& [what, times] : counts) std::cout << times << "\t" << what << "\n";
  for (const char* what : verdicts) EXPECT_GE(counts[what], wanted / 100) << what;
}

}  // namespace
}  // namespace matchsmith::core::oracles
