// The patterned term logic, with its names resolved and its shorthand expanded as in Figures 2.2,
// 3.3 and 3.7. The core term logic is the part of it that has only flat patterns.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "syntax/box.hpp"
#include "syntax/source.hpp"

namespace matchsmith::charity {

// Each indexes a table of the Program. The named ones are built in.
enum class Var : std::uint32_t {};
enum class TypeId : std::uint32_t { Int, Char, Bool, List };
enum class Structor : std::uint32_t { False, True, Nil, Cons };
enum class DefinitionId : std::uint32_t {};

namespace type {

struct Unit {};
struct Product {};
// Of the declaration or the signature that it stands in.
struct Parameter {
  std::size_t index;
};
// The C of a declaration.
struct State {};

}  // namespace type

struct Type {
  std::variant<type::Unit, type::Product, TypeId, type::Parameter, type::State> head;
  std::vector<Type> arguments;
};

struct Pattern;
struct FieldPattern;
struct Term;

// A pattern and a term alike.
struct Unit {};

namespace pattern {

struct Wildcard {};
struct Construct {
  Structor constructor;
  Box<Pattern> argument;
};
struct Pair {
  Box<Pattern> left;
  Box<Pattern> right;
};
// In the order of the declaration. That of a higher-order destructor is a variable or a wildcard.
struct Record {
  std::vector<FieldPattern> fields;
};
// A range of characters is open where it reaches \d0 or \d127.
struct Range {
  TypeId type;
  std::optional<std::int64_t> low;
  std::optional<std::int64_t> high;
};

}  // namespace pattern

struct Pattern {
  std::variant<pattern::Wildcard, Var, Unit, pattern::Construct, pattern::Pair, pattern::Record,
               pattern::Range>
      form;
  Span span;
};

struct FieldPattern {
  Structor destructor;
  Pattern pattern;
};

struct Phrase;
// A pattern abstraction.
struct Cases {
  std::vector<Phrase> phrases;
  Span span;
};

// A field of a record, or a thread of an unfold. That of a higher-order destructor is a case term
// on the `argument` of the record or unfold.
struct Field {
  Structor destructor;
  Box<Term> value;
  Span span;
};

enum class Builtin : std::uint8_t {
  P0,
  P1,
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  LtInt,
  LeInt,
  GtInt,
  GeInt,
  EqInt,
  LtChar,
  LeChar,
  GtChar,
  GeChar,
  EqChar,
  Code,
  Decode,
};

namespace function {

struct Defined {
  DefinitionId definition;
  std::vector<Cases> macros;
};
struct FoldPhrase {
  Structor constructor;
  Var original;  // `#`
  Cases cases;
};
struct Fold {
  std::vector<FoldPhrase> phrases;
};
// For each parameter of the type: no function, one, or a forward and a backward one.
struct Map {
  TypeId type;
  std::vector<std::vector<Cases>> arguments;
};
struct State {
  Pattern pattern;
  std::vector<Field> threads;
};
struct Unfold {
  TypeId type;
  Var argument;
  std::vector<State> states;
};
// `@`
struct Finished {};

}  // namespace function

// A variable here is a macro, or is bound by a record pattern. Cases are a case function.
using Function = std::variant<Structor, Builtin, Var, function::Defined, Cases, function::Fold,
                              function::Map, function::Unfold, function::Finished>;

// How a case term was written. It does not change the meaning.
enum class Spelling : std::uint8_t { Applied, Piped, Guard, NegatedGuard };

namespace term {

struct Literal {
  TypeId type;
  std::int32_t value;
};
struct Pair {
  Box<Term> left;
  Box<Term> right;
};
struct Record {
  Var argument;
  std::vector<Field> fields;
};
struct Apply {
  Function function;
  Box<Term> argument;
  Spelling spelling = Spelling::Applied;
};
// Chapter 5's placeholder. No Program that was parsed has it.
struct Null {};

}  // namespace term

struct Term {
  std::variant<Unit, Var, term::Literal, term::Pair, term::Record, term::Apply, term::Null> form;
  Span span;
};

struct Phrase {
  Pattern pattern;
  Term body;
  Span span;
};

struct StructorInfo {
  std::string name;
  TypeId owner;
  std::size_t rank;           // among those of its type
  Type type;                  // a constructor's argument, or a destructor's result
  std::optional<Type> input;  // of a higher-order destructor
};

struct TypeInfo {
  enum class Sort { Primitive, Inductive, Coinductive, Alias };
  std::string name;
  Sort sort;
  std::vector<std::string> parameters;
  std::string state;
  std::vector<Structor> structors;
  Type meaning;  // of an alias
  Span span;
};

struct Signature {
  Type from;
  Type to;
};
struct Macro {
  Var name;
  std::optional<Signature> signature;
};
struct Definition {
  std::string name;
  std::vector<Macro> macros;
  std::optional<Signature> signature;
  std::vector<std::string> type_variables;  // the parameters of its signatures
  Cases cases;
};

struct Executable {
  Term term;
  std::optional<std::string> expected;  // by a test case: what `run` prints, or `error`
};
// `rf`, a directive, a query or a declaration that is ignored, as it was written.
struct Verbatim {
  std::string text;
};
struct Command {
  std::variant<TypeId, DefinitionId, Executable, Verbatim> form;
  Span span;
  bool is_included = false;  // it comes from a file that `rf` read
};

struct Program {
  std::vector<std::string> variables;
  std::vector<TypeInfo> types;
  std::vector<StructorInfo> structors;
  std::vector<Definition> definitions;
  std::vector<Command> commands;
  // What a test case says of itself.
  std::optional<std::string> static_error;
  std::vector<std::string> refutes;

  Var add_variable(std::string name) {
    variables.push_back(std::move(name));
    return static_cast<Var>(variables.size() - 1);
  }
  const std::string& operator[](Var it) const { return variables[static_cast<std::size_t>(it)]; }
  const TypeInfo& operator[](TypeId it) const { return types[static_cast<std::size_t>(it)]; }
  const StructorInfo& operator[](Structor it) const {
    return structors[static_cast<std::size_t>(it)];
  }
  const Definition& operator[](DefinitionId it) const {
    return definitions[static_cast<std::size_t>(it)];
  }
  [[nodiscard]] const TypeInfo& type_of(Structor it) const { return (*this)[(*this)[it].owner]; }
  [[nodiscard]] bool is_constructor(Structor it) const {
    return type_of(it).sort == TypeInfo::Sort::Inductive;
  }
};

inline constexpr std::int32_t last_character = 127;

// In the order of Builtin.
const std::vector<std::string>& builtin_names();

}  // namespace matchsmith::charity
