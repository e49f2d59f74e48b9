// Each oracle objects to a planted fault within a few generated programs, and to none without one.
#include <gtest/gtest.h>

#include "generators/charity/edit.hpp"
#include "generators/charity/generate.hpp"
#include "generators/from_choices.hpp"
#include "harness/libfuzzer/kit.hpp"
#include "oracles/charity/solver/completeness.hpp"
#include "tests/charity/support.hpp"

namespace matchsmith::charity {
namespace {

using namespace optimized;
using oracles::Implementation;

const oracles::OracleSet oracle_set(oracles::check_with_solver);

std::string generated(std::uint64_t index) {
  Choices choices = Choices::seeded(1, index);
  return generators::generate(choices, generators::Profile::Full);
}

std::string kind_found(const std::string& text, const std::string& oracle,
                       const Implementation& faulty) {
  const CaseReport report = oracle_set.examine(text, {{oracle}, {}, test_fuel}, {}, faulty);
  return report.disagreements.empty() ? "" : report.disagreements.front().kind;
}

// The first case on which the oracle objects to the faulty part, and not to the real one.
std::string first_catch(const std::string& oracle, std::string_view kind,
                        const Implementation& faulty) {
  for (std::uint64_t index = 0; index < 300; ++index) {
    std::string text = generated(index);
    if (kind_found(text, oracle, faulty) == kind && kind_found(text, oracle, {}).empty())
      return text;
  }
  ADD_FAILURE() << oracle << " finds no " << kind;
  return "";
}

Implementation with_code(const std::function<void(Code&)>& change) {
  return {[=](const Program& program, const DagOptions& options) {
    Code code = compile(program, options);
    change(code);
    return code;
  }};
}

// Only between two leaves, so that no run falls off a complete match.
Implementation with_comparisons(const std::function<void(node::Less&)>& change) {
  return with_code([=](Code& code) {
    for (std::uint32_t i = 0; i < code.nodes.size(); ++i) {
      auto* it = std::get_if<node::Less>(&code.nodes[NodeId{i}]);
      if (it != nullptr && std::holds_alternative<node::Leaf>(code.nodes[it->below]) &&
          std::holds_alternative<node::Leaf>(code.nodes[it->other]))
        change(*it);
    }
  });
}

const Implementation off_by_one = with_comparisons([](node::Less& it) { ++it.bound; });

TEST(CharityFaults, ABoundThatIsOffByOne) {
  first_catch("optimized", failure_kinds::wrong_result, off_by_one);
  first_catch("backtracking", failure_kinds::wrong_result, off_by_one);
  first_catch("trees", failure_kinds::repeated_test, off_by_one);
}

TEST(CharityFaults, ALimitOnSomethingSmall) {
  const std::string text = "def f = 1 => 2 | _ => 3.\nf 1.";
  const Implementation stopped{
      [](const Program&, const DagOptions&) -> Code { throw LimitReached("too deep"); }};
  const Implementation backtracking{[](const Program& program, const DagOptions&) {
    return compile(program, {.node_budget = 0});
  }};
  EXPECT_EQ(kind_found(text, "optimized", {}), "");
  EXPECT_EQ(kind_found(text, "optimized", stopped), failure_kinds::timeout);
  EXPECT_EQ(kind_found(text, "trees", backtracking), failure_kinds::timeout);
}

TEST(CharityFaults, ALostPhrase) {
  const Implementation lost = with_comparisons([](node::Less& it) { it.below = it.other; });
  first_catch("trees", failure_kinds::repeated_test, lost);
  first_catch("solver", failure_kinds::wrong_diagnostic, lost);
  first_catch("witnesses", failure_kinds::wrong_diagnostic, lost);
}

TEST(CharityFaults, AWrongVerdictOfCompleteness) {
  first_catch("completeness", failure_kinds::wrong_diagnostic, with_code([](Code& code) {
                for (Decision& it : code.decisions) it.may_fail = false;
              }));
  Implementation lenient;
  lenient.translate = [](const Program& program, std::optional<reference::Erratum> kept) {
    reference::Translation made = reference::translate(program, kept);
    for (auto& it : made.is_complete) it.second = true;
    return made;
  };
  first_catch("solver", failure_kinds::wrong_diagnostic, lenient);
}

TEST(CharityFaults, AWrongExample) {
  const std::string text = "def f = true => 1.";
  EXPECT_EQ(kind_found(text, "witnesses", {}), "");
  for (const char* example : {"true", "nothing"}) {
    Implementation faulty;
    faulty.diagnose = [=](const Program& program, const reference::Typing& typing,
                          const Code& code) {
      Diagnostics all = oracles::diagnose(program, typing, code);
      all.front().witness = example;
      return all;
    };
    EXPECT_EQ(kind_found(text, "witnesses", faulty), failure_kinds::wrong_diagnostic);
  }
}

TEST(CharityFaults, ATranslationThatTranslatesNothing) {
  Implementation idle;
  idle.translate = [](const Program& program, std::optional<reference::Erratum> kept) {
    return reference::Translation{program, reference::translate(program, kept).is_complete};
  };
  first_catch("translation", failure_kinds::invalid_output, idle);
}

TEST(CharityFaults, WrongExpectations) {
  EXPECT_EQ(kind_found("1. % expect: 1 : char", "expectations", {}), failure_kinds::wrong_result);
  EXPECT_EQ(kind_found("code 1.", "expectations", {}), failure_kinds::wrong_diagnostic);
  EXPECT_EQ(kind_found("% error: missing\n1.", "expectations", {}),
            failure_kinds::wrong_diagnostic);
  EXPECT_EQ(kind_found("% refutes: thesis/capture\n1.", "expectations", {}),
            failure_kinds::wrong_result);
  EXPECT_EQ(kind_found("(", "round-trip", {}), failure_kinds::round_trip);
}

TEST(CharityGenerator, HidesBuiltInNamesAndReachesMostPhrases) {
  std::string all;
  std::uint64_t reachable = 0;
  std::uint64_t reached = 0;
  constexpr std::uint64_t programs = 200;
  for (std::uint64_t index = 0; index < programs; ++index) {
    const std::string text = generated(index);
    const CaseReport report = oracle_set.examine(text, {{"witnesses"}, {}, test_fuel});
    reachable += report.coverage.reachable_clauses;
    reached += report.coverage.reached_clauses;
    all += text;
  }
  EXPECT_GE(100 * reached, 80 * reachable);
  // The share is not won by programs with few phrases.
  EXPECT_GT(reachable, 19 * programs);
  EXPECT_TRUE(all.find("{lt_") != std::string::npos || all.find("{p0}") != std::string::npos);
}

TEST(CharityReducer, LeavesAFewLines) {
  const auto fails = [](const std::string& it) {
    return kind_found(it, "optimized", off_by_one) == failure_kinds::wrong_result;
  };
  const std::string small = generators::reduce(
      program_of(first_catch("optimized", failure_kinds::wrong_result, off_by_one)), fails);
  EXPECT_LT(small.size(), 250) << small;
  EXPECT_TRUE(fails(small));
}

TEST(CharityReducer, RemovesADestructorEverywhere) {
  const auto fails = [](const std::string& it) {
    return kind_found(it, "expectations", {}).empty() && it.find("(| ") != std::string::npos &&
           it.find("kept") != std::string::npos;
  };
  const std::string small = generators::reduce(
      program_of("data C -> s = kept: C -> int | idle: C -> C. (| x => kept: 1 | idle: x |) 0."),
      fails);
  EXPECT_EQ(small.find("idle"), std::string::npos) << small;
  EXPECT_TRUE(fails(small));
}

TEST(CharityProperties, GeneratedProgramsAreTypedAndCompleteAndAgree) {
  EXPECT_TRUE(rc::check([] {
    const std::string text = *from_choices<std::string>(
        [](Choices& it) { return generators::generate(it, generators::Profile::Complete); });
    const CaseReport report = oracle_set.examine(
        text, {{"optimized", "translation", "completeness", "expectations"}, {}, test_fuel});
    RC_ASSERT(report.disagreements.empty() && report.undecided.empty() && !report.invalid);
  }));
}

TEST(CharityMutants, AreTypedAndPassTheOracles) {
  const FuzzTarget target = programs_target_of(fuzz_kit());
  std::string text = generated(0);
  std::set<std::string> seen;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Breeding breeding{Choices::seeded(seed), 4096,
                      [](std::string_view it) { return std::string(it); }};
    const std::string next = target.mutate(text, breeding);
    if (next.empty()) continue;
    seen.insert(text = next);
    EXPECT_TRUE(target.examine(text, {{"optimized", "translation", "completeness"}, {}, test_fuel})
                    .value()
                    .report.disagreements.empty())
        << text;
  }
  EXPECT_GT(seen.size(), 25);
}

}  // namespace
}  // namespace matchsmith::charity
