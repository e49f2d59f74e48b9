// Hard families and deep nesting. Each case must fit in a number of steps that is linear in its
// size, so a blow-up fails without a clock.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <set>

#include "syntax/limits.hpp"
#include "tests/optimized/running.hpp"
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

std::string row(std::size_t columns, const std::set<std::size_t>& set, std::string_view to) {
  std::string text = " | T";
  for (std::size_t i = 0; i < columns; ++i) text.append(" ").append(set.contains(i) ? to : "_");
  return text;
}

// Gives the number of nodes, which must be the same under both readings.
std::size_t nodes_within(std::uint64_t steps, const std::string& decision) {
  const Program program = program_of("", {decision});
  std::set<std::size_t> counts;
  for (const ChoiceReading choice : {ChoiceReading::Commit, ChoiceReading::Retry}) {
    std::size_t nodes = 0;
    for (const Tree& tree : compile(program, {choice, FreeNames::TakeAsInputs, steps}).trees) {
      nodes += tree.nodes;
    }
    counts.insert(nodes);
  }
  EXPECT_EQ(counts.size(), 1U);
  return *counts.begin();
}

std::string pigeons(std::size_t holes) {
  const std::size_t columns = (holes + 1) * holes;
  std::string text = "case s of";
  for (std::size_t pigeon = 0; pigeon <= holes; ++pigeon) {
    std::set<std::size_t> own;
    for (std::size_t hole = 0; hole < holes; ++hole) own.insert(pigeon * holes + hole);
    text += row(columns, own, "false") + " -> Homeless";
  }
  for (std::size_t one = 0; one < columns; ++one) {
    for (std::size_t other = one + holes; other < columns; other += holes) {
      text += row(columns, {one, other}, "true") + " -> Crowded";
    }
  }
  return text;
}

TEST(Growth, Diag) {
  constexpr std::size_t n = 200;
  std::string text = "case s of";
  for (std::size_t i = 0; i < n; ++i) text += row(n, {i}, "true") + fmt::format(" -> {}", i);
  EXPECT_EQ(nodes_within(600 * n, text + " | _ -> None"), 2 * n + 2);
}

TEST(Growth, Pairs) {
  constexpr std::size_t n = 100;
  std::string text = "case s of";
  for (std::size_t i = 0; i < n; ++i) {
    text += row(2 * n, {i, i + n}, "true") + fmt::format(" -> {}", i);
  }
  EXPECT_EQ(nodes_within(1000 * n, text + " | _ -> None"), 3 * n + 2);
}

TEST(Growth, OrGuard) {
  constexpr std::size_t n = 2000;
  const std::string text = "case s of T" + repeated(" (0 | 1)", n) + " & when f s -> A | _ -> B";
  EXPECT_EQ(nodes_within(600 * n, text), n + 5);
}

TEST(Growth, OrAll) {
  constexpr std::size_t n = 2000;
  const std::string text =
      "case s of T" + repeated(" true", n) + " -> A | T" + repeated(" (true | false)", n) + " -> B";
  EXPECT_EQ(nodes_within(1000 * n, text), 2 * n + 2);
}

TEST(Growth, Flat) {
  const std::string rows = numbered(deep, "{1}0 -> {0}", " | ");
  EXPECT_EQ(nodes_within(400 * deep, "case s of " + rows + " | _ -> None"), deep + 2);
  EXPECT_EQ(nodes_within(500 * deep, "match s of " + rows), deep + 1);
}

TEST(Growth, Pigeons) { EXPECT_LE(nodes_within(200'000, pigeons(3)), 623U); }

TEST(Growth, SpentStepsAreReported) {
  try {
    nodes_within(1000, pigeons(3));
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
