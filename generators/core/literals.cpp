#include "generators/core/literals.hpp"

#include <algorithm>
#include <array>

#include "syntax/unicode.hpp"

namespace matchsmith::core::generators {
namespace {

using namespace std::string_view_literals;

// The edges of ASCII, of each length of UTF-8 and of the surrogates, and what needs an escape.
constexpr auto edge_characters = std::to_array<std::int64_t>(
    {'z',   'A',   'Z',   '0',    '9',    ' ',    '\n',    '\'',
     '"',   '\\',  '#',   0,      0x7F,   0x80,   0xFF,    0x100,
     0x3BB, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFF, 0x10000, max_code_point});

// Prefixes of each other, look-alikes of other values, and what needs an escape.
constexpr auto sample_strings = std::to_array<std::string_view>(
    {"a", "", "b", "ab", "abc", "abd", "A", "0", "a ", "a\0b"sv, "a\0"sv, "\n", "\"", "\\", "# a",
     "λ", "abcdefgh", "abcdefghi", "abcdefghj"});

// At or next to the least or greatest number of a common width.
std::int64_t boundary_integer(Choices& choices) {
  constexpr std::array<unsigned, 14> widths{63, 63, 63, 62, 62, 62, 31, 32, 30, 7, 8, 15, 16, 53};
  const auto greatest = static_cast<std::int64_t>((std::uint64_t{1} << choices.pick(widths)) - 1);
  std::int64_t number = choices.one_in(2) ? -greatest - 1 : greatest;
  if (choices.one_in(3)) {
    number =
        neighbour(RangeKind::Integers, number, choices.one_in(2) ? Direction::Up : Direction::Down);
  }
  return number;
}

// Runs that are dense, evenly spaced or scattered, as a switch may be cut into tables and searches.
std::vector<std::int64_t> some_integers(Choices& choices, Features features, std::size_t count) {
  const bool boundaries = features.has(Feature::BoundaryIntegers);
  std::vector<std::int64_t> numbers;
  std::int64_t next = -static_cast<std::int64_t>(choices.weighted({4, 2, 1, 1}));
  while (numbers.size() < count) {
    const std::size_t stride = choices.one_in(3) ? choices.between(2, 10) : 1;
    const Direction direction = next > 1000 ? Direction::Down : Direction::Up;
    for (std::size_t run = choices.between(1, count); run > 0 && numbers.size() < count; --run) {
      numbers.push_back(next);
      next += static_cast<std::int64_t>(stride) * (direction == Direction::Up ? 1 : -1);
    }
    next = boundaries && choices.percent(70) ? boundary_integer(choices)
                                             : static_cast<std::int64_t>(choices.below(300)) - 100;
  }
  for (std::size_t more = boundaries ? choices.between(1, 3) : 0; more > 0; --more) {
    numbers.push_back(boundary_integer(choices));
  }
  return numbers;
}

}  // namespace

Literals::Literals(Choices& choices, Features features) {
  const std::size_t count =
      features.has(Feature::WideSwitches) ? choices.between(5, 20) : choices.between(2, 5);
  integers_ = features.has(Feature::Integers) ? some_integers(choices, features, count)
                                              : std::vector<std::int64_t>{0};
  for (std::size_t index = 0; index < count; ++index) {
    const bool edge = features.has(Feature::Characters) && choices.one_in(3);
    characters_.push_back(edge ? choices.pick(edge_characters)
                               : static_cast<std::int64_t>('a' + index));
    strings_.emplace_back(features.has(Feature::Strings) ? choices.pick(sample_strings) : "a");
  }
}

std::int64_t Literals::number(RangeKind kind, Choices& choices) const {
  return choices.pick(kind == RangeKind::Integers ? integers_ : characters_);
}

Literal Literals::any(TypeId type, Choices& choices) const {
  if (type == Types::string) return text(choices);
  return literal_of(kind_of(type), number(kind_of(type), choices));
}

Range Literals::range(TypeId type, Choices& choices) const {
  const RangeKind kind = kind_of(type);
  std::int64_t low = number(kind, choices);
  std::int64_t high = number(kind, choices);
  if (choices.one_in(4)) high = neighbour(kind, high, Direction::Up);
  const bool may_be_empty = choices.one_in(12);
  if (low > high && !may_be_empty) std::swap(low, high);
  switch (choices.weighted({4, 1, 1})) {
    case 0: return {kind, low, high};
    case 1: return {kind, high, std::nullopt};
    default: return {kind, std::nullopt, low};
  }
}

RangeKind kind_of(TypeId ordered) {
  return ordered == Types::integer ? RangeKind::Integers : RangeKind::Characters;
}

Literal literal_of(RangeKind kind, std::int64_t number) {
  if (kind == RangeKind::Integers) return number;
  return Character{static_cast<char32_t>(number)};
}

std::int64_t neighbour(RangeKind kind, std::int64_t number, Direction direction) {
  const bool characters = kind == RangeKind::Characters;
  if (direction == Direction::Up) {
    if (number == (characters ? std::int64_t{max_code_point} : INT64_MAX)) return number;
    return characters && number == 0xD7FF ? 0xE000 : number + 1;
  }
  if (number == (characters ? 0 : INT64_MIN)) return number;
  return characters && number == 0xE000 ? 0xD7FF : number - 1;
}

}  // namespace matchsmith::core::generators
