// What holds of both engines: growth, depth, limits, and the SAT solver against Z3.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "generators/choices.hpp"
#include "oracles/smt/solver.hpp"
#include "syntax/files.hpp"
#include "tests/egison/support.hpp"

namespace matchsmith::egison {
namespace {

// §2.3.2. A guard would take n to the power of the pattern's length.
TEST(EgisonEngines, AFailingNonLinearPatternStaysQuadratic) {
  for (const auto engine : {on_reference, on_optimized}) {
    std::string pattern = "$x";
    for (int length = 2; length <= 4; ++length) {
      pattern += fmt::format(" :: #(x + {})", length - 1);
      const auto steps = [&](int size) {
        const egison::Run run =
            engine(fmt::format("matchAll take {} (repeat1 0) as multiset integer with {} :: _ -> x",
                               size, pattern),
                   10'000'000);
        EXPECT_EQ(oracles::verdict_of(run), "[]");
        RecordProperty(
            fmt::format("{}-{}-of-{}", engine == on_reference ? "reference" : "optimized", length,
                        size),
            static_cast<int>(run.steps));
        return static_cast<double>(run.steps);
      };
      EXPECT_NEAR(steps(50) / steps(25), 4.0, 0.6) << pattern;
    }
  }
}

TEST(EgisonEngines, WildcardsAndFusionSaveSteps) {
  const auto steps = [](const std::string& clause) {
    return on_optimized("length (matchAllDFS [1..200] as " + clause + ")").steps;
  };
  EXPECT_LT(5 * steps("multiset something with $x :: _ -> x"),
            steps("multiset something with $x :: $rest -> rest"));
  EXPECT_LT(steps("list something with _ ++ $x :: $rest -> x"),
            steps("list something with _ ++ ($x :: $rest | !_) -> x"));
}

TEST(EgisonEngines, TheFusedLoopRunsNoFurtherThanWhatIsEvaluated) {
  const std::string pairs =
      "def pairs xs := matchAllDFS xs as list something with _ ++ $x :: _ ++ $y :: _ -> (y, x)\n";
  EXPECT_EQ(on_both(pairs + "take 2 (pairs [1, 2, 3, 1 / 0])"), "[(2, 1), (3, 1)]");
  EXPECT_EQ(on_both(pairs + "length (pairs [1, 2, 3, 1 / 0])"), "error");
  EXPECT_EQ(on_both(pairs + "nth 600 (pairs (repeat [1, 2, 3]))"), "(1, 1)");
}

// A conjunction of clauses. A literal is the number of a variable, negated for its negation.
using Formula = std::vector<std::vector<int>>;

bool is_satisfiable(const Formula& formula) {
  smt::TermTable terms;
  std::map<int, smt::Term> variables;
  std::vector<smt::Term> clauses;
  for (const std::vector<int>& clause : formula) {
    smt::Term any = smt::no;
    for (const int literal : clause) {
      const smt::Term variable =
          variables.emplace(std::abs(literal), terms.unknown("x", smt::Sort::Boolean))
              .first->second;
      any = terms.either(any, literal > 0 ? variable : terms.negate(variable));
    }
    clauses.push_back(any);
  }
  return smt::Solver(terms, 1'000'000).satisfiable(clauses);
}

TEST(EgisonEngines, Z3ConfirmsTheDavisPutnamSolver) {
  constexpr std::size_t formulas = 60;
  std::string calls;
  std::vector<std::string> verdicts;
  for (std::size_t i = 0; i < formulas; ++i) {
    Choices choices = Choices::seeded(1, i);
    Formula formula(choices.between(6, 20));
    std::string text;
    for (std::vector<int>& clause : formula) {
      for (std::size_t size = choices.between(2, 3); clause.size() < size;) {
        const auto variable = static_cast<int>(choices.between(1, 5));
        clause.push_back(choices.one_in(2) ? variable : -variable);
      }
      text += fmt::format("{}[{}]", text.empty() ? "" : ", ", fmt::join(clause, ", "));
    }
    calls += fmt::format("{}satisfiable [{}]", i == 0 ? "" : ", ", text);
    verdicts.emplace_back(is_satisfiable(formula) ? "True" : "False");
  }
  const std::string solver = read_bytes(MATCHSMITH_ROOT "/corpus/egison/thesis/davis_putnam.egi");
  EXPECT_EQ(on_optimized(solver + "[" + calls + "]").elements, verdicts);
  const auto satisfiable = std::ranges::count(verdicts, "True");
  RecordProperty("satisfiable", static_cast<int>(satisfiable));
  EXPECT_GE(satisfiable, 10);
  EXPECT_LE(satisfiable, 50);
}

TEST(EgisonEngines, FinalSiblingsLeaveTwoARound) {
  const std::string matcher =
      "def m := matcher\n  | many as () with\n    | _ -> take 5 (repeat1 ())\n  | $ as something "
      "with\n    | $t -> [t]\n";
  EXPECT_EQ(on_both(matcher + "matchAll 0 as m with many | $x -> x"), "[x, x, x, x, x, 0]");
  EXPECT_EQ(on_both(matcher + "matchAll 0 as m with $x | many -> x"), "[0, x, x, x, x, x]");
}

TEST(EgisonEngines, DeepRecursionAndNestingWork) {
  EXPECT_EQ(on_both("def f n := if n = 0 then 0 else 1 + f (n - 1)\nf 100000"), "100000");
  const std::string list = std::string(10'000, '[') + std::string(10'000, ']');
  EXPECT_EQ(on_both(list), list);
  EXPECT_EQ(on_both("matchAll 1 as eq with " + std::string(10'000, '!') + "#1 -> 2"), "[2]");
}

TEST(EgisonEngines, AHugePowerOrTensorIsRefusedBeforeAnyWork) {
  const std::pair<const char*, const char*> refusals[] = {
      {"(x + y + z + t) ^ 1000", "could have over 4194304 terms"},
      {"(x + 1) ^ 60000", "could take over 256 MiB"},
      {"x ^ (10 ^ 30)", "a degree over 65535"},
      {"generateTensor sum [100000, 100000]", "over 4194304 components"},
      {"let v := tensor [200] [1..200] in v_p * v_q * v_r", "over 4194304 components"},
      {"ε 20", "over 4194304 components"},
      {"regex \"((a{999}){999})+\" \"a\"", "regular expression is too large"},
      {R"(regexCg "(a?b?|.|b?)+" "Zaaccb")", "can match nothing"},
      {R"(regexCg "([)|]|\\b){2,}" "|a")", "can match nothing"},
      {R"(regexCg "(é{0,1})*" "é")", "can match nothing"}};
  for (const auto engine : {on_reference, on_optimized}) {
    for (const auto& [text, reason] : refusals) {
      const std::string verdict = oracles::verdict_of(engine(text, 200'000));
      EXPECT_NE(verdict.find(reason), std::string::npos) << text << ": " << verdict;
    }
  }
  EXPECT_EQ(
      oracles::verdict_of(on_optimized(
          "(x ^ 20000 - 1) * (y ^ 20000 - 1) * (z ^ 20000 - 1) / ((x - 1) * (y - 1) * (z - 1))")),
      "undecided: the degrees of a fraction are too high to cancel it");
}

TEST(EgisonEngines, WhatNeverEndsIsUndecided) {
  for (const auto engine : {on_reference, on_optimized}) {
    for (const char* text : {"nats", "repeat1 0 = repeat1 0", "2 ^ 100000000",
                             "match [1] as set eq with loop $i (1) (_ :: ...) [] -> 0"})
      EXPECT_TRUE(std::holds_alternative<Exhausted>(engine(text, 5'000).outcome)) << text;
  }
}

}  // namespace
}  // namespace matchsmith::egison
