#include "tests/support/families.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <random>
#include <set>
#include <vector>

namespace matchsmith::families {
namespace {

// The standard fixes this engine's numbers, but not those of its distributions.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  std::size_t below(std::size_t bound) { return engine_() % bound; }

 private:
  std::mt19937_64 engine_;
};

Spelt alike(const std::string& text) { return {text, text, text}; }

Spelt& operator+=(Spelt& left, const Spelt& right) {
  left.core += right.core;
  left.ocaml += right.ocaml;
  left.rust += right.rust;
  return left;
}

Spelt operator+(Spelt left, const Spelt& right) { return std::move(left += right); }

using Column = std::function<Spelt(std::size_t)>;

Spelt joined(std::size_t count, const Column& column, const Spelt& separator) {
  Spelt all = column(0);
  for (std::size_t i = 1; i < count; ++i) all += separator + column(i);
  return all;
}

Spelt fields(std::size_t count, const Column& column) {
  return Spelt{" ", " (", "("} + joined(count, column, {" ", ", ", ", "}) + Spelt{"", ")", ")"};
}

Spelt tuple(std::size_t count, const Column& column) {
  return Spelt{"T", "", ""} + fields(count, column);
}

// A function of `s`, whose guards may call `g`.
class Function {
 public:
  Function(const Spelt& declarations, const Spelt& type)
      : text_(declarations +
              Spelt{"val f = \\g. \\s. case s of\n",
                    "let f (g : int -> bool) (s : " + type.ocaml + ") = match s with\n",
                    "pub fn f(g: fn(i64) -> bool, s: " + type.rust +
                        ") -> i64 { let _ = g; match s {\n"}) {}

  void row(const Spelt& pattern, bool is_guarded = false) {
    const std::string number = std::to_string(rows_++);
    text_ += Spelt{"  | ", "  | ", "  "} + pattern;
    if (is_guarded) text_ += {" & when g " + number, " when g " + number, " if g(" + number + ")"};
    text_ += {" -> " + number + "\n", " -> " + number + "\n", " => " + number + ",\n"};
  }
  Spelt end() { return std::move(text_) + Spelt{"", "", "} }\n"}; }
  Spelt end_with_rest() {
    row(alike("_"));
    return end();
  }

 private:
  Spelt text_;
  std::size_t rows_ = 0;
};

Function over_tuple(std::size_t columns, const Spelt& type) {
  const Spelt all = joined(columns, [&](std::size_t) { return type; }, {" ", " * ", ", "});
  return {{"data Bool = true | false\ndata T = T " + all.core + "\n", "", ""},
          {"", all.ocaml, "(" + all.rust + ")"}};
}

Function over_booleans(std::size_t columns) {
  return over_tuple(columns, {"Bool", "bool", "bool"});
}
Function over_integers(std::size_t columns) { return over_tuple(columns, {"Int", "int", "i64"}); }

Spelt marked(std::size_t columns, const std::set<std::size_t>& places, const std::string& mark) {
  return tuple(columns, [&](std::size_t i) { return alike(places.contains(i) ? mark : "_"); });
}

constexpr std::array binary_operators{"Add", "Sub", "Mul", "Div", "Rem", "And",
                                      "Or",  "Xor", "Shl", "Shr", "Min", "Max"};
constexpr std::array unary_operators{"Neg", "Not", "Abs", "Load"};

Spelt operator_node(const std::string& name, std::size_t arity, const Column& operand) {
  return Spelt{"(", "", "E::"} + alike(name) + fields(arity, operand) + Spelt{")", "", ""};
}

Spelt rule_pattern(Dice& dice, std::size_t depth) {
  const std::size_t kind = depth == 0 ? 9 : dice.below(depth == 1 ? 10 : depth == 2 ? 8 : 7);
  if (kind < 3 || (depth > 1 && kind < 5)) return alike("_");
  if (kind < 7 && (depth > 1 || kind < 5)) {
    const std::size_t value = dice.below(6);
    return operator_node(
        "Const", 1, [&](std::size_t) { return alike(value < 5 ? std::to_string(value) : "_"); });
  }
  const auto operand = [&](std::size_t) { return rule_pattern(dice, depth + 1); };
  return dice.below(6) == 0 && depth > 0
             ? operator_node(unary_operators.at(dice.below(unary_operators.size())), 1, operand)
             : operator_node(binary_operators.at(dice.below(binary_operators.size())), 2, operand);
}

enum class Sort { Boolean, Colour, Option, List };

std::string small_pattern(Dice& dice, Sort sort, std::size_t depth) {
  if (dice.below(5) < 2 + depth) return "_";
  switch (sort) {
    case Sort::Boolean: return dice.below(2) == 0 ? "true" : "false";
    case Sort::Colour: return std::array{"R", "G", "B"}.at(dice.below(3));
    case Sort::Option:
      if (dice.below(2) == 0) return "None";
      return "(Some " + small_pattern(dice, Sort::Colour, depth + 1) + ")";
    case Sort::List: break;
  }
  if (dice.below(2) == 0) return "Nil";
  const std::string head = small_pattern(dice, Sort::Boolean, depth + 1);
  return "(Cons " + head + " " + small_pattern(dice, Sort::List, depth + 1) + ")";
}

}  // namespace

Spelt diag(std::size_t n) {
  Function function = over_booleans(n);
  for (std::size_t i = 0; i < n; ++i) function.row(marked(n, {i}, "true"));
  return function.end_with_rest();
}

Spelt pairs(std::size_t n) {
  Function function = over_booleans(2 * n);
  for (std::size_t i = 0; i < n; ++i) function.row(marked(2 * n, {i, i + n}, "true"));
  return function.end_with_rest();
}

Spelt orguard(std::size_t n) {
  Function function = over_integers(n);
  function.row(tuple(n, [](std::size_t) { return alike("(0 | 1)"); }), true);
  return function.end_with_rest();
}

Spelt orall(std::size_t n) {
  Function function = over_booleans(n);
  function.row(tuple(n, [](std::size_t) { return alike("true"); }));
  function.row(tuple(n, [](std::size_t) { return alike("(true | false)"); }));
  return function.end();
}

Spelt flat(std::size_t n) {
  Function function({}, {"", "int", "i64"});
  for (std::size_t i = 0; i < n; ++i) function.row(alike(std::to_string(3 * i)));
  return function.end_with_rest();
}

Spelt pigeons(std::size_t n) {
  const std::size_t columns = (n + 1) * n;
  Function function = over_booleans(columns);
  for (std::size_t pigeon = 0; pigeon <= n; ++pigeon) {
    std::set<std::size_t> own;
    for (std::size_t hole = 0; hole < n; ++hole) own.insert(pigeon * n + hole);
    function.row(marked(columns, own, "false"));
  }
  for (std::size_t one = 0; one < columns; ++one) {
    for (std::size_t other = one + n; other < columns; other += n) {
      function.row(marked(columns, {one, other}, "true"));
    }
  }
  return function.end();
}

// An opcode and a minor code; a function code for the larger groups; and special cases for a
// register that is zero, which come first.
Spelt decoder(std::size_t n) {
  Dice dice(n);
  Function function = over_integers(5);
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t group = i % 256;
    const bool is_last_of_group = i + 256 >= n;
    std::array<std::string, 5> row{std::to_string(4 * (group / 8) + 3), std::to_string(group % 8),
                                   "_", "_", "_"};
    if (!is_last_of_group) row[2] = std::to_string(8 * (i / 256) + dice.below(8));
    if (dice.below(4) == 0) row.at(3 + dice.below(2)) = "0";
    function.row(tuple(row.size(), [&](std::size_t column) { return alike(row.at(column)); }));
  }
  return function.end_with_rest();
}

Spelt peephole(std::size_t n) {
  Spelt type{"data E = Const Int | Reg Int", "type e = Const of int | Reg of int",
             "pub enum E<'a> { Const(i64), Reg(i64)"};
  const Spelt bar{" | ", " | ", ", "};
  for (const char* name : binary_operators) {
    type += bar + alike(name) + Spelt{" E E", " of e * e", "(&'a E<'a>, &'a E<'a>)"};
  }
  for (const char* name : unary_operators) {
    type += bar + alike(name) + Spelt{" E", " of e", "(&'a E<'a>)"};
  }
  Function function(type + Spelt{"\n", "\n", " }\n"}, {"", "e", "&E"});
  Dice dice(n);
  // As in a real optimizer, the rules that ask for more come first.
  std::set<std::string> seen;
  std::vector<Spelt> rules;
  while (rules.size() < n) {
    Spelt rule = rule_pattern(dice, 0);
    if (seen.insert(rule.core).second) rules.push_back(std::move(rule));
  }
  std::ranges::stable_sort(rules, std::greater(), [](const Spelt& rule) {
    return std::ranges::count_if(rule.core,
                                 [](char c) { return c == '(' || (c >= '0' && c <= '9'); });
  });
  for (const Spelt& rule : rules) function.row(rule, dice.below(8) == 0);
  return function.end_with_rest();
}

Spelt keywords(std::size_t n) {
  Dice dice(n);
  Function function({}, {"", "string", "&str"});
  for (std::set<std::string> seen; seen.size() < n;) {
    std::string word(2 + dice.below(9), ' ');
    for (char& letter : word) letter = static_cast<char>('a' + dice.below(26));
    if (seen.insert(word).second) function.row(alike('"' + word + '"'));
  }
  return function.end_with_rest();
}

std::string numbered_rows(const char* row, std::size_t n) {
  std::string text;
  for (std::size_t i = 0; i < n; ++i)
    text += fmt::format(fmt::runtime(row), i, i * 7919 % 100'003, i % 60, i / 60, 1'000'000 + i);
  return text;
}

std::string small_match(std::uint64_t seed) {
  Dice dice(seed);
  std::vector<Sort> columns(2 + dice.below(3));
  for (Sort& sort : columns) sort = static_cast<Sort>(dice.below(4));
  std::string text = "val f = \\s. case s of\n";
  for (std::size_t row = 0, rows = 2 + dice.below(6); row < rows;) {
    std::string pattern;
    for (const Sort sort : columns) pattern += " " + small_pattern(dice, sort, 0);
    // Only the last row may match everything.
    if (row + 1 < rows && pattern.find_first_not_of(" _") == std::string::npos) continue;
    text += fmt::format("  | T{} -> {}\n", pattern, row++);
  }
  return text;
}

}  // namespace matchsmith::families
