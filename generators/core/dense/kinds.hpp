// The few types, and the few values of each, that dense programs are made of.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "generators/choices.hpp"

namespace matchsmith::core::generators::dense {

inline constexpr std::string_view declarations = R"(data Bool = false | true
data Colour = R | G | B
data Option a = None | Some a
data Pair a b = Pair a b
data List a = Nil | Cons a (List a)
data Wide = Wide Bool Bool Bool Bool Bool Bool Bool Bool Bool
data Void =
data Mixed = I Int | C Char | S String | V Void | W Bool Bool | L (List Bool) | K Colour
)";

enum class Kind : std::size_t { Bool, Colour, Option, Pair, List, Mixed, Int, Char, String, Wide };
inline constexpr std::size_t kind_count = 10;
inline constexpr std::size_t wide_fields = 9;

struct Form {
  std::string head;
  std::vector<Kind> fields;
};

inline std::vector<Form> forms_of(Kind kind) {
  switch (kind) {
    case Kind::Bool: return {{"false"}, {"true"}};
    case Kind::Colour: return {{"R"}, {"G"}, {"B"}};
    case Kind::Option: return {{"None"}, {"Some", {Kind::Colour}}};
    case Kind::Pair: return {{"Pair", {Kind::Bool, Kind::Bool}}};
    case Kind::List: return {{"Nil"}, {"Cons", {Kind::Bool, Kind::List}}};
    // Some integers are the codes of the characters.
    case Kind::Int:
      return {
          {"0"}, {"1"}, {"2"}, {"-1"}, {"97"}, {"9223372036854775807"}, {"-9223372036854775808"}};
    case Kind::Char: return {{"'a'"}, {"'b'"}, {"'\\u{1}'"}};
    case Kind::Wide: return {{"Wide", std::vector<Kind>(wide_fields, Kind::Bool)}};
    case Kind::String: return {{"\"\""}, {"\"a\""}};
    case Kind::Mixed: break;
  }
  return {{"I", {Kind::Int}},
          {"C", {Kind::Char}},
          {"S", {Kind::String}},
          {"V", {Kind::Bool}},
          {"L", {Kind::List}},
          {"K", {Kind::Colour}},
          {"W", {Kind::Bool, Kind::Bool}}};
}

// All its fields but one are `usual`, so that two of them often differ in just one place.
inline std::string wide(Choices& choices, const std::string& usual, const std::string& odd) {
  const std::size_t place = choices.below(wide_fields);
  std::string text = "(Wide";
  for (std::size_t i = 0; i < wide_fields; ++i) text += " " + (i == place ? odd : usual);
  return text + ")";
}

struct Typed {
  std::string name;
  Kind kind;
};

}  // namespace matchsmith::core::generators::dense
