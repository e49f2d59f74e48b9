// The enumeration against a naive one, written from the grammar in its header.
#include "generators/core/enumerate.hpp"

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "reference/core/check.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/limits.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::generators {
namespace {

constexpr std::size_t max_size = 4;

// Texts by size, up to `max_size`. `|` is union, `+` is concatenation, and `weigh` adds to the
// size.
struct Set {
  Set() = default;
  Set(const char* text) : texts{{0, text}} {}
  std::set<std::pair<std::size_t, std::string>> texts;
};

Set operator|(Set left, const Set& right) {
  left.texts.insert(right.texts.begin(), right.texts.end());
  return left;
}

Set operator+(const Set& left, const Set& right) {
  Set joined;
  for (const auto& [size, text] : left.texts) {
    for (const auto& [more, rest] : right.texts) {
      if (size + more > max_size) break;
      joined.texts.emplace(size + more, text + rest);
    }
  }
  return joined;
}

Set weigh(std::size_t weight, const Set& set) {
  Set weights;
  weights.texts.emplace(weight, "");
  return set + weights;
}

// Applies the productions until nothing new comes of them.
Set naive_decisions() {
  const Set call = weigh(1, "(g x)") | weigh(2, "(g v)") | weigh(3, "(g y)");
  const Set head = weigh(1, Set("A") | "S x") | weigh(2, Set("P x y") | "0" | "0..1");
  Set term, pattern, clauses, guards, branches, arms, decision;
  for (std::size_t round = 0; round <= max_size; ++round) {
    const Set body =
        "(R x y)" | weigh(2, Set("R") | "fail") | weigh(3, "(jump j v)" | ("(" + decision + ")"));
    term = weigh(1, Set("x") | "A" | ("(S " + term + ")") | ("(P " + term + " " + term + ")")) |
           weigh(2, call | "y" | "0") | weigh(3, "v");
    const auto checks = [&] {
      return ("(when " + call + ")") | ("(" + pattern + " <- " + call + ")");
    };
    pattern = weigh(1, Set("x") | "_" | "A" | ((Set("(S ") | "(not ") + pattern + ")") |
                           ("(P " + pattern + " " + pattern + ")") |
                           ("(" + pattern + (Set(" | ") | " & ") + pattern + ")")) |
              weigh(2, checks() | "y" | "0") | weigh(3, Set("(0..1)") | "absurd");
    clauses = pattern + ("" | (", " + checks())) + " -> " + body + ("" | (" | " + clauses));
    const Set subject = "v" | weigh(1, call) | weigh(2, "x") | weigh(3, "y" | ("(S " + term + ")"));
    guards = ((subject + " = " + term) | call | weigh(2, subject + " in 0..1") |
              weigh(1, "(" + guards + " | " + guards + ")") |
              weigh(3, ("(" + guards + " |)") | ("(| " + guards + ")"))) +
             ("" | ("; " + guards));
    branches = ((("E x. " | weigh(2, Set("E x y. ") | "")) + guards) | weigh(1, "")) + " -> " +
               body + ("" | (" [] " + branches));
    arms = head + " => " + body + ("" | (" | " + arms));
    const Set unless = "" | (" unless fail => " + body);
    const Set tree = ("test v " + arms + ("" | weigh(1, " else " + body))) |
                     weigh(1, ("let x = " + term + " in " + body + unless) |
                                  ("if v = " + term + " then " + body + " else " + body + unless) |
                                  ("E x. " + body) | ("join j x = " + body + " in " + body));
    decision = ("case v of " + clauses) | ("if " + branches + " fi") |
               weigh(1, tree | ("match v of " + clauses + ("" | (" | default -> " + body))));
  }
  return decision;
}

std::string function_of(const Program& program) { return print(*vals_of(program).back()->value); }

std::string printed_function(const std::string& decision) {
  std::string text = "val f = \\v. ";
  std::size_t bodies = 0;
  for (const char c : decision) text += c == 'R' ? "R" + std::to_string(++bodies) : std::string{c};
  return function_of(program_of(text));
}

TEST(Enumeration, GivesEachProgramOfTheGrammarOnceAndSmallestFirst) {
  std::map<std::string, std::size_t> sizes;
  for (const auto& [size, text] : naive_decisions().texts) {
    ASSERT_TRUE(sizes.emplace(printed_function(text), size).second) << text;
  }
  const Enumeration all(max_size);
  ASSERT_EQ(all.count(), sizes.size());
  std::uint64_t index = 0;
  for (std::size_t size = 0; size <= max_size; ++size) {
    for (const std::uint64_t end = Enumeration(size).count(); index < end; ++index) {
      const std::string text = function_of(all.at(index).program);
      const auto naive = sizes.extract(text);
      ASSERT_TRUE(naive && naive.mapped() == size) << text;
    }
  }
}

TEST(Enumeration, CasesReadBackAndManyAreValid) {
  const Enumeration all(6);
  std::size_t tried = 0;
  std::size_t valid = 0;
  for (std::uint64_t index = 0; index < all.count(); index += 211, ++tried) {
    const TestCase test_case = all.at(index);
    ASSERT_TRUE(parse_test_case(Source("printed", print(test_case))) == test_case) << index;
    if (reference::check(test_case.program).empty()) ++valid;
  }
  EXPECT_GT(valid, tried / 3);
  EXPECT_LT(valid, tried);
}

TEST(Enumeration, InputsAreAllTheSmallValues) {
  const Set atoms = weigh(1, Set("A") | "0") | weigh(2, "1") | weigh(3, "2");
  Set values = atoms;
  for (int round = 0; round < 2; ++round) {
    values = atoms | weigh(1, ("(S " + values + ")") | ("(P " + values + " " + values + ")"));
  }
  std::multiset<std::string> expected;
  for (const auto& [size, text] : values.texts) {
    if (size <= 3) expected.insert("f " + text);
  }
  std::multiset<std::string> actual;
  const TestCase first = Enumeration(1).at(0);
  for (const ExprPtr& input : first.program.inputs) actual.insert(print(*input));
  EXPECT_EQ(actual, expected);
}

TEST(Enumeration, RefusesWhatIsOutOfRange) {
  EXPECT_EQ(Enumeration(0).count(), 0U);
  const Enumeration large(18);
  EXPECT_EQ(large.at(large.count() - 1).program.inputs.size(), 13U);
  EXPECT_THROW((void)large.at(large.count()), std::out_of_range);
  EXPECT_THROW(Enumeration{25}, LimitReached);
  EXPECT_THROW(Enumeration{SIZE_MAX}, LimitReached);
}

}  // namespace
}  // namespace matchsmith::core::generators
