// The shape of compiled trees.
#include <gtest/gtest.h>

#include "syntax/core/printer.hpp"
#include "tests/optimized/running.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::optimized {
namespace {

TEST(Trees, FirstTestOfALocationHasEveryArm) {
  EXPECT_EQ(tree_of("if x = A; y = B -> 1 [] x = C -> 2 [] K = x -> 3 fi"),
            "test x A => (test y B => 1) | C => 2 | K => 3");
}

TEST(Trees, AliasesAreOneLocation) {
  EXPECT_EQ(tree_of("case s of a & b -> if a = A; b = A -> 1 [] b = B -> 2 fi"),
            "test s A => 1 | B => 2");
}

TEST(Trees, TestsTheColumnThatMoreRowsNeed) {
  EXPECT_EQ(tree_of("case P x y of P A A -> 1 | P _ B -> 2"),
            "test y A => (test x A => 1) | B => 2");
}

TEST(Trees, AdjacentIntervalsAreMerged) {
  EXPECT_EQ(tree_of("case s of 4 -> A | 1 | 2 | 3..6 -> B | not ..9 & 0.. -> C"),
            "test s 1..3 => B | 4 => A | 5..6 => B | 10.. => C");
}

TEST(Trees, EqualBodiesAndSubtreesAreJoins) {
  EXPECT_EQ(tree_of("case s of L x -> f x | R y -> f y"),
            "join j x = f x in test s L x => jump j x | R y => jump j y");
  EXPECT_EQ(tree_of("case s of (A | B) -> 1 | _ -> 1"), "1");
}

TEST(Trees, ChoiceIsNotExpanded) {
  EXPECT_EQ(tree_of("case P s t of P (L x _ | R _ x) (A | B) -> f x"),
            "join j x = (join j = f x in test t A => jump j | B => jump j) in "
            "test s L x _ => jump j x | R _ x1 => jump j x1");
}

TEST(Trees, RetryResumesOnlyWhereItCanMatter) {
  const std::string checked = "if E x. (x = a | x = b); f x -> x fi";
  EXPECT_EQ(tree_of(checked), "let _ = f a in a");
  EXPECT_EQ(tree_of(checked, ChoiceReading::Retry),
            "let _ = f a in a unless fail => let _ = f b in b");
  const std::string unchecked = "if E x. (x = a | x = g b); f c -> x fi";
  EXPECT_EQ(tree_of(unchecked, ChoiceReading::Retry), tree_of(unchecked));
}

TEST(Trees, CallsAreSharedAndFused) {
  EXPECT_EQ(tree_of("if f (g x) y = A -> 1 [] f (g x) y = B -> 2 fi"),
            "let v = f (g x) y in test v A => 1 | B => 2");
  EXPECT_EQ(tree_of("if > x 9 -> A [] > x 5 -> B fi"),
            "let v = > x in let _ = v 9 in A unless fail => let _ = v 5 in B");
  EXPECT_EQ(tree_of("if f (\\a. g a x) = A -> 1 [] f (\\b. g b x) = B -> 2 fi"),
            "let v = f (\\a. g a x) in test v A => 1 | B => 2");
}

TEST(Trees, InnerDecisionWithOneWayThroughIsInlined) {
  EXPECT_EQ(tree_of("if x = A -> 1 [] (case K x of K y -> y) = B -> 2 fi"),
            "test x A => 1 | B => 2");
  EXPECT_EQ(tree_of("if f x = A -> 1 [] (if E y. y = f x -> K y fi) = K B -> 2 fi"),
            "let y = f x in test y A => 1 | B => 2");
}

TEST(Trees, WhatCannotFailHasNoUnless) {
  EXPECT_EQ(tree_of("if + x 1 = 2 -> A [] -> B fi"), "let v = + x 1 in test v 2 => A else B");
}

TEST(Trees, ComparisonIsMadeOnce) {
  EXPECT_EQ(tree_of("if x = y; f x -> A [] y = x -> B fi"),
            "if x = y then (let _ = f x in A unless fail => B) else fail");
}

TEST(Trees, InputNamedLikeALaterValIsNotCaptured) {
  const Program program = program_of("val f = case g of x -> \\y. x val g = 1");
  EXPECT_EQ(print(*vals_of(compile(program, with_inputs).program)[0]->value),
            "let x = g in \\y. x");
}

TEST(Trees, SummaryListsReachableClausesAndNodesCarryTheSpan) {
  const Program program =
      program_of("", {"case s of A -> f 1 | A -> case s of _ -> 2 | B | C -> f 3"});
  const Expr& source = *program.inputs[0];
  const std::vector<Clause>& clauses = as<Case>(source)->clauses;
  const Compiled compiled = compile(program, with_inputs);
  ASSERT_EQ(compiled.trees.size(), 1U);
  EXPECT_EQ(compiled.trees[0].span, source.at.span);
  EXPECT_EQ(compiled.trees[0].reachable, std::vector{clauses[0].at.span});
  const Expr& test = *compiled.program.inputs[0];
  EXPECT_EQ(test.at.span, source.at.span);
  EXPECT_EQ(as<core::Test>(test)->arms[0].body->at.span, clauses[0].body->at.span);
}

}  // namespace
}  // namespace matchsmith::core::optimized
