// What compiled decisions give and print.
#include <gtest/gtest.h>

#include "tests/optimized/running.hpp"

namespace matchsmith::core::optimized {
namespace {

// The compiler decides tests of known values itself, so each decision runs both on the value as
// written and on the value passed as an argument.
void expect_results(const std::string& decision, const std::string& value,
                    const std::string& on_commit, const std::string& on_retry) {
  SCOPED_TRACE(decision + " on " + value);
  const std::string passed = "(\\s. " + decision + ") (" + value + ")";
  const std::string written = "if E s. s = " + value + " -> " + decision + " fi";
  for (const std::string& input : {passed, written}) {
    EXPECT_EQ(run(input, commit), on_commit);
    EXPECT_EQ(run(input, retry), on_retry);
  }
  if (!decision.starts_with("case s of")) return;
  const std::string known = "case " + value + decision.substr(6);
  EXPECT_EQ(run(known, commit), on_commit);
  EXPECT_EQ(run(known, retry), on_retry);
}

void expect_result(const std::string& decision, const std::string& value,
                   const std::string& result) {
  expect_results(decision, value, result, result);
}

TEST(Results, FirstClauseThatMatchesWins) {
  const std::string decision = "case s of P A y -> L y | P x B -> R x | P _ _ -> Neither";
  expect_result(decision, "P A B", "L B");
  expect_result(decision, "P C B", "R C");
  expect_result(decision, "P C C", "Neither");
  expect_result(decision, "P A", "fail");
}

TEST(Results, OverlappingRangesAreCut) {
  const std::string decision =
      "case s of 3..5 -> A | ..3 -> B | 9223372036854775807 -> C | 5.. -> D | 'a'..'z' -> F "
      "| \"a\" -> G | 2..1 -> Never | _ -> H";
  const std::vector<std::pair<std::string, std::string>> results{
      {"-9223372036854775808", "B"}, {"2", "B"},   {"3", "A"},     {"5", "A"},   {"6", "D"},
      {"9223372036854775807", "C"},  {"'q'", "F"}, {"\"a\"", "G"}, {"'A'", "H"}, {"\\x. x", "H"}};
  for (const auto& [value, result] : results) expect_result(decision, value, result);
}

TEST(Results, ReadingsDifferWhenALaterGuardLooksAtTheChoice) {
  expect_results("if E x. (x = A | x = B); x = s -> Yes [] -> No fi", "B", "No", "Yes");
  expect_results("case s of (P x _ | P _ x) & when > x 5 -> x | _ -> No", "P 1 7", "No", "7");
  expect_results("case s of not (not (P x _) & not (P _ x)), when > x 5 -> x | _ -> No", "P 1 7",
                 "No", "7");
}

TEST(Results, LatestChoiceIsResumedFirst) {
  expect_results(
      "case s of P (P a _ | P _ a) (P b _ | P _ b) & when > (+ a b) 11 -> P a b | _ -> No",
      "P (P 1 2) (P 10 20)", "No", "P 1 20");
}

TEST(Results, ChoiceInsideNegationIsNotResumedFromOutside) {
  expect_results("case s of not ((P x _ | P _ x) & when > x 5) -> Small | _ -> Large", "P 1 7",
                 "Small", "Large");
  expect_result("case s of not ((P x _ | P _ x) & when > x 5), when false -> A | _ -> B", "P 7 1",
                "B");
}

TEST(Results, GuardsAreSolvedWhenReady) {
  expect_result("if E x y. > y 1; P x (+ x 1) = s; y = * x 2 -> y fi", "P 3 4", "6");
  expect_result("if E x y. P (+ y 1) y = s -> y [] -> No fi", "P 3 4", "No");
  expect_result("if E x. P x x = s -> x [] -> No fi", "P (K 1) (K 1)", "K 1");
  expect_result("if E x y. (x = y | x = 2); y = s; x in 1..1 -> x fi", "1", "1");
}

TEST(Results, FailingBodyDoesNotFallThrough) {
  expect_result("if s = A -> fail [] -> No fi", "A", "fail");
  expect_result("if s = fail -> A [] -> No fi", "A", "No");
}

TEST(Results, WhenRejectsFalseButAGuardDoesNot) {
  expect_result("case s of x & when x -> Yes | _ -> No", "False", "No");
  expect_result("if s -> Yes [] -> No fi", "false", "Yes");
}

TEST(Results, MatchTakesItsOneClauseOrTheDefault) {
  const std::string decision = "match s of K (x & not 0) -> x | K 0 -> Zero | default -> Other";
  expect_result(decision, "K 1", "1");
  expect_result(decision, "K 0", "Zero");
  expect_result(decision, "K", "Other");
}

TEST(Results, NamesAreNotCaptured) {
  expect_result("(\\x. case s of P x A -> x | P y _ -> (\\x1. P x (P y x1)) 3) 1", "P 2 B",
                "P 1 (P 2 3)");
  expect_result("(\\x. case s of not (K x) -> x) 1", "A", "1");
  EXPECT_EQ(
      run("val g = 1 val _ = 2", "(\\s. case s of P g _ -> g | Q h _ -> P g (P h _)) (Q 3 4)"),
      "P 1 (P 3 2)");
}

TEST(Results, FailureSurvivesAValNamedFail) {
  EXPECT_EQ(run("val fail = 1", "case fail of 2 -> A"), "fail");
  EXPECT_EQ(run("val fail = 1", "if fi"), "fail");
  EXPECT_EQ(run("val fail = 1", "if fail = 2 -> A [] fail = + fail 1 -> B fi"), "fail");
}

TEST(Results, JumpsLeaveDecisions) {
  expect_result("join j x = K x in case s of (L y | R y) -> jump j y | _ -> jump j s", "R 1",
                "K 1");
}

TEST(Effects, ScrutineePrintsEverything) {
  EXPECT_EQ(run("case P (print 1) (print 1) of _ -> A"), "1; 1; A");
  EXPECT_EQ(run("case P (print 1) fail of _ -> print 2"), "1; fail");
  EXPECT_EQ(run("case print 1 of absurd -> A"), "1; fail");
}

TEST(Effects, CallIsMadeOnceAndOnlyWhenTheRulesMakeIt) {
  const std::string loud = "val f = \\x. let _ = print x in x";
  EXPECT_EQ(run(loud, "if f 1 = 2 -> A [] f 1 = 1 -> B [] f 3 -> C fi"), "1; B");
  EXPECT_EQ(run(loud, "case f 1 of 2 -> A | 1 <- f 1 -> B"), "1; B");
}

TEST(Effects, NoErrorIsRaisedEarly) {
  expect_result("if s = 0 -> Zero [] div 1 s = 1 -> One fi", "0", "Zero");
  expect_result("if E x. s = P A x; x = x -> Yes [] -> No fi", "P B (\\x. x)", "No");
  EXPECT_EQ(run("val f = \\s. if s = A -> 1 [] g = 2 -> 2 fi val r = f A val g = 2", "r"), "1");
  EXPECT_EQ(run("val f = \\s. if g = 2 -> 2 fi val r = f A val g = 2", "r"),
            "halt: error: `g` is used before it has a value");
}

}  // namespace
}  // namespace matchsmith::core::optimized
