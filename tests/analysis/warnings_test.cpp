// Each kind of warning with its place, message and witness, and the cost of large decisions.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <array>
#include <random>

#include "optimized/core/analysis/analyze.hpp"
#include "oracles/core/warnings/cross_check.hpp"
#include "oracles/core/warnings/describe.hpp"
#include "syntax/core/parser.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::oracles {
namespace {

using Lines = std::vector<std::string>;

constexpr std::string_view types = R"(
data Bool = false | true
data List a = Nil | Cons a (List a)
data Pair a b = Pair a b
data Void =
data Box = Full Int | Flags (List Bool) | Never Void
)";

Source source_of(const std::string& decision) {
  return {"test.pp", std::string(types) + "val d = " + decision};
}

// "kind at text: witness" for each diagnostic, once Z3 and brute force have confirmed them.
Lines found(const std::string& decision, ChoiceReading choice = ChoiceReading::Commit) {
  const Source source = source_of(decision);
  const Program program = parse_program(source).program;
  for (const CheckedDecision& checked : cross_check(program, source, choice, {})) {
    for (const Discrepancy& each : checked.discrepancies) {
      ADD_FAILURE() << decision << "\n" << each.expected << "\n" << each.actual;
    }
  }
  Lines lines;
  for (const Diagnostic& each : describe(optimized::analyze(program, {choice}), program)) {
    const std::string place(source.text(each.span));
    lines.push_back(each.kind + (place == decision ? "" : " at " + place) +
                    (each.witness ? ": " + *each.witness : ""));
  }
  return lines;
}

Diagnostic first_of(const std::string& decision, optimized::AnalyzeOptions options = {}) {
  const Program program = parse_program(source_of(decision)).program;
  return describe(optimized::analyze(program, options), program).at(0);
}

TEST(Missing, GivesASmallValue) {
  EXPECT_EQ(found("case x of Nil -> A | Cons _ Nil -> B"),
            Lines{"missing: Cons Other (Cons Other Nil)"});
  EXPECT_EQ(found("case x of ..0 -> A | 2.. -> B"), Lines{"missing: 1"});
  EXPECT_EQ(found("case x of \"\" -> A"), Lines{"missing: \"a\""});
  EXPECT_EQ(found("match x of A -> 1 | Other -> 2"), Lines{"missing: Other2"});
  EXPECT_EQ(found("case P x y of P true _ -> A | P _ true -> B"), Lines{"missing: P false false"});
  EXPECT_EQ(found("if y = true -> A [] x = Nil -> B fi"),
            Lines{"missing: Inputs (Cons Other Nil) false"});
}

TEST(Missing, KnowsEmptyTypesAndSurrogates) {
  EXPECT_EQ(found("case x of Full _ -> A | Flags _ -> B"), Lines{});
  EXPECT_EQ(found("case x of ..'\\u{D7FF}' -> A | '\\u{E000}'.. -> B"), Lines{});
}

TEST(Missing, APositionInsideItselfIsOpenIfItWouldBeEmpty) {
  EXPECT_EQ(found("case x of (Pair true v | v) -> A | Pair _ _ -> B").back(),
            "unreachable at Pair _ _ -> B");
  EXPECT_EQ(found("if x = Pair x y -> A [] E a b. x = Pair a b -> B fi").front(),
            "missing: Inputs Other Other");
}

TEST(Missing, IsNotGivenWhereFailureIsThePoint) {
  EXPECT_EQ(found("if fi"), Lines{});
  EXPECT_EQ(found("case x of (when (case x of A -> true)) -> A | _ -> B"), Lines{});
  EXPECT_EQ(found("if E y. y = f x -> y fi"), Lines{});
}

TEST(Missing, StatesWhatItAssumes) {
  EXPECT_EQ(found("if E v. (v = x | v = y); mod v 2 = 1 -> v [] -> A fi").size(), 2U);
  EXPECT_EQ(first_of("case n of 0 -> A | m, when even m -> B").message,
            "no clause matches `1` if `even m` fails");
  EXPECT_EQ(first_of("case x of Nil -> A | _, when > n 0 -> B | _, when < n 0 -> C").message,
            "no clause matches `Cons Other Nil` when `n` is `0`");
  EXPECT_EQ(first_of("if x = Nil; p x -> A [] E h t. x = Cons h t -> B fi").message,
            "no branch is taken when `x` is `Nil`, if `p x` fails");
}

TEST(Unreachable, PointsAtTheClause) {
  EXPECT_EQ(found("case x of _ -> A | Nil -> B"), Lines{"unreachable at Nil -> B"});
  EXPECT_EQ(found("case x of Never _ -> A | _ -> B"), Lines{"unreachable at Never _ -> A"});
  EXPECT_EQ(found("match x of true -> A | false -> B | default -> C"),
            Lines{"unreachable at default -> C"});
}

TEST(Unreachable, UsesOrderEqualityAndCongruence) {
  EXPECT_EQ(found("if < x y -> A [] > x y -> B [] x = y -> C [] -> D fi"),
            Lines{"unreachable at -> D"});
  EXPECT_EQ(found("if > x 0; < x y; < y 2 -> A [] -> B fi"),
            Lines{"unreachable at > x 0; < x y; < y 2 -> A"});
  EXPECT_EQ(found("if x = Cons A x -> A [] -> B fi"), Lines{"unreachable at x = Cons A x -> A"});
  EXPECT_EQ(found("if p x -> A [] x = y; p y -> B [] -> C fi"),
            Lines{"unreachable at x = y; p y -> B"});
  EXPECT_EQ(found("if x = y -> A [] y = z -> B [] x = z -> C [] x = true -> D fi"),
            Lines{"unreachable at x = true -> D"});
}

TEST(Unreachable, KnowsWhatTwoTypesShare) {
  EXPECT_EQ(found("if E a b. x = Full a; y = Flags b; a = b -> A [] -> B fi"),
            Lines{"unreachable at E a b. x = Full a; y = Flags b; a = b -> A"});
}

TEST(UnreachableAlternative, IsTheOutermostUnusedOne) {
  EXPECT_EQ(found("case x of Nil -> A | (Nil | Cons _ _) -> B"),
            Lines{"unreachable-alternative at Nil"});
  EXPECT_EQ(found("case x of (_ | Cons (A | B) _) -> A"),
            Lines{"unreachable-alternative at Cons (A | B) _"});
}

TEST(UnreachableAlternative, DependsOnTheReading) {
  const std::string decision = "if E y. (y = A | y = B); y = x -> y [] -> C fi";
  const std::string warning = "order-dependent at E y. (y = A | y = B); y = x -> y: B";
  EXPECT_EQ(found(decision), (Lines{warning, "unreachable-alternative at y = B"}));
  EXPECT_EQ(found(decision, ChoiceReading::Retry), Lines{warning});
}

TEST(Ambiguous, InACaseNeedsBindingsThatDiffer) {
  EXPECT_EQ(found("case P x y of (P a true | P true a) -> a | _ -> B"), Lines{});
  EXPECT_EQ(found("case x of (Cons a Nil | Cons _ (Cons a _)) -> a | _ -> B"), Lines{});
  EXPECT_EQ(found("case P x y of (P a 1 | P (..5) a) -> a | _ -> B"),
            Lines{"ambiguous at P a 1 | P (..5) a: P 0 1"});
}

TEST(OrderDependent, NeedsAnotherResult) {
  EXPECT_EQ(found("if E y. x = Some y; (y = A | y = B) -> y [] -> C fi"), Lines{});
  const std::string branch = "E y. (y = A | y = B); (y = B | y = A) -> y";
  EXPECT_EQ(found("if " + branch + " fi").at(0), "order-dependent at " + branch);
}

TEST(Match, ItsStaticErrorsIgnoreDeclarationsAndHideTheRest) {
  EXPECT_EQ(found("match x of not true -> A | not false -> B"),
            Lines{"overlap at not false -> B: Other"});
  EXPECT_EQ(found("match x of (P a 1 | P 2 a) -> a"), Lines{"ambiguous at P a 1 | P 2 a: P 2 1"});
  const Diagnostic overlap = first_of("match x of 0 -> A | 1..5 -> B | 5.. -> C");
  EXPECT_EQ(overlap.severity, Severity::Error);
  EXPECT_EQ(overlap.message, "this clause overlaps the one for `1..5`: both match `5`");
}

TEST(Budget, ASpentOneIsUndecided) {
  const Diagnostic limit = first_of("case x of true -> A | false -> B", {.steps = 50});
  EXPECT_EQ(limit.severity, Severity::Undecided);
  EXPECT_EQ(limit.kind, "limit");
  EXPECT_NE(limit.message.find("more than 50 steps"), std::string::npos);
}

template <class Piece>
std::string for_each_below(std::size_t count, const Piece& piece) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += piece(i);
  return text;
}

void expect_clean_within(std::uint64_t steps, const std::string& decision) {
  const Program program = parse_program(source_of(decision)).program;
  for (const ChoiceReading choice : {ChoiceReading::Commit, ChoiceReading::Retry}) {
    const DecisionReport report = optimized::analyze(program, {choice, steps}).at(0);
    EXPECT_EQ(report.undecided, std::nullopt) << decision.substr(0, 60);
    EXPECT_TRUE(report.warnings.empty()) << decision.substr(0, 60);
  }
}

TEST(Cost, IsLinearInRowsAlternativesAndColumns) {
  constexpr std::size_t size = 4'000;
  constexpr std::uint64_t steps = 3'000 * size;
  const auto row = [](std::size_t i) { return " | " + std::to_string(3 * i) + " -> A"; };
  const auto side = [](std::size_t i) { return " | " + std::to_string(i); };
  expect_clean_within(steps, "case x of" + for_each_below(size, row) + " | _ -> B");
  expect_clean_within(steps, "match x of" + for_each_below(size, row) + " | default -> B");
  const auto binding = [](std::size_t i) { return " | K " + std::to_string(i) + " v"; };
  expect_clean_within(steps,
                      "match x of (L v" + for_each_below(size, binding) + ") -> v | default -> B");
  expect_clean_within(steps, "case x of (-1" + for_each_below(size, side) + ") -> A | _ -> B");
  expect_clean_within(steps,
                      "case x of T" + repeated(" (0 | 1)", size) + ", when p x -> A | _ -> B");
  expect_clean_within(steps, "case x of T" + repeated(" true", size) + " -> A | T" +
                                 repeated(" (true | false)", size) + " -> B | _ -> C");
}

TEST(Cost, IsLinearInOrderedGuards) {
  for (const std::size_t size : {300U, 3'000U}) {
    const auto expect_linear = [&](std::string_view before, std::string_view row,
                                   std::string_view after) {
      const auto numbered = [&](std::size_t i) {
        const std::size_t shuffled = i * 7 % size;
        return fmt::format(fmt::runtime(row), i, size - i, 3 * shuffled, 3 * shuffled + 3, i % 5);
      };
      expect_clean_within(4'000 * size,
                          fmt::format("{}{}{}", before, for_each_below(size, numbered), after));
    };
    for (const char* guards : {"< x {0}", ">= x {1}", "<= {2} x; < x {3}", "< x {0}; > y {1}",
                               "< v{4} {0}", "< (f x) {0}", "< x {0}; p y"}) {
      expect_linear("if ", std::string(guards) + " -> A [] ", "-> B fi");
    }
    expect_linear("case x of", " | K{4} v, when <= v {0} -> A", " | _ -> B");
    expect_linear("case x of", " | ..{0} -> A", " | _ -> B");
    // The position is open, so each comparison may err.
    expect_linear("case x of K -> A", " | v, when <= {2} v, when < v {3} -> A", " | _ -> B");
  }
}

// For a decision that is too large for the other analyses.
Lines found_alone(const std::string& decision) {
  const Source source = source_of(decision);
  const Program program = parse_program(source).program;
  Lines lines;
  for (const Diagnostic& each : describe(optimized::analyze(program), program)) {
    lines.push_back(each.kind + ": " + each.witness.value_or(std::string(source.text(each.span))));
  }
  return lines;
}

TEST(LargeDecision, HasItsOneRedundantClauseReported) {
  const auto rising = [](std::size_t i) {
    return fmt::format("< x {} -> A [] ", i == 2'000 ? 17 : i);
  };
  EXPECT_EQ(found_alone("if " + for_each_below(3'000, rising) + "-> B fi"),
            Lines{"unreachable: < x 17 -> A"});
  const auto pairs = [](std::size_t i) { return fmt::format(" | P {} {} -> A", i / 50, i % 50); };
  const std::string table = for_each_below(3'000, pairs);
  EXPECT_EQ(found_alone("case x of" + table + " | P 40 (3..9) -> C | _ -> B"),
            Lines{"unreachable: P 40 (3..9) -> C"});
  EXPECT_EQ(found_alone("match x of" + table + " | P 40 (49..) -> C | default -> B"),
            Lines{"overlap: P 40 49"});
}

TEST(LargeDecision, HasItsOneMissingValueReported) {
  const auto bands = [](std::size_t gap) {
    const auto band = [&](std::size_t i) {
      return fmt::format("<= {} x; < x {} -> A [] ", 3 * i + (i == gap ? 1 : 0), 3 * i + 3);
    };
    return "if < x 0 -> A [] " + for_each_below(3'000, band) + ">= x 9000 -> B fi";
  };
  EXPECT_EQ(found_alone(bands(3'000)), Lines{});
  EXPECT_EQ(found_alone(bands(2'000)), Lines{"missing: 6000"});
  const auto rising = [](std::size_t i) { return fmt::format("< x {} -> A [] ", i); };
  EXPECT_EQ(found_alone("if " + for_each_below(3'000, rising) + "> x 2999 -> B fi"),
            Lines{"missing: 2999"});
}

// Rows with the same guards and other bounds cover each other, which generated rows seldom do.
TEST(OrderedGuards, AgreeWithZ3AndBruteForce) {
  const std::vector<std::string_view> forms{"< x {0}",
                                            ">= x {0}",
                                            "<= {0} x; < x {1}",
                                            "< x {0}; > y {1}",
                                            "x in {0}..",
                                            "(< x {0} | > x {1})",
                                            "x = K; <= y {0}",
                                            "< (f y) {0}",
                                            "> x {0}; p y",
                                            "x = {0}",
                                            "x in ..{0}; >= x {1}",
                                            "> x 'a'; < y {0}"};
  std::mt19937 random(1);
  std::size_t warnings = 0;
  for (std::size_t round = 0; round < 60; ++round) {
    const std::array chosen{forms[random() % forms.size()], forms[random() % forms.size()]};
    const auto row = [&](std::size_t i) {
      const auto first = random() % 5;
      const auto second = random() % 5;
      return (i == 0 ? "" : " [] ") +
             fmt::format(fmt::runtime(chosen.at(random() % 2)), first, second) + " -> A";
    };
    const ChoiceReading choice = round % 2 == 0 ? ChoiceReading::Commit : ChoiceReading::Retry;
    warnings += found("if " + for_each_below(6, row) + " fi", choice).size();
  }
  EXPECT_GT(warnings, 60U);
}

TEST(Cost, RefutesPigeonsInSevenHoles) {
  constexpr std::size_t holes = 7;
  const auto row = [](const char* head, const auto& is_tested) {
    const auto column = [&](std::size_t i) {
      return is_tested(i / holes, i % holes) ? head : " _";
    };
    return " | T" + for_each_below((holes + 1) * holes, column) + " -> A";
  };
  std::string text =
      "case T" +
      for_each_below((holes + 1) * holes, [](std::size_t i) { return " x" + std::to_string(i); }) +
      " of";
  for (std::size_t first = 0; first <= holes; ++first) {
    text += row(" false", [&](std::size_t pigeon, std::size_t) { return pigeon == first; });
    for (std::size_t pair = 0; pair < first * holes; ++pair) {
      text += row(" true", [&](std::size_t pigeon, std::size_t hole) {
        return hole == pair % holes && (pigeon == first || pigeon == pair / holes);
      });
    }
  }
  expect_clean_within(optimized::AnalyzeOptions().steps, text);
}

}  // namespace
}  // namespace matchsmith::core::oracles
