#include "generators/core/mutate/mutate.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "generators/core/generate.hpp"
#include "reference/core/check.hpp"
#include "reference/core/evaluator.hpp"
#include "syntax/core/printer.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::generators {
namespace {

Program ancestor(std::uint64_t index) {
  Choices choices = Choices::seeded(7, index);
  return generate(choices, {.invalid_percent = 0, .size = 8}).program;
}

bool runs_to_the_end(const Program& program) {
  if (!reference::check(program).empty()) return false;
  reference::Observer silent;
  reference::Evaluator evaluator(program, {ChoiceReading::Commit, 10'000}, silent);
  return !evaluator.run_definitions() && std::ranges::all_of(program.inputs, [&](const auto& it) {
    const Outcome outcome = evaluator.run_input(*it);
    return !std::holds_alternative<Erred>(outcome) && !std::holds_alternative<Exhausted>(outcome);
  });
}

// Those of `wanted` that none of the first programs made holds.
std::set<std::string> never_made(std::set<std::string> wanted,
                                 const std::function<Program(Choices&)>& make) {
  for (std::uint64_t seed = 0; seed < 6'000 && !wanted.empty(); ++seed) {
    Choices choices = Choices::seeded(seed);
    const Program program = make(choices);
    std::string text;
    for (const Val* val : vals_of(program)) text += print(*val->value) + "\n";
    for (const ExprPtr& input : program.inputs) text += print(*input) + "\n";
    std::erase_if(wanted, [&](const auto& part) { return text.find(part) != std::string::npos; });
  }
  return wanted;
}

std::set<std::string> never_in_mutants(const Program& program, std::set<std::string> wanted) {
  return never_made(std::move(wanted), [&](Choices& choices) { return mutate(program, choices); });
}

TEST(Mutation, EveryDescendantHasASourceText) {
  for (std::uint64_t index = 0; index < 100; ++index) {
    Program program = ancestor(index);
    const Program other = ancestor(index + 1);
    Choices choices = Choices::seeded(index);
    for (int generation = 1; generation <= 20; ++generation) {
      program = generation % 10 == 0  ? trim(program, choices)
                : generation % 4 == 0 ? cross_over(program, other, choices)
                                      : mutate(program, choices);
      const std::string text = print(TestCase{program});
      ASSERT_TRUE(parse_test_case(Source("mutant", text)).program == program) << text;
    }
  }
}

TEST(Mutation, MostResultsAreNewValidAndConclusive) {
  constexpr std::size_t count = 500;
  std::size_t mutants = 0;
  std::size_t children = 0;
  for (std::uint64_t index = 0; index < count; ++index) {
    const Program parent = ancestor(index);
    const auto is_good = [&](const Program& it) { return it != parent && runs_to_the_end(it); };
    Choices choices = Choices::seeded(index);
    mutants += is_good(mutate(parent, choices)) ? 1U : 0U;
    children += is_good(cross_over(parent, ancestor(index + count), choices)) ? 1U : 0U;
  }
  RecordProperty("mutants", std::to_string(mutants));
  RecordProperty("children", std::to_string(children));
  EXPECT_GT(mutants, count * 6 / 10);
  EXPECT_GT(children, count * 6 / 10);
}

TEST(Mutation, TheSameChoicesGiveTheSameMutant) {
  for (std::uint64_t index = 0; index < 20; ++index) {
    Choices first = Choices::seeded(index);
    Choices second = Choices::seeded(index);
    EXPECT_TRUE(mutate(ancestor(index), first) == mutate(ancestor(index), second));
  }
}

TEST(Mutation, ChoicesThatRunOutStillEnd) {
  Choices none = Choices::from_words({});
  EXPECT_FALSE(vals_of(mutate(ancestor(0), none)).empty());
  EXPECT_FALSE(vals_of(mutate(Program{}, none)).empty());
}

TEST(Mutation, EditsClausesPatternsAndInputs) {
  const Program program =
      program_of(R"(val f = \x. case x of Box y -> y | 70..75 -> Low | Odd -> x)", {"f Odd"});
  EXPECT_EQ(never_in_mutants(program, {"of Odd -> x | 70..75", "y -> y | Odd -> x\n", "70..76",
                                       "69..75", "not Odd", "Odd | ", "Box y _", "Box x -> x",
                                       "Odd, when", "if E y. x = Box y", "f 75\n", "f (Box "}),
            std::set<std::string>());
}

TEST(Mutation, EditsGuardsAndArms) {
  const Program program =
      program_of(R"(val f = \x. if E y. x = Box y; y in 70..75 -> test y 71 => One | 72 => Two fi)",
                 {"f (Box 71)"});
  EXPECT_EQ(
      never_in_mutants(program, {"y in 70..75; x = Box y", "Box y = x", "70..74", "y in 70..75 | ",
                                 "72 => Two | 71 => One", "73 => Two", "Two else", "f (Box 72)"}),
      std::set<std::string>());
}

TEST(Mutation, CrossoverTakesRowsDefinitionsAndInputs) {
  const Program ours = program_of(R"(val f = \x. case x of Ours -> One)", {"f Ours"});
  const Program theirs =
      program_of(R"(val g = Two val f = \z. case z of Theirs -> Pair z g)", {"f (Given Two)"});
  EXPECT_EQ(never_made({"Ours -> One | Theirs -> Pair x", "case z of Theirs -> Pair z d0",
                        "d1 (Given Two)", "f (Given Two)"},
                       [&](Choices& choices) { return cross_over(ours, theirs, choices); }),
            std::set<std::string>());
}

}  // namespace
}  // namespace matchsmith::core::generators
