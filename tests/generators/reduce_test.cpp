#include "generators/core/reduce.hpp"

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

using Predicate = std::function<bool(const TestCase&)>;

std::vector<Outcome> outcomes_of(const Program& program,
                                 ChoiceReading reading = ChoiceReading::Commit) {
  reference::Observer silent;
  reference::Evaluator evaluator(program, {reading, 100'000}, silent);
  std::vector<Outcome> outcomes;
  if (!reference::check(program).empty() || evaluator.run_definitions()) return outcomes;
  for (const ExprPtr& input : program.inputs) outcomes.push_back(evaluator.run_input(*input));
  return outcomes;
}

Predicate valid_with(const std::string& text) {
  return [=](const TestCase& it) {
    return print(it.program).find(text) != std::string::npos &&
           reference::check(it.program).empty();
  };
}

std::string reduced(const std::string& definitions, const std::vector<std::string>& inputs,
                    const Predicate& fails) {
  const TestCase test_case{program_of(definitions, inputs)};
  EXPECT_TRUE(fails(test_case));
  return print(reduce(test_case, fails));
}

std::size_t words_in(const std::string& text) {
  std::size_t words = 0;
  bool inside = false;
  for (const char each : text) {
    const bool was_inside = std::exchange(inside, each != ' ' && each != '\n');
    if (inside && !was_inside) ++words;
  }
  return words;
}

TEST(Reduce, BringsProgramsThatTellTheReadingsApartDownToOneSmallDefinition) {
  const Predicate readings_differ = [](const TestCase& it) {
    const std::vector<Outcome> committed = outcomes_of(it.program);
    return !committed.empty() && committed != outcomes_of(it.program, ChoiceReading::Retry);
  };
  std::set<std::string> texts;
  for (std::uint64_t index = 0, found = 0; found < 12; ++index) {
    Choices choices = Choices::seeded(1, index);
    const TestCase test_case = generate(choices, profile_named("valid").value());
    if (!readings_differ(test_case)) continue;
    ++found;
    const TestCase small = reduce(test_case, readings_differ);
    EXPECT_TRUE(readings_differ(small));
    EXPECT_EQ(small.program.inputs.size(), 1U);
    EXPECT_LE(words_in(print(small.program)), 32U) << print(small);
    EXPECT_EQ(parse_test_case(Source("reduced", print(small))), small);
    if (found == 1) {
      EXPECT_EQ(reduce(test_case, readings_differ), small);
    }
    texts.insert(print(small));
  }
  EXPECT_LT(texts.size(), 12U);
}

TEST(Reduce, GivesOneTextForOneFaultWhateverTheNames) {
  const Predicate fails = valid_with("absurd");
  const std::string text = "val f = case A of absurd -> A\n";
  EXPECT_EQ(reduced("data Shape = Circle Int | Dot val unused = 3 "
                    "val area = \\shape. \\scale. case shape of Dot -> 0 | Circle (radius & not "
                    "absurd) -> * radius scale",
                    {"area Dot 1", "area (Circle 2) 3"}, fails),
            text);
  EXPECT_EQ(reduced("val print = \\t. join j u = (match u of Wrap (Some absurd) -> u | default -> "
                    "t) in jump j t",
                    {}, fails),
            text);
}

TEST(Reduce, ChangesAValueAndThePatternThatTakesItApartTogether) {
  const Predicate gives_seven = [](const TestCase& it) {
    return outcomes_of(it.program) == std::vector<Outcome>{Returned{"7"}} &&
           valid_with("case")(it) && print(it.program).find('7') == std::string::npos &&
           print(*it.program.inputs[0]).starts_with("f");
  };
  EXPECT_EQ(reduced("val f = \\tree. case tree of Node (Leaf a) (Pair n b) c -> n",
                    {"f (Node (Leaf 1) (Pair 7 2) 3)"}, gives_seven),
            "val f = \\x. case A of _ -> x\n\n# input: f 7\n");
}

TEST(Reduce, KeepsANameThatTheFailureNeeds) {
  EXPECT_EQ(reduced("val outer = \\first. \\x17. x17", {}, valid_with("x17. x17")),
            "val f = \\x17. x17\n");
}

TEST(Reduce, KeepsEachInputWithItsExpectation) {
  TestCase test_case{program_of("", {"A", "B", "C"}), {{"A", {}}, {"wrong", {}}, {"C", {}}}};
  const TestCase small = reduce(test_case, [](const TestCase& it) {
    return std::ranges::count(it.expectations, Expectation{"wrong", {}}) > 0;
  });
  EXPECT_EQ(print(small), "# input: A\n# expect: wrong\n");
}

TEST(Reduce, AsksNoMoreOftenThanAllowed) {
  Choices choices = Choices::seeded(1, 1);
  const TestCase test_case = generate(choices, profile_named("large").value());
  for (const std::size_t allowed : {0U, 25U}) {
    std::size_t asked = 0;
    const auto never = [&](const TestCase&) {
      ++asked;
      return false;
    };
    EXPECT_EQ(reduce(test_case, never, {allowed}), test_case);
    EXPECT_EQ(asked, allowed);
  }
}

TEST(Reduce, CutsDownWideAndDeepProgramsInFewAttempts) {
  std::string wide;
  std::string clauses = "_ -> A";
  for (int index = 0; index < 1000; ++index) {
    wide += "val v" + std::to_string(index) + " = A ";
    clauses += " | " + (index == 617 ? "absurd" : std::to_string(index)) + " -> B";
  }
  const std::string deep =
      repeated("(S ", 10'000) + "(case A of absurd -> B)" + repeated(")", 10'000);
  const std::string deep_pattern = repeated("(S ", 10'000) + "absurd" + repeated(")", 10'000);
  for (const std::string& text : {wide + "val f = \\x. case x of " + clauses, "val f = " + deep,
                                  "val f = case A of " + deep_pattern + " -> B"}) {
    EXPECT_EQ(print(reduce({program_of(text)}, valid_with("absurd"), {300})),
              "val f = case A of absurd -> A\n");
  }
}

}  // namespace
}  // namespace matchsmith::core::generators
