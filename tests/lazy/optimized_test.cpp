// The decision DAGs, the fast machine, and the warnings.
#include <gtest/gtest.h>

#include "optimized/lazy/machine.hpp"
#include "oracles/lazy/differential.hpp"
#include "tests/lazy/support.hpp"

namespace matchsmith::lazy {
namespace {

optimized::Dag dag_of(const std::string& text) {
  const Program program = program_of(text);
  return optimized::decide(optimized::Planner(program).plan(
                               *std::get<Abstraction>(program.globals[0].value->form).matching))
      .value();
}

std::string fast_value_of(const std::string& text) {
  const Program program = program_of(text);
  return std::get<Returned>(
             optimized::run(program, optimized::compile(program), 0, {}, {optimized::default_fuel})
                 .outcome)
      .value;
}

std::string warnings_of(const std::string& text) {
  std::string all;
  for (const Diagnostic& it : optimized::warnings(program_of(text))) {
    all += std::to_string(Source("", text).position(it.span.begin).line) + " " + it.kind +
           (it.witness ? " " + *it.witness : "") + ";";
  }
  return all;
}

TEST(LazyDag, AWideMatchIsOneSwitch) {
  std::string text;
  for (int i = 0; i < 20'000; ++i) text += "f " + std::to_string(i) + " = 0\n";
  const optimized::Dag dag = dag_of(text);
  EXPECT_EQ(std::get<optimized::node::Switch>(dag.nodes[dag.root].form).arms.size(), 20'000);
}

TEST(LazyDag, BacktrackingRepeatsTestsAndADagDoesNot) {
  const std::string text = "f True True = 1\nf True False = 2\nf False _ = 3";
  const Program program = program_of(text);
  const optimized::Plan plan = optimized::Planner(program).plan(
      *std::get<Abstraction>(program.globals[0].value->form).matching);
  EXPECT_TRUE(oracles::tested_twice(optimized::backtrack(plan)));
  EXPECT_FALSE(oracles::tested_twice(dag_of(text)));
}

TEST(LazyDag, AnExponentialMatchBacktracks) {
  constexpr int half = 24;
  std::string text;
  std::string input = "-- input: f";
  for (int row = 0; row < 2 * half; ++row) {
    text += "f";
    for (int column = 0; column < 2 * half; ++column)
      text += column == row % half || (row >= half && column == row) ? " True" : " _";
    text += row < half ? " | id False = 0\n" : " = " + std::to_string(row) + "\n";
    input += row % half == 5 ? " True" : " False";
  }
  EXPECT_THROW(dag_of(text), std::bad_optional_access);
  EXPECT_EQ(fast_value_of(text + input), std::to_string(half + 5));
  EXPECT_EQ(warnings_of(text), "1 limit;");
}

TEST(LazyFastMachine, SumsAMillionElementsInAnyStyle) {
  for (const char* sum : {"sum", "foldr (+) 0", "foldl (+) 0"})
    EXPECT_EQ(fast_value_of(std::string("-- input: ") + sum + " [1 .. 1000000]"), "500000500000");
  EXPECT_EQ(fast_value_of("-- input: let n = [1 .. 200000] in force n == n"), "True");
}

TEST(LazyWarnings, MissingCasesHaveWitnesses) {
  EXPECT_EQ(warnings_of("f [] _ = 0\nf (_ : _) Nothing = 1"),
            "1 missing (undefined : undefined) (Just undefined);");
  EXPECT_EQ(warnings_of("f x = case x + 1 of { 0 -> 1; 1 -> 2 }"), "1 missing 2;");
  EXPECT_EQ(warnings_of("f x | x > 0 = 1"), "1 missing;");
  EXPECT_EQ(warnings_of("f !x [] = x"), "1 missing;");
}

TEST(LazyWarnings, CompleteMatchesHaveNone) {
  EXPECT_EQ(warnings_of("f !x | x > 0 = 1 | otherwise = if x < 0 then 2 else 3"), "");
  EXPECT_EQ(warnings_of("f (null -> True) = 1\nf (null -> False) = 2"), "");
  EXPECT_EQ(warnings_of("f x | Just y <- x = y\nf Nothing = 0"), "");
}

TEST(LazyWarnings, UnreachableClausesAndGuards) {
  EXPECT_EQ(warnings_of("f _ True = 1\nf True True = 2\nf _ _ = 3"), "2 unreachable;");
  EXPECT_EQ(warnings_of("f x\n | otherwise = 1\n | x = 2"), "3 unreachable-alternative;");
}

}  // namespace
}  // namespace matchsmith::lazy
