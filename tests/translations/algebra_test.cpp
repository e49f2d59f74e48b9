#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "generators/core/rapidcheck.hpp"
#include "reference/core/algebra/compile.hpp"
#include "reference/core/algebra/normal_forms.hpp"
#include "syntax/core/printer.hpp"
#include "tests/support/programs.hpp"
#include "tests/translations/runs.hpp"

namespace matchsmith::core::reference::algebra {
namespace {

Program input(const std::string& expr) { return program_of("", {expr}); }

PatternPtr pattern(const std::string& text) {
  return clauses_of(*input("case v of " + text + " -> A").inputs.front()).front().pattern;
}

void expect_tree(const std::string& source, const std::string& tree) {
  EXPECT_EQ(print(*compile(input(source)).inputs.front()), print(*input(tree).inputs.front()));
}

Constructor day(std::string_view name) { return {ConName(name), 0}; }

class NormalForms : public testing::Test {
 protected:
  Budget budget{1000, "normalizing"};
  PatternPtr weekend = pattern("x & (Sa | Su)");
  PatternPtr weekday = pattern("x & not (Sa | Su)");
};

TEST_F(NormalForms, Section_5_1_NegatedPair) {
  EXPECT_EQ(print(*nnf(pattern("not (Pair True False)"))),
            print(*pattern("(not (Pair _ _) | Pair (not True) _) | Pair _ (not False)")));
}

TEST_F(NormalForms, Example_21) {
  EXPECT_EQ(nnf(weekend), weekend);
  EXPECT_EQ(nnf(weekday), pattern("x & (not Sa & not Su)"));
}

TEST_F(NormalForms, Example_24) {
  EXPECT_EQ(dnf(nnf(weekend), budget), (std::vector{pattern("x & Sa"), pattern("x & Su")}));
  EXPECT_EQ(dnf(nnf(weekday), budget), std::vector{pattern("x & (not Sa & not Su)")});
}

TEST_F(NormalForms, Example_26) {
  const std::set<Name> x{Name("x")};
  EXPECT_EQ(normalize(weekend, budget),
            (std::vector<Conjunct>{{x, Positive{day("Sa"), {}}}, {x, Positive{day("Su"), {}}}}));
  EXPECT_EQ(normalize(weekday, budget),
            (std::vector<Conjunct>{{x, Negative{.excluded = {day("Sa"), day("Su")}}}}));
}

TEST_F(NormalForms, Section_5_3_UnsatisfiableConjuncts) {
  for (const char* text : {"Sa & Su", "Sa & not Sa", "not x", "Sa & 1", "K & K _"}) {
    EXPECT_TRUE(is<Absurd>(norm(*pattern(text), budget))) << text;
  }
}

TEST(AlgebraCompiler, Section_6_3) {
  expect_tree("match x of y & (Sa | Su) -> e1 y | y & not (Fr | Sa | Su) -> e2 y | default -> d",
              "test x Fr => d | Sa => e1 x | Su => e1 x else e2 x");
}

TEST(AlgebraCompiler, AColumnWithoutHeadsNeedsNoTest) {
  // What is left of `x` only keeps a guard waiting for it.
  expect_tree("match x of absurd -> A | default -> B", "let v2 = (\\v1. x) in B");
}

TEST(AlgebraCompiler, RangesAreCutIntoDisjointPieces) {
  expect_tree("match x of 1..9 & not 5 -> A | 5 | \"s\" -> B | default -> C",
              "test x 1..4 => A | 5 => B | 6..9 => A | \"s\" => B else C");
}

TEST(AlgebraCompiler, NoPieceEndsInASurrogate) {
  expect_tree("match x of 'a'.. & not '\uD7FF' -> A | default -> B",
              "test x 'a'..'\uD7FE' => A | '\uD7FF' => B | '\uE000'..'\U0010FFFF' => A else B");
}

TEST(AlgebraCompiler, BindingsCaptureNothing) {
  EXPECT_EQ(transcript(compile(input("(\\x. match x of y & S x -> (\\x. P x y) x) (S A)"))),
            "P A (S A)");
}

TEST(AlgebraCompiler, AnExponentialNormalFormReachesTheLimit) {
  EXPECT_THROW(compile(input("match x of K" + repeated(" (A | B)", 40) + " -> A")), LimitReached);
}

RC_GTEST_PROP(AlgebraCompiler, PreservesWholePrograms, ()) {
  const Program source = (*generators::test_cases({.invalid_percent = 0})).program;
  RC_PRE(has_any<Match>(source));
  try {
    const Program tree = compile(source);
    RC_ASSERT_FALSE(has_any<Match>(tree));
    RC_ASSERT(fault_in(tree, source, ChoiceReading::Commit) == "");
  } catch (const LimitReached& limit) {
    RC_DISCARD(limit.what());
  }
}

}  // namespace
}  // namespace matchsmith::core::reference::algebra
