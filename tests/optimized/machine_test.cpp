// The machine: values, errors, calls, memory and limits.
#include <gtest/gtest.h>

#include "tests/optimized/running.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::optimized {
namespace {

constexpr std::string_view lists = R"(
  val upto = \n. case n of 0 -> Nil | _ -> Cons n (upto (- n 1))
  val sum = \list. \total. case list of Nil -> total | Cons x rest -> sum rest (+ total x)
  val doubled = \n. \x. case n of 0 -> x | _ -> doubled (- n 1) (P x x)
)";

TEST(Machine, PrintsValuesAsSource) {
  EXPECT_EQ(run(R"(Cons (Some -3) (P "a\n" 'b' (\x. x) (+ 1) (print Nil)))"),
            R"(Nil; Cons (Some -3) (P "a\n" 'b' <function> <function> unit))");
}

TEST(Machine, ArithmeticRoundsDownAndUsesAllBits) {
  EXPECT_EQ(run("P (div -7 2) (mod -7 2) (div 7 -2) (mod 7 -2) (div -6 2) (mod -6 2)"),
            "P -4 1 -4 -1 -3 0");
  EXPECT_EQ(run("P (+ 4611686018427387903 1) (- -4611686018427387904 1)"),
            "P 4611686018427387904 -4611686018427387905");
  EXPECT_EQ(run("let x = - 4611686018427387904 1 in if x = 4611686018427387903 then A else B"),
            "A");
  EXPECT_EQ(run("let x = * 4611686018427387903 2 in if x = 9223372036854775806 then A else B"),
            "A");
  EXPECT_EQ(run("mod -9223372036854775808 -1"), "0");
}

TEST(Machine, ErrorsAreNotCaught) {
  const std::vector<std::pair<std::string, std::string>> errors{
      {"+ 9223372036854775807 1", "integer overflow"},
      {"div -9223372036854775808 -1", "integer overflow"},
      {"mod 1 0", "division by zero"},
      {"+ 'a' 1", "arithmetic needs integers, but got `'a'`"},
      {"< 'a' 1", "only two integers or two characters can be ordered"},
      {"1 2", "`1` is applied, but is not a function"},
      {"let f = K + in if f = f then A else B", "two functions are compared"}};
  for (const auto& [expr, message] : errors) {
    EXPECT_EQ(run("let x = " + expr + " in A unless fail => B"), "error: " + message);
  }
}

TEST(Machine, EvaluatesLeftToRight) {
  EXPECT_EQ(run("1 (print 2)"), "2; error: `1` is applied, but is not a function");
  EXPECT_EQ(run("+ (print 1) fail"), "1; fail");
  EXPECT_EQ(run("val f = \\x. let _ = print x in \\y. y", "f 1 (print 2)"), "1; 2; unit");
  EXPECT_EQ(run("let x = P 1 + in if x = P 2 + then A else B"), "B");
}

TEST(Machine, UnlessCatchesOnlyItsOwnExpression) {
  EXPECT_EQ(run("let x = K (< 2 1) in A unless fail => B"), "B");
  EXPECT_EQ(run("let x = 1 in fail unless fail => B"), "fail");
  EXPECT_EQ(run("if fail = 1 then A else B unless fail => C"), "fail");
  EXPECT_EQ(run("val f = \\x. test x A => 1", "let x = f B in A unless fail => B"), "B");
}

TEST(Machine, ClosuresAndPartialApplications) {
  EXPECT_EQ(run("(\\a. \\b. let c = - a b in \\d. \\e. \\f. P a b c d e f) 5 3 (A) (B) (C)"),
            "P 5 3 2 A B C");
  EXPECT_EQ(run("val f = \\a. \\b. \\c. P a b c", "let g = f 1 in P (g 2 3) (g 4 5)"),
            "P (P 1 2 3) (P 1 4 5)");
  EXPECT_EQ(run("val f = \\x. 1 val f = \\x. + (f x) 1 val + = \\x. A", "P (f 0) (+ 0)"), "P 2 A");
}

TEST(Machine, JumpPassesItsNamesAllAtOnce) {
  EXPECT_EQ(run("val g = 9",
                "K (join j a b c d = P a b c d in let x = 1 in let y = 2 in jump j y x g x)"),
            "K (P 2 1 9 1)");
}

TEST(Machine, WideTestTakesTheFirstArmThatFits) {
  const std::string test =
      "val f = \\x. test x 3..5 => A | 1..9 => B | 4 => C | K y => y | 'a'..'c' => D | K y => F "
      "| \"s\" => G else H";
  EXPECT_EQ(run(test, "P (f 2) (f 4) (f 6) (f 10) (f (K 0)) (f 'b') (f 98) (f \"s\") (f K)"),
            "P B A B H 0 D H G H");
  EXPECT_EQ(run("val f = \\x. test x 1 => A | 2 => B | 3 => C | 5 => D | 6 => F else H",
                "P (f 0) (f 1) (f 4) (f 6) (f 7) (f '\\u{1}')"),
            "P H A H F H H");
}

TEST(Machine, HaltNamesTheDefinition) {
  const Program program = program_of("val a = 1 val b = fail val c = print 1");
  const std::optional<Halt> halt = Machine(program, {}).run_definitions();
  ASSERT_TRUE(halt);
  EXPECT_EQ(describe(halt->outcome), "fail");
  EXPECT_EQ(halt->definition, vals_of(program)[1]->at.span);
}

TEST(Machine, RecursesAMillionDeep) {
  EXPECT_EQ(run(lists, "sum (upto 1000000) 0"), "500000500000");
  EXPECT_EQ(run(lists, "if upto 200000 = upto (+ 1 199999) -> Same fi"), "Same");
}

TEST(Machine, TailCallsRunPastTheDepthLimit) {
  EXPECT_EQ(run("val loop = \\f. \\n. if n = 0 -> Done [] -> f f (- n 1) fi", "loop loop 4100000"),
            "Done");
  EXPECT_EQ(run("val deep = \\n. K (deep n)", "deep 0"),
            "undecided: calls are nested more than 4000000 deep");
}

TEST(Machine, CollectorKeepsWhatIsLive) {
  const std::string churn = std::string(lists) + R"(
    val kept = upto 100
    val churn = \n. \f. case n of
      | 0 -> f 0
      | _ -> let large = + 4611686018427387904 (sum (upto 50) n) in
             churn (- n 1) (\x. + (f x) (- large 4611686018427387904)))";
  EXPECT_EQ(run(churn, "P (churn 2000 (+ 1)) (sum kept 0)"), "P 4551001 5050");
}

TEST(Machine, FuelBoundsLoopsComparisonsAndPrinting) {
  const std::string spent = "undecided: evaluation took more than 1000 steps";
  EXPECT_EQ(run("val f = \\x. f x", "f 0", commit, 1000), spent);
  EXPECT_EQ(run(lists, "doubled 60 A", commit, 1000), spent);
  EXPECT_EQ(run(lists, "let x = doubled 60 A in if x = x then A else B", commit, 1000), spent);
}

}  // namespace
}  // namespace matchsmith::core::optimized
