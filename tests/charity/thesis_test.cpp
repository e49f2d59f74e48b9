// The worked translations of chapter 5, and what the DAGs make of the same programs.
#include <gtest/gtest.h>

#include <thread>

#include "optimized/charity/machine.hpp"
#include "oracles/charity/verdicts.hpp"
#include "syntax/charity/printer.hpp"
#include "tests/charity/support.hpp"

namespace matchsmith::charity {
namespace {

std::string last_definition_translated(const std::string& file) {
  const Program core = reference::translate(program_of(corpus_file(file))).core;
  return print(Term{term::Apply{core.definitions.back().cases, Term{Unit{}}}}, core);
}

TEST(CharityThesis, FattenFillsTheNullTermsOfSection513) {
  EXPECT_EQ(last_definition_translated("thesis/generalized_guards.ch"),
            "{ s1 v11 => { x => { a1 v4 => ff | a2 v5 => h a2 | a3 v6 => ff } f x } v11 "
            "| s2 v12 => { x1 => { a1 v8 => h a1 | a2 v9 => ff | a3 v10 => ff } g x1 } v12 } ()");
}

TEST(CharityThesis, TheRangesOfSection516AreSplitAt6And2And7And11) {
  EXPECT_EQ(
      last_definition_translated("thesis/ranges.ch"),
      "{ v1 => { true => { true => 1 | false => 1 } lt_int(v1, 2) | false => { true => 3 | false "
      "=> { true => 2 | false => 3 } lt_int(v1, 11) } lt_int(v1, 7) } lt_int(v1, 6) } ()");
}

// In the order of a walk from the root, and the length of the longest path.
std::size_t collect_bounds(optimized::NodeId id, const optimized::Code& code,
                           std::vector<std::int64_t>& bounds) {
  const auto* less = std::get_if<optimized::node::Less>(&code.nodes[id]);
  if (less == nullptr) return 0;
  bounds.push_back(less->bound);
  const std::size_t below = collect_bounds(less->below, code, bounds);
  return 1 + std::max(below, collect_bounds(less->other, code, bounds));
}

TEST(CharityDag, Section516HasNoRedundantComparison) {
  const Program program = program_of(corpus_file("thesis/ranges.ch"));
  const optimized::Code code = optimized::compile(program);
  std::vector<std::int64_t> bounds;
  EXPECT_EQ(collect_bounds(code.decisions.front().root, code, bounds), 2);
  EXPECT_EQ(bounds, (std::vector<std::int64_t>{7, 6, 11}));
  EXPECT_EQ(oracles::redundancy_in(code.decisions.front(), code), "");
}

TEST(CharityDag, RangeTestsAreBalanced) {
  std::string text = "def f = ";
  for (int i = 0; i < 1022; ++i) text += std::to_string(i) + " => " + std::to_string(i) + " | ";
  const Program program = program_of(text + "_ => 0.");
  const optimized::Code code = optimized::compile(program);
  std::vector<std::int64_t> bounds;
  EXPECT_EQ(collect_bounds(code.decisions.front().root, code, bounds), 10);
}

TEST(CharityDag, SubtreesThatTheTranslationCopiesAreShared) {
  std::string text = "def f = ";
  for (int i = 0; i < 7; ++i)
    text += "x => { 0 => 1 | 2 => 3 } sub_int(x, " + std::to_string(i) + ") | ";
  const Program program = program_of(text + "_ => 0. f 8.");
  const optimized::Code code = optimized::compile(program);
  EXPECT_LT(code.nodes.size(), 70);
  EXPECT_GT(print(reference::translate(program).core).size(), 100'000);
  EXPECT_EQ(oracles::describe(optimized::run(program, code, 0, {test_fuel})), "3");
}

TEST(CharityEvaluator, FoldsAndMapsAMillionElementsOnASmallStack) {
  const Program program = program_of(corpus_file("programs/sorting.ch") +
                                     "{| nil: () => 0 | cons: p => add_int p |} list{_ => 1} "
                                     "tenfold tenfold tenfold tenfold tenfold tenfold [1].");
  const optimized::Code code = optimized::compile(program);
  std::string value;
  // A plain thread has 8 MiB, where the tests have gigabytes.
  std::thread([&] {
    value = oracles::describe(optimized::run(program, code, 2, {optimized::default_fuel}));
  }).join();
  EXPECT_EQ(value, "1000000");
}

}  // namespace
}  // namespace matchsmith::charity
