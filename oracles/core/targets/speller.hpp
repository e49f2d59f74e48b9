// What the writers of all the languages share. No name of the user's reaches a program, and
// literals are written in ASCII.
#pragma once

#include <functional>

#include "oracles/core/targets/target.hpp"

namespace matchsmith::core::oracles::targets {

using portable::Row;
using portable::Sort;
using portable::Term;
using portable::TypeId;
using portable::Width;
using Texts = std::vector<std::string>;

// How tightly a piece of syntax binds.
enum class Level { Loose, Applied, Atom };

struct Spelled {
  std::string text;
  Level level = Level::Atom;

  [[nodiscard]] std::string at(Level least) const {
    return level < least ? "(" + text + ")" : text;
  }
};

std::string joined(const Texts& texts, std::string_view separator = ", ");

template <class Items, class Spell>
Texts each(const Items& items, const Spell& spell) {
  Texts texts;
  texts.reserve(items.size());
  for (const auto& item : items) texts.push_back(spell(item));
  return texts;
}

// A string's bytes or characters, or one character.
enum class Units { Bytes, Characters };
// Between two of `quote`. All but letters and digits are written by the format `escape`.
std::string quoted(const Constant& text, Units units, char quote, std::string_view escape);

class Speller {
 public:
  explicit Speller(const Specimen& specimen) : specimen_(specimen), match_(specimen.match) {}
  Speller(const Speller&) = delete;
  Speller& operator=(const Speller&) = delete;
  virtual ~Speller() = default;

 protected:
  // The elements of a list that starts with a constructor, and its rest unless that is empty.
  struct Elements {
    Texts texts;
    const Term* rest;
  };

  // A pattern, a value or a name.
  [[nodiscard]] Spelled spell(const Term& term) const;
  [[nodiscard]] Texts spell_all(const std::vector<Term>& terms, Level least = Level::Applied) const;
  [[nodiscard]] Elements elements_of(const Term& list) const;
  // A record's fields that are not `_`, each by a format of its name and its pattern.
  [[nodiscard]] Texts named_fields(const Term& record, std::string_view format) const;
  // The conditions, which every language writes alike.
  [[nodiscard]] Texts conditions(const Row& row) const;
  // Each input, or each with its results by `pair`.
  [[nodiscard]] Texts inputs(
      const std::function<std::string(const std::string&, const Texts&)>& pair) const;
  [[nodiscard]] Spelled body(std::size_t row) const;
  // For each row, the name of its result and the types that it shows.
  [[nodiscard]] std::vector<portable::Constructor> result_constructors() const;

  [[nodiscard]] std::string own(const std::string& name) const { return name + specimen_.suffix; }
  [[nodiscard]] std::string constructor_of(const Term& term) const;
  [[nodiscard]] std::string field_name(const portable::Constructor& record, std::size_t i) const;
  // In decimal, with `-` if it is negative.
  [[nodiscard]] std::string digits(TypeId type, const Constant& integer) const;
  // Both ends, even of an open range.
  [[nodiscard]] std::pair<Constant, Constant> ends_of(const Term& range) const;

  [[nodiscard]] virtual Spelled literal(TypeId type, const Constant& constant) const = 0;
  [[nodiscard]] virtual Spelled tagged(const Term& term, std::size_t index) const = 0;
  [[nodiscard]] virtual Spelled named(const std::string& name, const Spelled& pattern) const = 0;
  [[nodiscard]] virtual Spelled result(std::size_t row, const std::vector<Term>& values) const = 0;
  [[nodiscard]] virtual Spelled either(const Term& term) const;
  // Only for a language that has them.
  [[nodiscard]] virtual Spelled range(const Term& term) const;

  const Specimen& specimen_;
  const portable::Match& match_;
};

// Fills in a language's `define` and `test` from a class that has members of those names.
template <class Writer>
void define_with(const Specimen& specimen, Purpose purpose, Listing& listing) {
  Writer(specimen).define(purpose, listing);
}
template <class Writer>
std::string test_with(const Specimen& specimen) {
  return Writer(specimen).test();
}

}  // namespace matchsmith::core::oracles::targets
