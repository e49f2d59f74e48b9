// The prover on decisions of thousands of clauses. Z3 gets a budget that suits a few clauses.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "optimized/core/compiler.hpp"
#include "syntax/core/printer.hpp"
#include "tests/solver/support.hpp"
#include "tests/support/families.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::oracles::smt {
namespace {

constexpr std::uint32_t small_budget = 20'000;

// `row` is for families::numbered_rows.
struct Table {
  const char* name;
  const char* head;
  const char* row;
  const char* tail;
  const char* refutation;                    // when row 1234 gives 7
  std::optional<std::uint32_t> node_budget;  // of 1, for backtracking code with a chain of joins

  [[nodiscard]] Program compiled(const Program& source) const {
    return optimized::compile(source, {.node_budget = node_budget}).program;
  }

  [[nodiscard]] Program program(std::size_t size) const {
    return program_of(std::string(R"(val g = \a. \b. b val f = )") + head +
                      families::numbered_rows(row, size) + tail);
  }
};

// A last clause that gives what the first does makes the tree differ from the list in its form.
constexpr const char* catch_all = " | _ -> 1000000";

std::vector<Table> tables() {
  const char* cases = R"(\x. case x of)";
  return {
      {"Strings", cases, R"( | "s{1}" -> {4})", catch_all, R"(f "s71755")"},
      {"Integers", cases, " | {1} -> {4}", catch_all, "f 71755"},
      {"Characters", cases, R"( | '\u{{1{0:04}}}' -> {4})", catch_all, "f '\U00011234'"},
      {"Constructors", cases, " | K{1} _ -> {4}", catch_all, "f (K71755 Other)"},
      {"Ranges", cases, " | ..{0} -> {4}", catch_all, "f 1234"},
      {"Grid", R"(\x. match x of)", " | P {2} {3} -> {4}", "", "f (P 34 20)"},
      {"Pairs", R"(\x. match x of)", " | P {1} {0} -> {4}", " | default -> 0", "f (P 71755 1234)"},
      {"Calls", cases, " | {1} -> g x {4}", catch_all, "f 71755"},
      {"Guards", R"(\x. if )", "< x {0} -> {4} [] ", "-> 0 fi", "f 1233"},
      {"Bands", R"(\x. if )", "<= {1} x; <= x {1} -> {4} [] ", "-> 0 fi", "f 71755", 1},
      {"InAClosure", R"(let k = 1 in \x. case x of)", " | {1} -> {4}", catch_all, "f 71755"},
  };
}

void PrintTo(const Table& table, std::ostream* out) { *out << table.name; }

class LargeDecision : public testing::TestWithParam<Table> {};

TEST_P(LargeDecision, IsProved) {
  const Program source = GetParam().program(3'000);
  EXPECT_EQ(complaints(prove(source, GetParam().compiled(source), {.budget = small_budget})), "");
}

TEST_P(LargeDecision, IsRefutedByOneWrongArm) {
  const Program source = GetParam().program(2'000);
  std::string tree = print(GetParam().compiled(source));
  const std::string_view result = "1001234";
  tree.replace(tree.find(result), result.size(), "7");
  EXPECT_EQ(complaints(prove(source, program_of(tree), {.budget = small_budget})),
            fmt::format("{}: gives {} / gives 7\n", GetParam().refutation, result));
}

INSTANTIATE_TEST_SUITE_P(Tables, LargeDecision, testing::ValuesIn(tables()),
                         [](const auto& instance) { return std::string(instance.param.name); });

TEST(LargeTarget, IsRefutedByALostArmOrAWrongBound) {
  std::string rows;
  for (int i = 0; i < 2'000; ++i) rows += fmt::format(" | {0}0..{0}5 -> {0}", i + 1);
  const auto against = [&](const std::string& row) {
    const std::string head = R"(val f = \x. case x of)";
    const std::string_view right = " | 15000..15005 -> 1500";
    std::string changed = rows;
    changed.replace(changed.find(right), right.size(), row);
    return complaints(prove(program_of(head + rows),
                            optimized::compile(program_of(head + changed)).program,
                            {.budget = small_budget}));
  };
  EXPECT_EQ(against(" | 15000..15006 -> 1500"), "f 15006: fails / gives 1500\n");
  EXPECT_EQ(against(" | (15000..15002 | 15004..15005) -> 1500"), "f 15003: gives 1500 / fails\n");
  EXPECT_EQ(against(" | (15003..15005 | 15000..15002) -> 1500"), "");
}

}  // namespace
}  // namespace matchsmith::core::oracles::smt
