#include "generators/core/enumerate.hpp"

#include <array>
#include <stdexcept>

#include "syntax/limits.hpp"

namespace matchsmith::core::generators {
namespace {

// In a text, `$` and a letter is a hole for a phrase of that sort, and `@` is a body's number.
struct Production {
  char sort;
  std::size_t weight;
  std::string_view text;
};

constexpr char start_sort = 'D';
constexpr std::size_t sort_count = 128;

// Phrases of one size are counted in this order, so a sort stands after every sort that can make up
// the whole size of one of its phrases.
constexpr auto grammar = std::to_array<Production>({
    // Bodies, calls and terms
    {'b', 0, "(R@ x y)"},
    {'b', 2, "R@"},
    {'b', 2, "fail"},
    {'b', 3, "(jump j v)"},
    {'b', 3, "($D)"},
    {'k', 1, "(g x)"},
    {'k', 2, "(g v)"},
    {'k', 3, "(g y)"},
    {'e', 1, "x"},
    {'e', 1, "A"},
    {'e', 2, "y"},
    {'e', 2, "0"},
    {'e', 3, "v"},
    {'e', 1, "(S $e)"},
    {'e', 1, "(P $e $e)"},
    {'e', 2, "$k"},
    // Patterns, checks, a clause, and clauses
    {'p', 1, "x"},
    {'p', 1, "_"},
    {'p', 1, "A"},
    {'p', 2, "y"},
    {'p', 2, "0"},
    {'p', 3, "(0..1)"},
    {'p', 3, "absurd"},
    {'p', 1, "(S $p)"},
    {'p', 1, "(not $p)"},
    {'p', 1, "(P $p $p)"},
    {'p', 1, "($p | $p)"},
    {'p', 1, "($p & $p)"},
    {'p', 2, "$q"},
    {'q', 0, "(when $k)"},
    {'q', 0, "($p <- $k)"},
    {'c', 0, "$p -> $b"},
    {'c', 0, "$p, $q -> $b"},
    {'C', 0, "$c"},
    {'C', 0, "$c | $C"},
    // Subjects, a guard, guards, a branch, and branches
    {'s', 0, "v"},
    {'s', 2, "x"},
    {'s', 3, "y"},
    {'s', 1, "$k"},
    {'s', 3, "(S $e)"},
    {'g', 0, "$s = $e"},
    {'g', 0, "$k"},
    {'g', 2, "$s in 0..1"},
    {'g', 1, "($G | $G)"},
    {'g', 3, "($G | )"},
    {'g', 3, "( | $G)"},
    {'G', 0, "$g"},
    {'G', 0, "$g; $G"},
    {'r', 0, "E x. $G -> $b"},
    {'r', 2, "E x y. $G -> $b"},
    {'r', 2, "$G -> $b"},
    {'r', 1, "-> $b"},
    {'R', 0, "$r"},
    {'R', 0, "$r [] $R"},
    // Heads, arms and trees
    {'h', 1, "A"},
    {'h', 1, "S x"},
    {'h', 2, "P x y"},
    {'h', 2, "0"},
    {'h', 2, "0..1"},
    {'a', 0, "$h => $b"},
    {'a', 0, "$h => $b | $a"},
    {'t', 0, "test v $a"},
    {'t', 1, "test v $a else $b"},
    {'t', 1, "let x = $e in $b"},
    {'t', 1, "let x = $e in $b unless fail => $b"},
    {'t', 1, "if v = $e then $b else $b"},
    {'t', 1, "if v = $e then $b else $b unless fail => $b"},
    {'t', 1, "E x. $b"},
    {'t', 1, "join j x = $b in $b"},
    // Decisions
    {start_sort, 0, "case v of $C"},
    {start_sort, 1, "match v of $C"},
    {start_sort, 1, "match v of $C | default -> $b"},
    {start_sort, 0, "if $R fi"},
    {start_sort, 1, "$t"},
});

constexpr std::string_view prelude = R"(val x = A
val y = 0
val g = \n. test n S m => m | A => false
val f = \v. )";

constexpr auto sweep_arguments =
    std::to_array<std::string_view>({"A", "0", "1", "S A", "S 0", "2", "S 1", "S (S A)", "S (S 0)",
                                     "P A A", "P A 0", "P 0 A", "P 0 0"});

std::size_t column(char sort) { return static_cast<unsigned char>(sort); }

void add_product(std::uint64_t& sum, std::uint64_t left, std::uint64_t right = 1) {
  std::uint64_t product = 0;
  if (__builtin_mul_overflow(left, right, &product) || __builtin_add_overflow(sum, product, &sum)) {
    throw LimitReached("the number of programs of that size does not fit in 64 bits");
  }
}

std::string with_numbered_bodies(std::string_view text) {
  std::string numbered;
  std::size_t bodies = 0;
  for (const char c : text) numbered += c == '@' ? std::to_string(++bodies) : std::string(1, c);
  return numbered;
}

}  // namespace

Enumeration::Enumeration(std::size_t max_size) {
  for (std::size_t size = 0; size <= max_size; ++size) {
    phrases_.emplace_back(sort_count);
    for (const Production& production : grammar) {
      if (production.weight > size) continue;
      add_product(phrases_[size][column(production.sort)],
                  fillings(production.text, size - production.weight));
    }
    add_product(count_, phrases_[size][column(start_sort)]);
  }
}

std::uint64_t Enumeration::fillings(std::string_view text, std::size_t size) const {
  const std::size_t hole = text.find('$');
  if (hole == std::string_view::npos) return size == 0 ? 1 : 0;
  std::uint64_t sum = 0;
  for (std::size_t first = 0; first <= size; ++first) {
    add_product(sum, phrases_[first][column(text[hole + 1])],
                fillings(text.substr(hole + 2), size - first));
  }
  return sum;
}

void Enumeration::fill(std::string_view text, std::size_t size, std::uint64_t rank,
                       std::string& out) const {
  const std::size_t hole = text.find('$');
  out += text.substr(0, hole);
  if (hole == std::string_view::npos) return;
  const char sort = text[hole + 1];
  const std::string_view rest = text.substr(hole + 2);
  for (std::size_t first = 0; first <= size; ++first) {
    const std::uint64_t rests = fillings(rest, size - first);
    const std::uint64_t ways = phrases_[first][column(sort)] * rests;
    if (rank < ways) {
      expand(sort, first, rank / rests, out);
      return fill(rest, size - first, rank % rests, out);
    }
    rank -= ways;
  }
}

void Enumeration::expand(char sort, std::size_t size, std::uint64_t rank, std::string& out) const {
  ensure_stack();
  for (const Production& production : grammar) {
    if (production.sort != sort || production.weight > size) continue;
    const std::uint64_t ways = fillings(production.text, size - production.weight);
    if (rank < ways) return fill(production.text, size - production.weight, rank, out);
    rank -= ways;
  }
}

TestCase Enumeration::at(std::uint64_t index) const {
  if (index >= count_) throw std::out_of_range("there is no program with that index");
  std::size_t size = 0;
  while (index >= phrases_[size][column(start_sort)]) index -= phrases_[size++][column(start_sort)];
  std::string text(prelude);
  expand(start_sort, size, index, text);
  for (const std::string_view argument : sweep_arguments) {
    text.append("\n# input: f (").append(argument).append(")");
  }
  return parse_test_case(Source("enumerated", with_numbered_bodies(text)));
}

}  // namespace matchsmith::core::generators
