// A portable match: one typed `case` with inputs, in the forms that most languages with patterns
// share. docs/targets.md says how a core program spells one.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "syntax/core/ast.hpp"
#include "syntax/core/portable/host.hpp"

namespace matchsmith::core::portable {

enum class TypeId : std::size_t {};
// A name that a clause binds.
enum class Slot : std::size_t {};

// `Sized` wraps an integer in the core language, and is just that integer in any other.
enum class Sort { Integer, Character, String, Bool, Tuple, List, Option, Sized, Variant, Record };

struct Constructor {
  std::vector<TypeId> fields;
  std::string name;  // in a variant or a record
};

// The constructors come as false and true, Nil and Cons, None and Some.
struct Type {
  Sort sort;
  Width width = Width::Native;
  std::vector<Constructor> constructors;
  std::string name;  // of a variant or a record

  [[nodiscard]] bool is_named() const { return sort == Sort::Variant || sort == Sort::Record; }
  [[nodiscard]] bool is_ordered() const { return sort == Sort::Integer || sort == Sort::Character; }
  // What a list, an option or a sized integer holds.
  [[nodiscard]] TypeId content() const { return constructors.back().fields.front(); }
};

struct Anything {
  bool operator==(const Anything&) const = default;
};
// A constructor of the term's type, whose fields are the parts.
struct Tag {
  std::size_t index;
  bool operator==(const Tag&) const = default;
};
// The first of the parts that matches.
struct Either {
  bool operator==(const Either&) const = default;
};

// A pattern. One made of constants and tags also serves as a value, and a named `Anything` as a use
// of that name.
struct Term {
  TypeId type;
  std::variant<Anything, Constant, Range, Tag, Either> form;
  std::vector<Term> parts;
  std::optional<Slot> name;
  bool operator==(const Term& other) const;
};

// A condition of a guard: a truth value, or two operands with `<`, `<=`, `>` or `>=`.
struct Check {
  std::string relation;
  std::vector<Term> operands;
};

struct Row {
  Term pattern;
  std::vector<Check> guard;
  std::vector<Term> shown;  // the names that the body gives back
  std::int64_t label = 0;   // what it gives if no row of the match shows a name
};

inline constexpr std::int64_t greatest_label = 9999;

struct Bounds {
  std::int64_t low;
  std::int64_t high;
};

struct Match {
  Host host;
  std::vector<Type> types;
  TypeId subject{};
  std::vector<Row> rows;
  std::vector<Term> inputs;

  [[nodiscard]] const Type& operator[](TypeId type) const {
    return types[static_cast<std::size_t>(type)];
  }
  TypeId add(Type type);
  // If so, row N gives `RN` with the names that it shows. Otherwise each gives its label.
  [[nodiscard]] bool shows_names() const;
  // Of an ordered type. A `U64` is held less 2⁶³, since a core integer has 64 bits and a sign.
  [[nodiscard]] Bounds bounds(TypeId type) const;
  // Whether `goal` is a field of `start`, at any depth.
  [[nodiscard]] bool reaches(TypeId start, TypeId goal) const;
  // The variants and records that the subject's type holds or is.
  [[nodiscard]] std::vector<TypeId> named_types() const;
  // Calls those T1, T2, … and their constructors A, B, …
  void give_names();
};

// Such as "I8". That is also the core language's constructor for it.
std::string_view width_name(Width width);
// By their number of fields, from two.
inline constexpr std::array<std::string_view, 3> tuple_names{"Pair", "Triple", "Quad"};
// A constructor of the core language that starts so, and is alone in its type, is a record's.
inline constexpr std::string_view record_prefix = "Record";

// An integer, or a character's code.
std::int64_t ordinal(const Constant& constant);

}  // namespace matchsmith::core::portable
