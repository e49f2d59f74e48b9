// The values of the library's model, which are all evaluated, and its tables of functions.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace matchsmith::egison::oracles::library_model {

// The model does not know this form or function, or these arguments are too large or unusual.
struct Unmodelled {};
// The library's function errs on these arguments.
struct Refused {};

inline void know(bool is_modelled) {
  if (!is_modelled) throw Unmodelled();
}
inline void accept(bool is_allowed) {
  if (!is_allowed) throw Refused();
}

struct Term;
using Terms = std::vector<Term>;
using Text = std::u32string;

// A list has at most so many items, and this many stand for an endless one.
inline constexpr std::size_t longest_list = 48;

struct List {
  Terms items;
  bool is_endless = false;
};
struct Tuple {
  Terms items;
};
struct Tag {
  std::string name;  // of a constructor
  Terms fields;
};
// The model knows a matcher only by which values its value patterns take for the same.
struct Matcher {
  std::function<bool(const Term&, const Term&)> are_alike;
};
struct Function {
  std::size_t arity;
  std::function<Term(const Terms&)> body;
};

// Whatever asks for one form throws Unmodelled if the term has another.
struct Term {
  using Form =
      std::variant<mpq_class, double, char32_t, Text, bool, List, Tuple, Tag, Matcher, Function>;
  Form form;

  template <class Wanted>
  [[nodiscard]] bool is() const {
    return std::holds_alternative<Wanted>(form);
  }
  template <class Wanted>
  [[nodiscard]] const Wanted& as() const {
    know(is<Wanted>());
    return *std::get_if<Wanted>(&form);
  }
  [[nodiscard]] const mpq_class& exact() const { return as<mpq_class>(); }
  [[nodiscard]] const mpz_class& whole() const;
  // An integer within these ends.
  [[nodiscard]] long between(long least, long most) const;
  // Of a list that ends.
  [[nodiscard]] const Terms& items() const;
  [[nodiscard]] const Terms& pair() const;

  Term operator()(const Terms& arguments) const;
  [[nodiscard]] bool holds_of(const Term& argument) const { return (*this)({argument}).as<bool>(); }
};

Term number(const mpq_class& value);
Term list(Terms items);
Term tuple(Terms items);
Term text(Text characters);
Term truth(bool value);
Term character(char32_t code);
// The first items of an endless list.
Term stream(const std::function<Term(long index)>& item);

Text decoded(std::string_view utf8);
// As Egison prints it.
std::string shown(const Term& term);
bool are_equal(const Term& left, const Term& right);
// Below, at or above 0, for numbers, characters, strings and lists of them.
int order_of(const Term& left, const Term& right);

struct Entry {
  std::string_view names;  // with spaces between them
  std::size_t arity;
  Term (*body)(const Terms& a);
};
using Entries = std::vector<Entry>;

Entries list_functions();
Entries order_functions();
Entries collection_functions();
Entries number_functions();
Entries string_functions();

}  // namespace matchsmith::egison::oracles::library_model
