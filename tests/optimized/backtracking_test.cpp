// Matches whose DAGs would blow up become code of linear size, which still gives the right result.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "syntax/core/printer.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"
#include "tests/optimized/running.hpp"
#include "tests/support/families.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::optimized {
namespace {

void expect_linear_fallback(const std::string& source, const CompileOptions& options) {
  const Compiled compiled = compile(program_of(source), options);
  EXPECT_TRUE(std::ranges::any_of(compiled.trees, &Tree::backtracks));
  std::size_t nodes = 0;
  for (const Tree& tree : compiled.trees) nodes += tree.nodes + tree.joins;
  EXPECT_LE(nodes, source.size());
}

// Adds up one number from each of n pairs, and accepts if that gives `total`.
std::string subset_sum(std::size_t pairs) {
  std::string pattern = "T";
  std::string sum = "0";
  for (std::size_t i = 0; i < pairs; ++i) {
    pattern += fmt::format(" (P x{0} _ | P _ x{0})", i);
    sum = fmt::format("+ x{} ({})", i, sum);
  }
  return fmt::format(
      "val f = \\total. \\s. case s of {}, 0 <- - total ({}) -> Found x0 | _ -> None", pattern,
      sum);
}

TEST(Backtracking, TakesOverFromThePigeons) {
  const std::string source = families::pigeons(7).core;
  expect_linear_fallback(source, commit);
  EXPECT_EQ(run(source, "f 0 (T" + repeated(" false", 56) + ")"), "0");
  EXPECT_EQ(run(source, "f 0 (T" + repeated(" true", 49) + repeated(" false", 7) + ")"), "7");
  EXPECT_EQ(run(source, "f 0 (T" + repeated(" true", 56) + ")"), "8");
}

TEST(Backtracking, AGuardOnManyChoicesStandsOnce) {
  const std::string source = subset_sum(30);
  const std::string pairs = " (T" + repeated(" (P 1 2)", 30) + ")";
  for (const CompileOptions& options : {commit, retry}) {
    expect_linear_fallback(source, options);
    EXPECT_EQ(run(source, "f 30" + pairs, options), "Found 1");
  }
  EXPECT_EQ(run(source, "f 33" + pairs, commit), "None");
  EXPECT_EQ(run(source, "f 33" + pairs, retry), "Found 1");
}

// Each level's guard is reached on two ways that go on differently, so its DAG holds two copies.
TEST(Backtracking, CopiesOfNestedGuardsAreBounded) {
  std::string guard = "s";
  for (int level = 0; level < 40; ++level) {
    guard = fmt::format("case s of P (A | B) _, when ({}) -> s | P A _ -> L | P B _ -> R", guard);
  }
  const std::string source = "val f = \\s. " + guard;
  expect_linear_fallback(source, commit);
  EXPECT_EQ(run(source, "f (P B C)"), "P B C");
}

// The pigeons' rows, each with its own number in one more column.
TEST(Backtracking, TheClausesOfAHardMatchAreComparedInPairs) {
  std::string source = "val f = \\s. match s of";
  const Program pigeons = program_of(families::pigeons(7).core);
  for_each_expr(pigeons, [&](const ExprPtr& expr) {
    for (const Clause& clause : clauses_of(*expr)) {
      source += fmt::format(" | P ({0}) {1} -> {1}", print(*clause.pattern), print(*clause.body));
    }
  });
  EXPECT_EQ(run(source, "f (P (T" + repeated(" true", 56) + ") 100)"), "100");
  EXPECT_THROW(compile(program_of(source + " | P _ 200 -> Again")), Refusal);
}

TEST(Backtracking, OnlyTheLargeDecisionFallsBack) {
  const std::string large = families::pigeons(5).core;
  const Compiled compiled = compile(program_of(large + "| _ -> case s of A -> 1\n"), commit);
  ASSERT_EQ(compiled.trees.size(), 2U);
  EXPECT_TRUE(compiled.trees[0].backtracks);
  EXPECT_FALSE(compiled.trees[1].backtracks);
}

TEST(Backtracking, TheBudgetCountsNodes) {
  const auto backtracks = [](std::uint32_t budget) {
    const Program program = program_of(families::flat(8).core);
    return compile(program, {.node_budget = budget}).trees[0].backtracks;
  };
  EXPECT_FALSE(backtracks(10));
  EXPECT_TRUE(backtracks(9));
}

TEST(Backtracking, NeighbouringRowsShareTheirFirstTest) {
  const Program program = program_of("", {"case s of K A -> 1 | L -> 2 | K B -> 3"});
  const Compiled compiled =
      compile(program, {.free_names = FreeNames::TakeAsInputs, .node_budget = 0});
  EXPECT_EQ(print(*compiled.program.inputs[0]), "test s K v => (test v A => 1 | B => 3) | L => 2");
}

TEST(Backtracking, ASearchIsNotReplacedUnasked) {
  const CompileOptions options{.steps = 100'000, .heuristic = Heuristic::named("optimal").value()};
  EXPECT_THROW(compile(program_of(families::pigeons(3).core), options), LimitReached);
}

TEST(Backtracking, ANewFunctionNeverCapturesAnInput) {
  const Program program = program_of("val a = case s of (L x | R x), when b x -> x\nval b = 1");
  EXPECT_THROW(compile(program, {ChoiceReading::Retry, FreeNames::TakeAsInputs, 1'000'000, {}, 0}),
               LimitReached);
}

}  // namespace
}  // namespace matchsmith::core::optimized
