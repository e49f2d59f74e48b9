// The few types, and the few values of each, that dense programs are made of.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace matchsmith::core::generators::dense {

inline constexpr std::string_view declarations = R"(data Bool = false | true
data Colour = R | G | B
data Option a = None | Some a
data Pair a b = Pair a b
data List a = Nil | Cons a (List a)
data Void =
data Mixed = I Int | C Char | S String | V Void | W Bool Bool | L (List Bool) | K Colour
)";

enum class Kind : std::size_t { Bool, Colour, Option, Pair, List, Mixed, Int, Char, String };
inline constexpr std::size_t kind_count = 9;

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
    case Kind::Int:
      return {{"0"}, {"1"}, {"2"}, {"-1"}, {"9223372036854775807"}, {"-9223372036854775808"}};
    case Kind::Char: return {{"'a'"}, {"'b'"}};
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

struct Typed {
  std::string name;
  Kind kind;
};

}  // namespace matchsmith::core::generators::dense
