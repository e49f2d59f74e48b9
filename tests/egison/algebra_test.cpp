// Each oracle that does not trust the library finds a fault in it, though both engines read it.
#include <gtest/gtest.h>

#include "generators/egison/calls.hpp"
#include "generators/egison/edit.hpp"
#include "generators/egison/generate.hpp"
#include "oracles/egison/algebra/checks.hpp"
#include "oracles/egison/library/model.hpp"
#include "syntax/egison/printer.hpp"
#include "syntax/egison/trusted/library.hpp"
#include "syntax/egison/trusted/library/text.hpp"
#include "syntax/files.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison {
namespace {

std::string algebra_case(std::uint64_t index) {
  Choices choices = Choices::seeded(1, index);
  return print(generators::generate(choices, generators::Profile::Algebra));
}

std::string library_case(std::uint64_t index) {
  Choices choices = Choices::seeded(1, index);
  return generators::library_call(choices);
}

CaseReport judged(const std::vector<std::string>& names, const std::string& text,
                  const oracles::Implementation& implementation = {}) {
  CaseReport report;
  on_large_stack([&] {
    report = oracles::OracleSet(oracles::algebra_oracles())
                 .examine(text, {names, {}, 200'000}, {}, implementation);
  });
  return report;
}

struct LibraryFault {
  const char* name;
  const char* oracle;
  std::string right;
  std::string wrong;
};

void PrintTo(const LibraryFault& fault, std::ostream* out) { *out << fault.name; }

// The fast engine, on a library in which one piece of text is changed.
oracles::Implementation with_library(const LibraryFault& fault) {
  std::string text = library_text();
  text.replace(text.find(fault.right), fault.right.size(), fault.wrong);
  const auto module = std::make_shared<ast::Module>(parse_module(text, library_offset));
  return {[module, planted = definitions_of(*module)](const Definitions& program,
                                                      const ast::Expr& expr, RunOptions options) {
    options.library = &planted;
    return optimized::run(program, expr, options);
  }};
}

class EgisonAlgebraFault : public testing::TestWithParam<LibraryFault> {};

TEST_P(EgisonAlgebraFault, IsFoundInGeneratedProgramsAndReduced) {
  constexpr std::uint64_t most_cases = 5'000;
  const oracles::Implementation faulty = with_library(GetParam());
  const auto fails = [&](const std::string& text) {
    return !judged({GetParam().oracle}, text, faulty).disagreements.empty();
  };
  std::uint64_t index = 0;
  while (index < most_cases && !fails(algebra_case(index))) ++index;
  ASSERT_LT(index, most_cases);
  const std::string reduced =
      print(generators::reduce(parse_module(algebra_case(index)), [&](const ast::Module& it) {
        return fails(print(it)) && judged({GetParam().oracle}, print(it)).disagreements.empty();
      }));
  RecordProperty("found-at", static_cast<int>(index));
  EXPECT_TRUE(fails(reduced));
  EXPECT_TRUE(judged({GetParam().oracle}, reduced).disagreements.empty()) << reduced;
  EXPECT_LE(reduced.size(), 200) << reduced;
}

INSTANTIATE_TEST_SUITE_P(
    Library, EgisonAlgebraFault,
    testing::Values(
        LibraryFault{"cosine_rule", "points", "(1 -' known' \"sin\"", "(1 +' known' \"sin\""},
        LibraryFault{"merged_roots", "points", "sqrt (inside' a * inside' b)", "sqrt (inside' a)"},
        LibraryFault{"slope_of_cosine", "duals", "neg (sin u)", "sin u"},
        LibraryFault{"slope_of_a_power", "duals", "through (atom * log u) v", "through atom v"},
        LibraryFault{"release_order", "loops", "(kept ++ dropped)", "(dropped ++ kept)"},
        LibraryFault{"antisymmetry", "loops", "sign * alternation' members", "sign"},
        LibraryFault{"slope_of_asinh", "duals", "1 / sqrt (u ^ 2 + 1)", "1 / sqrt (u ^ 2 + 2)"},
        LibraryFault{"rest_of_a_sum", "identities", "(term, x -' term)", "(term, x)"},
        LibraryFault{"unmerged_roots", "identities", "[?isTerm] -> Roots", "[?isTerm] -> ()"},
        LibraryFault{"lazy_flip", "forms", "def flip f $x $y", "def flip f x y"},
        LibraryFault{"unsigned_sum", "forms", "sign' order * permute'", "permute'"},
        LibraryFault{"doubled_inverse", "curvature", "adjugate / determinant",
                     "2 * adjugate / determinant"},
        LibraryFault{"short_run", "curvature", ":: length own ::", ":: length own - 1 ::"}));

TEST(EgisonLibrary, TheModelFindsWrongResultsErrorsAndLoops) {
  const std::vector<std::array<std::string, 4>> faults{
      {"wrong-result", "round (7 / 2)", "isEven below)", "isOdd below)"},
      {"wrong-result", "takeAndDrop 2 [1]", "length (take' n xs) = n", "True"},
      {"wrong-result", R"(regexCg "(a+)(b|c)x" "xaacx")", "groups -> groups",
       "groups -> tail groups"},
      {"timeout", "nAdic 2 5", "nAdic base (quotient n base)", "nAdic base n"}};
  for (const auto& [kind, text, right, wrong] : faults) {
    const CaseReport sound = judged({"library"}, text);
    EXPECT_TRUE(sound.disagreements.empty() && sound.coverage.evaluations == 1) << text;
    const CaseReport report = judged({"library"}, text, with_library({"", "", right, wrong}));
    EXPECT_EQ(report.disagreements.at(0).kind, kind);
  }
}

TEST(EgisonLibrary, TheModelPassesOverWhatLazinessOrADefinitionDecides) {
  for (const char* text :
       {"fst (1, head [])", "length (map head [[]])", "def sum := product\nsum [2, 3]"})
    EXPECT_EQ(judged({"library"}, text).coverage.evaluations, 0) << text;
}

TEST(EgisonLibrary, GeneratedCallsAreJudgedAndUseNearlyAllThatTheModelKnows) {
  constexpr std::uint64_t calls = 4'000;
  std::string all;
  for (std::uint64_t index = 0; index < calls; ++index) all += library_case(index) + "\n";
  const CaseReport report = judged({"library"}, all);
  EXPECT_TRUE(report.disagreements.empty()) << report.disagreements.front().input;
  EXPECT_GT(report.coverage.evaluations, calls * 95 / 100);
  std::set<std::string> unused;
  for (const auto& definition : library()) {
    const std::string name(definition.first);
    if (oracles::is_modelled(name) && all.find(name) == std::string::npos) unused.insert(name);
  }
  EXPECT_EQ(unused,
            (std::set<std::string>{"bool", "char", "integer", "product'", "sum'", "swapped'"}));
}

TEST(EgisonAlgebra, ALimitOnATinyScalarIsAFault) {
  const oracles::Implementation greedy = with_library(
      {"", "", "def isTerm x := isPolynomial x", "def isTerm x := isPolynomial (x ^ 99999)"});
  EXPECT_TRUE(judged({"identities"}, "x + y").disagreements.empty());
  EXPECT_EQ(judged({"identities"}, "x + y", greedy).disagreements.at(0).kind,
            failure_kinds::timeout);
}

TEST(EgisonAlgebra, SymPyFindsAFaultInTheLibrary) {
  const oracles::Implementation faulty = with_library({"", "", "neg (sin u)", "sin u"});
  const ast::Module module = parse_module("∂/∂ (x * cos y) x\n∂/∂ (x * cos y) y\n");
  const OracleConfig config{{"sympy"}, {}, 200'000};
  try {
    oracles::sympy_oracle().set_up(config);
  } catch (const BadInput& missing) {
    GTEST_SKIP() << missing.what();
  }
  const CaseReport report = oracles::examine_with_sympy({&module}, config, faulty).front();
  EXPECT_EQ(report.coverage.evaluations, 2);
  ASSERT_EQ(report.disagreements.size(), 1);
  EXPECT_EQ(report.disagreements[0].actual, "x * sin y");
}

TEST(EgisonAlgebra, TheModelJudgesNearlyEveryGeneratedInput) {
  std::uint64_t undecided = 0;
  for (std::uint64_t index = 0; index < 300; ++index) {
    const std::string text = algebra_case(index);
    const CaseReport report = judged({"points", "duals", "loops"}, text);
    EXPECT_TRUE(report.disagreements.empty()) << text;
    if (report.undecided.empty())
      EXPECT_EQ(report.coverage.evaluations, report.inputs) << text;
    else
      ++undecided;
  }
  EXPECT_LE(undecided, 3);
}

TEST(EgisonAlgebra, AnErrorOrAMissedPoleIsNoPass) {
  const oracles::Implementation zero{[](const auto&...) { return egison::Run{Returned{"0"}}; }};
  const oracles::Implementation erring{[](const auto&...) { return egison::Run{Erred{}}; }};
  EXPECT_EQ(judged({"points"}, "x", erring).disagreements.size(), 1);
  EXPECT_EQ(judged({"loops"}, "[| 1 |]_2", zero).disagreements.size(), 1);
  EXPECT_NE(judged({"points"}, "1 / (x - x)", zero).undecided, "");
  EXPECT_EQ(judged({"points"}, "1 / (x - x)").undecided, "");
}

}  // namespace
}  // namespace matchsmith::egison
