// λPMC: the syntax of Figure 1, with literals, primitives and local bindings in a matching.
// No two binders of a program have the same variable, so substitution cannot capture.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "syntax/lazy/type.hpp"
#include "syntax/source.hpp"

namespace matchsmith::lazy {

enum class Var : std::uint32_t {};

// Every program has the constructors named here. Those of one type are numbered in their order.
enum class Con : std::uint32_t { False, True, Nil, Cons, Unit, Less, Equal, Greater };

// A number or a character is a constructor with no fields.
using Tag = std::variant<Con, std::int64_t, char32_t>;

enum class Operation : std::uint8_t {
  Add,
  Subtract,
  Multiply,
  Div,
  Mod,
  Quot,
  Rem,
  Negate,
  Equal,
  Unequal,
  Less,
  AtMost,
  Greater,
  AtLeast,
  Compare,
  Ord,
  FromEnum,
  Chr,
  Offset,
  Show,
  Seq,
  Force,
  Trace,
  Error,
  Undefined,
};

struct OperationInfo {
  std::string_view name;
  std::size_t arity;
  std::size_t strict;  // it evaluates this many of its first arguments, from left to right
};
// In the order of Operation.
std::span<const OperationInfo> operations();
inline const OperationInfo& info_of(Operation it) {
  return operations()[static_cast<std::size_t>(it)];
}

struct Pattern;
struct Term;
struct Matching;
using TermPtr = std::shared_ptr<const Term>;
using MatchingPtr = std::shared_ptr<const Matching>;

struct ConstructorPattern {
  Tag tag;
  std::vector<Pattern> fields;
};
struct Pattern {
  std::variant<Var, ConstructorPattern> form;
};

struct Binding {
  Var name;
  TermPtr value;
};
using Bindings = std::vector<Binding>;

struct Apply {
  TermPtr function;
  TermPtr argument;
};
struct Abstraction {
  MatchingPtr matching;
};
struct Construct {
  Tag tag;
  std::vector<TermPtr> fields;
};
struct Let {
  Bindings bindings;
  TermPtr body;
};
// It has all its arguments. The message of `error` and `trace` is always a `force`.
struct Primitive {
  Operation operation;
  std::vector<TermPtr> arguments;
};
struct Term {
  std::variant<Var, Apply, Abstraction, Construct, Let, Primitive> form;
  Span span;
};

// Where a body was written. Both are empty for one that stands for no clause.
struct Origin {
  Span clause;
  Span guard;
};
struct Return {
  TermPtr value;
  Origin origin;
};
struct Fail {};
struct Match {
  Pattern pattern;
  MatchingPtr rest;
};
struct Supply {
  TermPtr argument;
  MatchingPtr rest;
};
struct Alternative {
  MatchingPtr first;
  MatchingPtr second;
};
// Unlike a `let` in a body, it keeps a failure of `rest` a failure of the matching.
struct Where {
  Bindings bindings;
  MatchingPtr rest;
};
struct Matching {
  std::variant<Return, Fail, Match, Supply, Alternative, Where> form;
};

template <class Form>
TermPtr term(Form form, Span span = {}) {
  return std::make_shared<const Term>(Term{std::move(form), span});
}
template <class Form>
MatchingPtr matching(Form form) {
  return std::make_shared<const Matching>(Matching{std::move(form)});
}

// #m of §3.2. A matching that can only fail fits any arity from its own up.
struct Arity {
  std::size_t count = 0;
  bool is_open = false;
};
// Nothing if two alternatives disagree, which they never do in a Program.
std::optional<Arity> arity_if_any(const Matching& matching);
inline std::size_t arity_of(const Matching& matching) {
  return arity_if_any(matching).value().count;
}

// The pattern of the guard `e ▷ c(ps) ⇒ m` of §3.4, if this is one and e is no variable.
const Match* as_guard(const Supply& supply);

// The prelude's spans start here, past those of any source.
inline constexpr std::uint32_t prelude_offset = std::uint32_t{1} << 31U;
inline bool is_in_source(Span span) { return span.end > span.begin && span.begin < prelude_offset; }

struct VariableInfo {
  std::string name;  // no other variable in scope has it
  bool is_from_prelude = false;
};
struct ConstructorInfo {
  std::string name;
  std::vector<Type> fields;
  std::size_t type = 0;  // among the program's types
};
struct TypeInfo {
  Type declared;
  std::vector<Con> constructors;
  bool is_from_prelude = false;
};

// A closed program, with as much of the prelude as it uses.
struct Program {
  std::vector<VariableInfo> variables;
  std::vector<ConstructorInfo> constructors;
  std::vector<TypeInfo> types;
  std::map<std::string, std::pair<Type, Type>> synonyms;  // as declared, and what it means
  std::map<TermPtr, Type> signatures;
  Bindings globals;
  std::vector<TermPtr> inputs;

  Var add_variable(VariableInfo info);
  const VariableInfo& operator[](Var it) const { return variables[static_cast<std::size_t>(it)]; }
  const ConstructorInfo& operator[](Con it) const {
    return constructors[static_cast<std::size_t>(it)];
  }
  [[nodiscard]] const TypeInfo& type_of(Con it) const { return types[(*this)[it].type]; }
};

}  // namespace matchsmith::lazy
