// Hard families and deep nesting. Each case must fit in a number of steps that is linear in its
// size, so a blow-up fails without a clock.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <set>

#include "syntax/limits.hpp"
#include "tests/optimized/running.hpp"
#include "tests/support/families.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::optimized {
namespace {

constexpr std::size_t deep = 10'000;

// The pieces for 0, 1, …, with `{0}` as the number and `{1}` as the next.
std::string numbered(std::size_t count, std::string_view piece, std::string_view separator = " ") {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) text += separator;
    text += fmt::format(fmt::runtime(piece), i, i + 1);
  }
  return text;
}

// Gives the number of nodes, which must be those of DAGs and the same under both readings.
std::size_t nodes_within(std::uint64_t steps, const Program& program) {
  std::set<std::size_t> counts;
  for (const ChoiceReading choice : {ChoiceReading::Commit, ChoiceReading::Retry}) {
    std::size_t nodes = 0;
    // One DAG may take half of the steps.
    for (const Tree& tree : compile(program, {choice, FreeNames::TakeAsInputs, 2 * steps}).trees) {
      EXPECT_FALSE(tree.backtracks);
      nodes += tree.nodes;
    }
    counts.insert(nodes);
  }
  EXPECT_EQ(counts.size(), 1U);
  return *counts.begin();
}

std::size_t nodes_within(std::uint64_t steps, const std::string& decision) {
  return nodes_within(steps, program_of("", {decision}));
}

std::size_t nodes_within(std::uint64_t steps, const families::Spelt& family) {
  return nodes_within(steps, program_of(family.core));
}

TEST(Growth, Diag) { EXPECT_EQ(nodes_within(120'000, families::diag(200)), 2 * 200 + 2); }

TEST(Growth, Pairs) { EXPECT_EQ(nodes_within(100'000, families::pairs(100)), 3 * 100 + 2); }

TEST(Growth, OrGuard) { EXPECT_EQ(nodes_within(600 * deep, families::orguard(deep)), deep + 5); }

TEST(Growth, OrAll) { EXPECT_EQ(nodes_within(1000 * deep, families::orall(deep)), 2 * deep + 2); }

TEST(Growth, Flat) {
  EXPECT_EQ(nodes_within(400 * deep, families::flat(deep)), deep + 2);
  const std::string rows = numbered(deep, "{1}0 -> {0}", " | ");
  EXPECT_EQ(nodes_within(500 * deep, "match s of " + rows), deep + 1);
}

TEST(Growth, Pigeons) { EXPECT_LE(nodes_within(200'000, families::pigeons(3)), 1500U); }

TEST(Growth, RealisticMatches) {
  constexpr std::size_t rows = 2000;
  EXPECT_LE(nodes_within(1500 * rows, families::decoder(rows)), 2 * rows);
  EXPECT_LE(nodes_within(6000 * rows, families::peephole(rows)), 11 * rows);
  EXPECT_EQ(nodes_within(400 * rows, families::keywords(rows)), rows + 2);
}

TEST(Growth, StepsSpentOnTheStaticChecksAreReported) {
  try {
    nodes_within(500, "match s of " + numbered(100, "{0} -> A", " | "));
    ADD_FAILURE() << "no limit was reached";
  } catch (const LimitReached& limit) {
    EXPECT_STREQ(limit.what(), "compiling took more than 1000 steps");
  }
}

TEST(Growth, WideChoices) {
  const std::string alternatives = numbered(deep, "K{0} x", " | ");
  EXPECT_EQ(nodes_within(300 * deep, "match s of " + alternatives + " -> f x"), 2U);
}

TEST(Growth, ChoicesThatBindForTheBody) {
  constexpr std::size_t n = 200;
  const std::string text =
      "case s of T " + numbered(n, "(L x{0} _ | R _ x{0})") + " -> T " + numbered(n, "x{0}");
  EXPECT_EQ(nodes_within(2000 * n, text), n + 2);
}

TEST(Growth, GuardsInReverseOrder) {
  const std::string text = "if E " + numbered(deep + 1, "x{0}") + ". " +
                           numbered(deep, "x{1} = K x{0}; ") +
                           fmt::format("x{} = s -> x0 fi", deep);
  EXPECT_EQ(nodes_within(500 * deep, text), deep + 1);
}

TEST(Growth, DoublingValuesAreStored) {
  const std::string text = "if E " + numbered(101, "x{0}") + ". x0 = s; " +
                           numbered(100, "x{1} = P x{0} x{0};") + " -> x100 fi";
  EXPECT_LE(tree_of(text).size(), 100'000U);
  const std::string inlined = repeated("case ", 100) + "s" + repeated(" of x -> P x x", 100);
  EXPECT_LE(tree_of(inlined).size(), 200'000U);
}

TEST(Nesting, Patterns) {
  const std::string list = repeated("(K ", deep) + "x" + repeated(")", deep);
  const std::string decision = "\\s. case s of " + list + " -> x";
  EXPECT_EQ(nodes_within(500 * deep, decision), deep + 1);
  EXPECT_EQ(run("(\\x. (" + decision + ") " + list + ") 7"), "7");
  EXPECT_EQ(run("case 7 of " + repeated("not ", deep) + "x -> x"), "7");
}

TEST(Nesting, Decisions) {
  const std::string bodies = repeated("case s of K s -> ", deep) + "s";
  const std::string scrutinees = repeated("case ", deep) + "s" + repeated(" of A -> A", deep);
  const std::string guards = repeated("if ", deep) + "s" + repeated(" = A -> A fi", deep);
  EXPECT_EQ(run("(\\s. " + bodies + ") " + repeated("(K ", deep) + "7" + repeated(")", deep)), "7");
  EXPECT_EQ(run("(\\s. " + scrutinees + ") A"), "A");
  EXPECT_EQ(run("(\\s. " + guards + ") A"), "A");
}

TEST(Nesting, Lambdas) {
  EXPECT_EQ(
      run("(\\a. " + repeated("\\x. ", deep) + "case x of y -> P a y) 1" + repeated(" 2", deep)),
      "P 1 2");
}

}  // namespace
}  // namespace matchsmith::core::optimized
