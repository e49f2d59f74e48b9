// What guides the core targets besides edges.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "generators/core/mutate/mutate.hpp"
#include "harness/libfuzzer/core/offspring.hpp"
#include "harness/libfuzzer/core/targets.hpp"

namespace matchsmith::core {
namespace {

std::set<Feature> features_of(const std::string& text) {
  const Guidance guidance =
      differential_target().examine(text, {{"compiled"}, {"commit"}, 10'000}).value();
  EXPECT_FALSE(guidance.report.invalid) << text;
  return {guidance.features.begin(), guidance.features.end()};
}

bool adds_a_feature(const std::string& text, const std::string& to) {
  return !std::ranges::includes(features_of(to), features_of(text));
}

std::string with_rows(const std::string& rows, const std::string& input = "f Other") {
  return "val f = \\x. case x of " + rows + "\n# input: " + input + "\n";
}

TEST(Features, NamesAndFarNumbersAddNothing) {
  EXPECT_FALSE(adds_a_feature(with_rows("10 -> A | 20 -> B"), with_rows("300 -> C | 500 -> D")));
}

TEST(Features, HeadsThatMeetInANewWayAreNew) {
  const std::string plain = with_rows("10 -> A | 'a' -> B");
  EXPECT_TRUE(adds_a_feature(with_rows("97 -> A | 'a' -> B"), plain));
  EXPECT_TRUE(adds_a_feature(with_rows("10 -> A | \"a\" -> B"), plain));
  EXPECT_TRUE(
      adds_a_feature(with_rows("1..5 -> A | 6..9 -> B"), with_rows("1..4 -> A | 6..9 -> B")));
}

TEST(Features, AnInputThatTakesOtherRulesIsNew) {
  const std::string rows = "(A | B) -> 1 | _ -> 2";
  EXPECT_TRUE(adds_a_feature(with_rows(rows, "f B"), with_rows(rows, "f A")));
}

TEST(Features, ADagThatSharesABodyIsNew) {
  EXPECT_TRUE(adds_a_feature(with_rows("P A A -> 1 | P y _ -> Q (Q y y) (Q y y)"),
                             with_rows("P A _ -> 1 | P y _ -> Q (Q y y) (Q y y)")));
}

TEST(Focus, KeepsOneFunctionWithItsNeedsAndItsInputs) {
  const auto program_of = [](const std::string& text) {
    return test_case_in(text).value().program;
  };
  const std::string declared = "data T = A | B\n";
  const Program whole = program_of(declared + "val k = A\nval f = \\x. k\nval g = \\x. x\n" +
                                   "# input: f A\n# input: g A\n# input: f B\n");
  std::set<std::string> parts;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Choices choices = Choices::seeded(seed);
    parts.insert(print(TestCase{generators::focus(whole, choices)}));
  }
  const std::set<std::string> wanted{
      print(TestCase{
          program_of(declared + "val k = A\nval f = \\x. k\n# input: f A\n# input: f B\n")}),
      print(TestCase{program_of(declared + "val g = \\x. x\n# input: g A\n")})};
  EXPECT_EQ(parts, wanted);
}

}  // namespace
}  // namespace matchsmith::core
