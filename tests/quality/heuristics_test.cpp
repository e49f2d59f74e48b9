// What each heuristic picks, and how near the default comes to the best tree.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "optimized/core/compiler.hpp"
#include "tests/quality/measure.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::optimized {
namespace {

Compiled compiled_with(const std::string& heuristic, const std::string& decision) {
  return compile(program_of("", {decision}), {.free_names = FreeNames::TakeAsInputs,
                                              .heuristic = Heuristic::named(heuristic).value(),
                                              .measure_paths = true});
}

// The column, `x` or `y`, that is tested first.
std::string first_test(const std::string& heuristic, const std::vector<std::string>& rows) {
  std::string text = "case T x y of";
  for (std::size_t i = 0; i < rows.size(); ++i) text += fmt::format(" | T {} -> {}", rows[i], i);
  const Compiled compiled = compiled_with(heuristic, text);
  const Expr* root = compiled.program.inputs[0].get();
  while (is<Join>(*root)) root = as<Join>(*root)->body.get();
  return std::get<core::Test>(root->form).subject.name.text();
}

TEST(Heuristics, NamesAreDistinctLettersOrOptimal) {
  EXPECT_EQ(Heuristic::named("fdbalrnpq").value().criteria().size(), 9U);
  EXPECT_TRUE(Heuristic::named("optimal").value().is_exhaustive());
  for (const char* name : {"", "qq", "qbx", "Q", "fdbalrnpqf"}) {
    EXPECT_FALSE(Heuristic::named(name)) << name;
  }
}

// A tie would go to the first row's leftmost column.
TEST(Heuristics, EachLetterPicksByItsOwnScore) {
  EXPECT_EQ(first_test("d", {"A _", "_ A", "_ B"}), "y");
  EXPECT_EQ(first_test("fd", {"A _", "_ A", "_ B"}), "x");
  EXPECT_EQ(first_test("b", {"A A", "B A", "C A"}), "y");
  EXPECT_EQ(first_test("a", {"(K _ _) A", "_ B"}), "y");
  EXPECT_EQ(first_test("l", {"A A", "_ B"}), "y");
  EXPECT_EQ(first_test("r", {"A A", "_ B", "_ C"}), "y");
  EXPECT_EQ(first_test("q", {"A A", "_ B", "B _", "C _"}), "y");
  EXPECT_EQ(first_test("d", {"A A", "_ B", "B _", "C _"}), "x");
}

// The second row does not ask about `x`, but only `x` tells it from the first.
TEST(Heuristics, ARowNeedsWhatTellsItFromAnEarlierOne) {
  const std::vector<std::string> rows{"A A", "_ A"};
  EXPECT_EQ(first_test("q", rows), "y");
  EXPECT_EQ(first_test("d", rows), "y");
  EXPECT_EQ(first_test("p", rows), "x");
  EXPECT_EQ(first_test("n", rows), "x");
  EXPECT_EQ(first_test("p", {"A A", "_ B"}), "y");
  EXPECT_EQ(first_test("n", {"A A", "_ B"}), "y");
}

TEST(Paths, AreCountedInTests) {
  const Paths paths = *compiled_with("qba", "case T x y of T A A -> 1 | T B _ -> 2").trees[0].paths;
  EXPECT_EQ(paths.tree_size, 2);
  EXPECT_EQ(paths.longest, 2U);
  EXPECT_DOUBLE_EQ(paths.mean, 1 + 1.0 / 3);
}

// A row or an input has a letter for each column. `_` is a wildcard or untested, `z` another value.
using Matrix = std::vector<std::string>;

// By trying every column on every partial input.
double least_mean_path(const Matrix& rows, const std::string& known) {
  const auto fits = [&](const std::string& row, bool surely) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (row[i] != '_' && row[i] != known[i] && (surely || known[i] != '_')) return false;
    }
    return true;
  };
  const auto first = std::ranges::find_if(rows, [&](auto& row) { return fits(row, false); });
  if (first == rows.end() || fits(*first, true)) return 0;
  double least = 1e9;
  for (std::size_t column = 0; column < known.size(); ++column) {
    if (known[column] != '_') continue;
    std::set<char> values{'z'};
    for (const std::string& row : rows) values.insert(row[column] == '_' ? 'z' : row[column]);
    double sum = 0;
    for (const char value : values) {
      sum += least_mean_path(rows, std::string(known).replace(column, 1, 1, value));
    }
    least = std::min(least, 1 + sum / static_cast<double>(values.size()));
  }
  return least;
}

TEST(Optimal, IsTheBestOfAllTrees) {
  std::mt19937 engine(1);
  std::size_t improved = 0;
  for (int round = 0; round < 200; ++round) {
    Matrix rows(2 + engine() % 5, "____");
    std::string text = "case T w x y z of";
    for (std::string& row : rows) {
      for (char& cell : row) cell = "AB__"[engine() % 4];
      text +=
          fmt::format(" | T {} {} {} {} -> {}", row[0], row[1], row[2], row[3], &row - rows.data());
    }
    const double best = compiled_with("optimal", text).trees[0].paths->mean;
    EXPECT_NEAR(best, least_mean_path(rows, "____"), 1e-9) << text;
    if (best < compiled_with("qba", text).trees[0].paths->mean - 1e-9) ++improved;
  }
  EXPECT_GT(improved, 0U);
}

TEST(Default, IsNearTheOptimumAndSmallerThanThePapers) {
  constexpr std::size_t matches = 300;
  const Quality ours = quality_of("default", matches);
  EXPECT_LT(ours.excess.value(), 0.03);
  EXPECT_GT(quality_of("a", matches).excess.value(), 0.03);
  EXPECT_LT(ours.nodes, quality_of("thesis", matches).nodes);
  EXPECT_LT(ours.nodes, quality_of("algebra", matches).nodes);
}

}  // namespace
}  // namespace matchsmith::core::optimized
