// A typed case: type declarations, one match and its inputs. docs/typed.md describes the language.
// Each tree keeps its children in one list, so a pass that does not care for a form need not know
// it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "syntax/name.hpp"
#include "syntax/source.hpp"

namespace matchsmith::typed {

inline constexpr int case_format = 1;

using Name = BasicName<struct TypedVariables>;
using FieldName = BasicName<struct TypedFields>;
using ConName = BasicName<struct TypedConstructors>;
using TypeName = BasicName<struct TypedTypes>;

// What a guard that fails does to the or-patterns before it: nothing, or try their other sides.
enum class Choice { Commit, Retry };

// Types

// `Usual` is the integer that a language gives to a plain literal.
enum class Width { Usual, I8, I16, I32, I64, U8, U16, U32, U64 };

struct BoolType {
  bool operator==(const BoolType&) const = default;
};
struct IntType {
  Width width = Width::Usual;
  bool operator==(const IntType&) const = default;
};
struct CharType {
  bool operator==(const CharType&) const = default;
};
struct StringType {
  bool operator==(const StringType&) const = default;
};
struct TupleType {
  bool operator==(const TupleType&) const = default;
};
struct ListType {
  bool operator==(const ListType&) const = default;
};
struct OptionType {
  bool operator==(const OptionType&) const = default;
};
struct NamedType {
  TypeName name;
  bool operator==(const NamedType&) const = default;
};

struct Type {
  std::variant<BoolType, IntType, CharType, StringType, TupleType, ListType, OptionType, NamedType>
      form;
  std::vector<Type> parts;  // a tuple's components, or what a list or an option holds
  Anchor at;
  bool operator==(const Type& other) const { return form == other.form && parts == other.parts; }
};

struct Constructor {
  ConName name;
  std::vector<Type> fields;
  bool operator==(const Constructor&) const = default;
};

// A record has one constructor, which is named as its type is, and a name for each field.
struct Declaration {
  TypeName name;
  std::vector<Constructor> constructors;
  std::vector<FieldName> field_names;
  Anchor at;

  [[nodiscard]] bool is_record() const { return !field_names.empty(); }
  bool operator==(const Declaration&) const = default;
};
using Declarations = std::vector<Declaration>;

// Values and patterns

// Wide enough for every width, and for one step past its ends.
using Integer = __int128_t;

struct Character {
  char32_t code;
  friend auto operator<=>(const Character&, const Character&) = default;
};
struct Literal {
  std::variant<bool, Integer, Character, std::string> value;
  bool operator==(const Literal&) const = default;
};
struct Tuple {
  bool operator==(const Tuple&) const = default;
};
// With a rest, the last part is matched against the elements that the others leave.
struct List {
  bool has_rest = false;
  bool operator==(const List&) const = default;
};
// Of a variant, a record or an option. A record's parts are all its fields, as they are declared.
struct Construct {
  ConName name;
  bool operator==(const Construct&) const = default;
};

struct Value {
  using Form = std::variant<Literal, Tuple, List, Construct>;
  Form form;
  std::vector<Value> parts;
  bool operator==(const Value& other) const { return form == other.form && parts == other.parts; }
};

struct Wildcard {
  bool operator==(const Wildcard&) const = default;
};
// With a part, it is an as-pattern.
struct Bind {
  Name name;
  bool operator==(const Bind&) const = default;
};
// Of integers or characters. It is inclusive, and has at least one end.
struct Range {
  std::optional<Literal> low;
  std::optional<Literal> high;
  bool operator==(const Range&) const = default;
};
// Its parts are its alternatives: two or more, none of which is an or-pattern itself.
struct Or {
  bool operator==(const Or&) const = default;
};

struct Pattern {
  using Form = std::variant<Wildcard, Bind, Literal, Range, Tuple, List, Construct, Or>;
  Form form;
  std::vector<Pattern> parts;
  Anchor at;
  bool operator==(const Pattern& other) const { return form == other.form && parts == other.parts; }
};

// Guards

struct Use {
  Name name;
  bool operator==(const Use&) const = default;
};
enum class Relation { Less, LessOrEqual, Greater, GreaterOrEqual };
struct Compare {
  Relation relation;
  bool operator==(const Compare&) const = default;
};
struct And {
  bool operator==(const And&) const = default;
};

struct Expr {
  std::variant<Use, Literal, Compare, And> form;
  std::vector<Expr> parts;
  Anchor at;
  bool operator==(const Expr& other) const { return form == other.form && parts == other.parts; }
};

// Cases

// What a clause gives, with the values of the names that it shows. Clauses may share one, since
// compilers merge equal bodies.
enum class Label : std::int32_t {};
inline constexpr Label greatest_label{9999};

struct Clause {
  Pattern pattern;
  std::optional<Expr> guard;
  Label label{};
  std::vector<Name> shown;
  Anchor at;
  bool operator==(const Clause&) const = default;
};

struct Result {
  Label label{};
  std::vector<Value> values;
  bool operator==(const Result&) const = default;
};

struct Expectation {
  std::optional<Result> result;  // none if no clause matches
  bool operator==(const Expectation&) const = default;
};

struct Input {
  Value value;
  std::optional<Expectation> expectation;
  Anchor at;
  bool operator==(const Input&) const = default;
};

struct Case {
  Declarations types;
  Type subject;
  std::vector<Clause> clauses;
  std::vector<Input> inputs;
  std::optional<Choice> choice;      // the only one under which the expectations hold
  std::vector<std::string> refutes;  // oracles that must report this case
  Anchor start;                      // of the first word
  Anchor end;                        // of the match
  bool operator==(const Case&) const = default;
};

// The node's form if it is a `Form`, else null.
template <class Form, class Node>
const Form* as(const Node& node) {
  return std::get_if<Form>(&node.form);
}
template <class Form, class Node>
bool is(const Node& node) {
  return std::holds_alternative<Form>(node.form);
}

}  // namespace matchsmith::typed
