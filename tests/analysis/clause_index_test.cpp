// The reference's index of the clauses of a `match`, against asking about every pair.
#include "reference/core/clause_index.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "reference/core/overlap.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/core/walk.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::reference {
namespace {

std::vector<Clause> clauses_in(const std::string& rows) {
  const Program program = program_of("val d = match x of" + rows);
  return clauses_of(*std::get<Val>(program.definitions.at(0)).value);
}

std::string random_pattern(std::mt19937& random, int depth) {
  const std::vector<std::string_view> forms{
      "_",    "{0}",       "{0}..{1}",  "..{0}",     "{0}..", "'{0}'",   "'{0}'..",   "\"{0}\"",
      "K{0}", "P {2} {3}", "P {2} {3}", "P {2} {3}", "P {2}", "not {2}", "{2} | {3}", "{2} & {3}"};
  const std::string_view form = forms[random() % (depth == 0 ? 9 : forms.size())];
  const auto low = random() % 4;
  const auto high = low + random() % 3;
  const std::string left = depth == 0 ? "" : random_pattern(random, depth - 1);
  const std::string right = depth == 0 ? "" : random_pattern(random, depth - 1);
  return "(" + fmt::format(fmt::runtime(form), low, high, left, right) + ")";
}

TEST(ClauseIndex, LeavesOutOnlyClausesThatShareNoValue) {
  std::mt19937 random(1);
  std::size_t left_out = 0;
  for (int round = 0; round < 100; ++round) {
    std::string rows;
    for (int i = 0; i < 25; ++i) rows += " | " + random_pattern(random, 1 + round % 3) + " -> A";
    const std::vector<Clause> clauses = clauses_in(rows);
    Budget budget(10'000'000, "the test");
    ClauseIndex index(budget);
    for (std::size_t later = 0; later < clauses.size(); ++later) {
      const Pattern& pattern = *clauses[later].pattern;
      const std::vector<const Pattern*> rivals = index.add(pattern);
      for (std::size_t earlier = 0; earlier < later; ++earlier) {
        const Pattern& other = *clauses[earlier].pattern;
        if (std::ranges::count(rivals, &other) > 0) continue;
        ++left_out;
        EXPECT_FALSE(common_value(other, pattern, Verdict::Matches, budget))
            << print(other) << " and " << print(pattern);
      }
    }
  }
  EXPECT_GT(left_out, 10'000U);
}

TEST(ClauseIndex, IsLinearInDistinctRows) {
  constexpr std::size_t size = 3'000;
  for (const char* form : {"P {1} {2}", "P _ \"{0}\"", "K{0} _", "{0}0..{0}9", "(L {0} | R {0})"}) {
    std::string rows;
    for (std::size_t i = 1; i <= size; ++i) {
      rows += " | " + fmt::format(fmt::runtime(form), i, i / 50, i % 50) + " -> A";
    }
    const std::vector<Clause> clauses = clauses_in(rows);
    Budget budget(10 * size, "the test");
    ClauseIndex index(budget);
    for (const Clause& clause : clauses) ASSERT_TRUE(index.add(*clause.pattern).empty()) << form;
  }
}

}  // namespace
}  // namespace matchsmith::core::reference
