#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "generators/core/rapidcheck.hpp"
#include "reference/core/thesis/translate.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/limits.hpp"
#include "tests/support/programs.hpp"
#include "tests/translations/runs.hpp"

namespace matchsmith::core::reference::thesis {
namespace {

constexpr auto commit = ChoiceReading::Commit;
constexpr auto retry = ChoiceReading::Retry;

Program input(const std::string& expr) { return program_of("", {expr}); }

// The transcript of the translation, or why there is none.
std::string translated(const Program& program, ChoiceReading reading = commit,
                       std::optional<Erratum> erratum = std::nullopt) {
  try {
    return transcript(translate(program, reading, erratum), reading);
  } catch (const Stuck& stuck) {
    return std::string("stuck: ") + stuck.what();
  }
}

TEST(Thesis, TestLooksAtEachListOfMergeOnce) {
  const Program merge =
      input("if xs = Nil -> ys [] ys = Nil -> xs [] xs = Cons; ys = Cons -> Both fi");
  const Program tree = input(
      "test xs Nil => ys | Cons => (test ys Nil => xs | Cons => Both else fail)"
      " else test ys Nil => xs else fail");
  EXPECT_EQ(print(*translate(merge, commit).inputs.front()), print(*tree.inputs.front()));
}

TEST(Thesis, LetUnlessSharesACallBetweenBranches) {
  EXPECT_EQ(translated(input("if print 1 = A -> No [] E x. x = print 1 -> Yes fi")), "1; Yes");
}

TEST(Thesis, LetUnlessLeavesTheCallsOfABody) {
  EXPECT_EQ(translated(input("if E x. x = print 1 -> print 1 fi")), "1; 1; unit");
}

TEST(Thesis, ExpandVconWaitsForTheFieldsOfTheKnownSide) {
  EXPECT_EQ(translated(input("if P A (if fi) = P (div 1 0) B -> No [] -> Yes fi")), "Yes");
}

TEST(Thesis, FollowsTheReadingOfChoice) {
  const Program program = input("if E x. (x = A | x = B); x = B -> Yes [] -> No fi");
  EXPECT_EQ(translated(program, commit), "No");
  EXPECT_EQ(translated(program, retry), "Yes");
}

TEST(Thesis, ARetriedChoiceRepeatsACallThatDependsOnIt) {
  EXPECT_EQ(translated(input("if E x. (x = 1 | x = 2); + x 1 = 3 -> x fi"), retry), "2");
}

TEST(Thesis, FailsWhereTheProgramHidesFail) {
  EXPECT_EQ(translated(program_of("val fail = A", {"if A = B -> C fi"})), "fail");
  EXPECT_EQ(translated(input("(\\fail. if fail = B -> C fi) A")), "fail");
  EXPECT_EQ(translated(program_of("val fail = A", {"if fail = A -> C fi"})), "C");
}

TEST(Thesis, ManyIndependentBranchesStayWithinTheBudget) {
  std::string branches;
  for (int i = 0; i < 500; ++i) {
    branches += "+ 1 " + std::to_string(i) + " = 500; + 2 " + std::to_string(i) + " -> Found [] ";
  }
  EXPECT_EQ(translated(input("if " + branches + "-> Missed fi")), "Found");
}

TEST(Thesis, AnExponentialTreeReachesTheLimit) {
  const Program program = input("\\x. if " + repeated("(x = 1 | x = 2 | f x);", 40) + " -> A fi");
  EXPECT_NO_THROW(translate(program, commit));
  EXPECT_THROW(translate(program, retry), LimitReached);
}

struct Counterexample {
  Erratum erratum;
  std::string source;
  std::string right;
  std::string as_printed;
};

TEST(Thesis, EachErratumHasACounterexampleThatTheRepairSurvives) {
  const std::vector<Counterexample> counterexamples{
      {Erratum::GuardOrder, "if E x. (x = A | x = B); x = B -> Yes [] -> No fi", "No", "Yes"},
      {Erratum::ChoiceExpansion, "if E x. (x = A | x = B); x = B -> Yes [] -> No fi", "No", "Yes"},
      {Erratum::ChoiceLosesGuards, "if (A | A); A = B -> Yes [] -> No fi", "No", "Yes"},
      {Erratum::MatchAny, "if 1 = 1 -> Yes [] -> No fi", "Yes", "No"},
      {Erratum::ElimVcon, "if E x. x = A -> Yes [] -> No fi", "Yes", "No"},
      {Erratum::ElimVcon, "if < 1 2 = true -> Yes [] -> No fi", "Yes", "No"},
      {Erratum::LetCapture, "(\\x. if E x. x = 1; x = 2 -> No [] -> x fi) 0", "0", "1"},
      {Erratum::LetEarly, "if 1 = 1 -> Yes [] E x. x = print 2 -> No fi", "Yes", "2; Yes"},
      {Erratum::MissingRules, "if A -> Yes fi", "Yes",
       "stuck: no rule compiles a guard that is an expression"},
      {Erratum::MissingRules, "(\\x. if E y. x = y; y = 1 -> Yes fi) 1", "Yes",
       "stuck: no rule compiles a known name equal to an unknown one"},
  };
  for (const ErratumEntry& entry : errata()) {
    SCOPED_TRACE(entry.name);
    std::size_t tried = 0;
    for (const Counterexample& example : counterexamples) {
      if (example.erratum != entry.erratum) continue;
      ++tried;
      const Program program = input(example.source);
      EXPECT_EQ(transcript(program), example.right);
      EXPECT_EQ(translated(program), example.right);
      EXPECT_EQ(translated(program, commit, entry.erratum), example.as_printed);
    }
    EXPECT_GT(tried, 0U);
  }
}

TEST(Thesis, EveryErratumStillCompilesPlainTests) {
  const Program program =
      input("(\\s. if E a. s = Square a -> * a a [] E w h. s = Box w h -> * w h fi) (Box 2 3)");
  for (const ErratumEntry& entry : errata()) {
    EXPECT_EQ(translated(program, commit, entry.erratum), "6") << entry.name;
  }
}

TEST(Comparison, RejectsAWrongResultAnExtraPrintAndALostPrint) {
  const Program printing = input("let x = print 1 in A");
  EXPECT_EQ(fault_in(input("B"), input("A"), commit), "B instead of A");
  EXPECT_EQ(fault_in(printing, input("A"), commit), "1; A instead of A");
  EXPECT_EQ(fault_in(input("A"), printing, commit), "A instead of 1; A");
  EXPECT_EQ(fault_in(input("A"), input("if print 1 -> A fi"), commit), "");
}

RC_GTEST_PROP(Thesis, Theorem_5_1_HoldsOnceRepaired, ()) {
  const Program source = (*generators::test_cases({.invalid_percent = 0})).program;
  for (const ChoiceReading reading : {commit, retry}) {
    try {
      const Program tree = translate(source, reading);
      RC_ASSERT_FALSE((has_any<IfFi, Case, Match>(tree)));
      RC_ASSERT(fault_in(tree, source, reading) == "");
    } catch (const LimitReached& limit) {
      RC_DISCARD(limit.what());
    }
  }
}

}  // namespace
}  // namespace matchsmith::core::reference::thesis
