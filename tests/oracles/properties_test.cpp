// The fuzzer's oracles as RapidCheck properties.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "generators/core/rapidcheck.hpp"
#include "oracles/core/examine.hpp"
#include "syntax/core/json.hpp"
#include "syntax/core/printer.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::oracles {
namespace {

std::string first_disagreement(const TestCase& test_case, const std::string& oracle) {
  const CaseReport report = examine(print(test_case), {{oracle}, {"commit", "retry"}, 200'000});
  if (report.disagreements.empty()) return "";
  const Disagreement& it = report.disagreements.front();
  return it.kind + " on " + it.input + ": expected " + it.expected + ", got " + it.actual;
}

class Property : public testing::TestWithParam<std::string> {};

std::vector<std::string> our_oracles() {
  std::vector<std::string> names;
  for (const OracleInfo& oracle : oracle_table()) {
    if (oracle.target == "matchsmith") names.push_back(oracle.name);
  }
  return names;
}

TEST_P(Property, HoldsOfGeneratedPrograms) {
  // `depth` makes dozens of long programs of each case, and `prove-variants` dozens of proofs.
  const std::size_t period = GetParam() == "depth" || GetParam() == "prove-variants" ? 16 : 1;
  std::size_t count = 0;
  EXPECT_TRUE(rc::check([&] {
    const TestCase test_case = *generators::test_cases({});
    if (count % period == period / 2) RC_ASSERT(first_disagreement(test_case, GetParam()) == "");
    ++count;  // A failure skips this, so every step of shrinking is judged.
  }));
}
INSTANTIATE_TEST_SUITE_P(Oracles, Property, testing::ValuesIn(our_oracles()));

TEST(Properties, AFalseOneFailsAndShrinks) {
  std::size_t first = 0;
  std::size_t last = 0;
  EXPECT_FALSE(rc::check([&] {
    const TestCase test_case = *generators::test_cases({});
    if (first_disagreement(test_case, "thesis/match-any").empty()) return;
    last = print(test_case).size();
    if (first == 0) first = last;
    RC_FAIL("a counterexample");
  }));
  EXPECT_LT(last, first);
}

RC_GTEST_PROP(Properties, JsonReadsBack, ()) {
  const Program program{(*generators::test_cases({})).program.definitions, {}};
  RC_ASSERT(print(program_of(text_from_json(Source("f.json", to_json(program))))) ==
            print(program));
}

}  // namespace
}  // namespace matchsmith::core::oracles
