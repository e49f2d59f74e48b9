// Each oracle objects to a planted fault, and none to generated programs.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "generators/egison/edit.hpp"
#include "generators/egison/generate.hpp"
#include "generators/from_choices.hpp"
#include "harness/libfuzzer/kit.hpp"
#include "optimized/egison/warnings.hpp"
#include "oracles/egison/oracle_set.hpp"
#include "syntax/egison/parser.hpp"
#include "syntax/egison/printer.hpp"
#include "syntax/egison/walk.hpp"
#include "tests/egison/support.hpp"

namespace matchsmith::egison {
namespace {

rc::Gen<std::string> generated_cases() {
  return from_choices<std::string>([](Choices& choices) {
    return print(generators::generate(choices, generators::Profile::Valid));
  });
}

// The fast engine, but each match is changed before it runs.
oracles::Implementation with_fault(const std::function<void(ast::expr::Match&)>& fault) {
  return {[=](const Definitions& program, const ast::Expr& expr, const RunOptions& options) {
    ast::Module copy{{ast::item::Input{expr}}};
    // Parts come first, since a fault may delete them.
    const std::vector<ast::Expr*> expressions = nodes_of(copy).expressions;
    for (auto it = expressions.rbegin(); it != expressions.rend(); ++it) {
      if (auto* match = std::get_if<ast::expr::Match>(&(*it)->form)) fault(*match);
    }
    return optimized::run(program, inputs_of(copy)[0]->value, options);
  }};
}

void always_depth_first(ast::expr::Match& match) { match.order = ast::Order::DepthFirst; }

void multiset_as_list(ast::expr::Match& match) {
  auto* apply = std::get_if<ast::expr::Apply>(&match.matcher->form);
  if (apply != nullptr && print(*apply->function) == "multiset")
    apply->function->form = ast::expr::Variable{"list"};
}

void depth_first_takes_one_clause(ast::expr::Match& match) {
  if (match.order == ast::Order::DepthFirst)
    match.clauses.erase(match.clauses.begin() + 1, match.clauses.end());
}

bool objects(const std::string& oracle, const std::string& text,
             const oracles::Implementation& implementation = {}) {
  return !oracles::OracleSet()
              .examine(text, {{oracle}, {}, 200'000}, {}, implementation)
              .disagreements.empty();
}

std::string generated_case(std::uint64_t index) {
  Choices choices = Choices::seeded(1, index);
  return print(generators::generate(choices, generators::Profile::Full));
}

TEST(EgisonOracles, EachFindsAPlantedFaultInGeneratedPrograms) {
  const std::pair<const char*, void (*)(ast::expr::Match&)> faults[] = {
      {"optimized", always_depth_first},
      {"orders", depth_first_takes_one_clause},
      {"permutation", multiset_as_list},
      {"brute-force", multiset_as_list},
      {"round-trip", multiset_as_list}};
  for (const auto& [oracle, fault] : faults) {
    std::uint64_t index = 0;
    while (index < 200 && !objects(oracle, generated_case(index), with_fault(fault))) ++index;
    EXPECT_LT(index, 200) << oracle;
    EXPECT_FALSE(objects(oracle, generated_case(index))) << oracle;
  }
}

TEST(EgisonOracles, AMissingWarningAndAFalseOneAreFound) {
  const oracles::Implementation silent{
      .warnings = [](const ast::Module&) { return Diagnostics{}; }};
  const oracles::Implementation anxious{.warnings = [](const ast::Module& module) {
    return Diagnostics{{Severity::Warning, "missing", nodes_of(module).patterns.back()->span, ""}};
  }};
  const std::string text = "matchAll [1] as list integer with $x :: $y -> x";
  EXPECT_FALSE(objects("warnings", text));
  EXPECT_TRUE(objects("warnings", text, anxious));
  EXPECT_TRUE(objects("warnings", "match 1 as integer with _ -> 0", silent));
  EXPECT_FALSE(objects("warnings", "(\\m -> match 1 as m with _ :: _ -> 0) eq", silent));
}

TEST(EgisonOracles, OutputErrorsAndLimitsAreCompared) {
  const oracles::Implementation mute{[](const auto& program, const auto& expr, RunOptions options) {
    return options.on_output = {}, optimized::run(program, expr, options);
  }};
  const oracles::Implementation vague{
      [](const auto& program, const auto& expr, const auto& options) {
        return egison::Run{Erred{"no"}, optimized::run(program, expr, options).span};
      }};
  const oracles::Implementation endless{
      [](const auto&, const auto&, const auto&) { return egison::Run{Exhausted{"no fuel"}}; }};
  EXPECT_TRUE(objects("optimized", "1 + 1", endless));
  EXPECT_TRUE(objects("optimized", "debug 1", mute));
  EXPECT_TRUE(objects("optimized", "1 / 0", vague));
  EXPECT_FALSE(objects("optimized", "debug 1\n1 / 0"));
}

TEST(EgisonOracles, InfiniteResultsAreComparedOnAPrefix) {
  const std::string all = "matchAll nats as set eq with $x :: $y :: _ -> (x, y)";
  EXPECT_TRUE(objects("optimized", "take 3 (" + all + ")", with_fault(always_depth_first)));
  EXPECT_NE(oracles::OracleSet().examine(all, {{"optimized"}, {}, 2'000}).undecided, "");
}

TEST(EgisonOracles, AWrongExpectationIsFound) {
  EXPECT_FALSE(objects("expectations", "1 + 1\n-- => 2\nhead []\n-- => error"));
  EXPECT_TRUE(objects("expectations", "1 + 1\n-- => 3"));
  EXPECT_TRUE(objects("expectations", "1 + 1\n-- => error"));
}

TEST(EgisonOracles, ReductionKeepsTheFailureAndLittleElse) {
  const auto fails = [](const ast::Module& it) {
    return objects("optimized", print(it), with_fault(multiset_as_list));
  };
  const ast::Module reduced =
      generators::reduce(parse_module("def unused := 1\nmatchAll [3, 1, 2] as multiset integer "
                                      "with $x :: (!#x & $y) :: _ -> (x, y)\n5"),
                         fails);
  EXPECT_TRUE(fails(reduced));
  EXPECT_LE(print(reduced).size(), 55) << print(reduced);
}

RC_GTEST_PROP(EgisonOracles, ValidProgramsPassAndGetNoWarning, ()) {
  const std::string text = *generated_cases();
  RC_ASSERT(oracles::OracleSet().examine(text, all_oracles()).disagreements.empty());
  RC_ASSERT(optimized::warnings(parse_module(text)).empty());
}

TEST(EgisonOracles, MutantsParseAndPass) {
  const FuzzTarget target = programs_target_of(fuzz_kit());
  std::string text = generated_case(0);
  std::size_t mutants = 0;
  for (std::uint64_t i = 0; i < 40; ++i) {
    Breeding breeding{Choices::seeded(2, i), 1'000,
                      [](std::string_view bytes) { return std::string(bytes); }};
    const std::string child = target.cross_over(text, generated_case(i), breeding);
    if (child.empty()) continue;
    EXPECT_TRUE(oracles::OracleSet().examine(text = child, all_oracles()).disagreements.empty())
        << child;
    ++mutants;
  }
  EXPECT_GT(mutants, 30);
}

std::string warned_of(const std::string& text) {
  std::string patterns;
  for (const Diagnostic& it : optimized::warnings(parse_module(text)))
    patterns += text.substr(it.span.begin, it.span.end - it.span.begin) + ";";
  return patterns;
}

TEST(EgisonTyping, WarnsOfWhatTheMatcherCannotHandle) {
  EXPECT_EQ(warned_of("match x as multiset integer with snoc _ _ | ($a :: _) :: _ -> 0"),
            "snoc _ _;$a :: _;");
  EXPECT_EQ(warned_of("match x as (eq, list eq) with (_, _, _) | (_, just _) -> 0"),
            "(_, _, _);just _;");
  EXPECT_EQ(
      warned_of(
          "def t a := algebraicDataMatcher | box a\nmatch x as t (t eq) with box (box _ _) -> 0"),
      "box _ _;");
  EXPECT_EQ(
      warned_of(
          "def m := matcher | one $ as eq with | $t -> [t]\nmatch x as m with one #1 & $y -> 0"),
      "$y;");
}

TEST(EgisonTyping, SaysNothingOfWhatItCannotKnow) {
  EXPECT_EQ(warned_of("def f integer := match x as list integer with (_ :: _) :: _ -> 0"), "");
  EXPECT_EQ(warned_of("def p := \\q => ~q\nmatch x as eq with p _ -> 0"), "");
  EXPECT_EQ(warned_of("def m := m\nmatch x as m with _ :: _ -> 0"), "");
}

}  // namespace
}  // namespace matchsmith::egison
