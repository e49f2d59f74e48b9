// The fast engine's values. A cell is three words, and a thunk is overwritten by its value.
#pragma once

#include <gmpxx.h>

#include <span>

#include "optimized/egison/heap.hpp"
#include "syntax/egison/trusted/library.hpp"

namespace matchsmith::egison::optimized {

struct Cell;
struct Code;
struct Applied;
struct Debt;
struct Entry;
struct Mapping;
struct Scalar;
struct Tensor;
class Results;
namespace code {
struct Lambda;
struct Matcher;
struct PatternFunction;
}  // namespace code

// Slot 0 of a frame holds the enclosing frame, and the others hold variables.
union Slot {
  Slot* outer;
  Cell* cell;
};
using Frame = Slot*;
using Cells = std::span<Cell* const>;

namespace value {
struct Thunk {
  const Code* code;
  Frame frame;
};
struct MoreResults {
  Results* results;
};
// The first elements of a list whose spine is known that far.
struct Prefix {
  Cell* list;
  std::uint32_t count;
  bool skips_one;  // and goes on with the rest of the list
};
// A function's result for one component of its arguments.
struct Component {
  const Mapping* mapping;
  Cell* const* arguments;
};
// One component of such a result, which is a tensor.
struct InnerComponent {
  Cell* whole;
  std::size_t number;
};
// A thunk that the collector has evaluated, and the program has yet to ask for.
struct Foreseen {
  Cell* result;
  Debt* debt;
};
struct Running {};

struct Integer {
  long value;
};
struct Rational {
  const mpq_class* value;
};  // never one that is an Integer
struct Float {
  double value;
};
struct Character {
  char32_t code;
};
struct String {
  const std::string* text;
};
struct Boolean {
  bool value;
};
struct Something {};
struct Undefined {};
struct Symbolic {
  const Scalar* scalar;
};
struct Array {
  const Tensor* tensor;
};
struct Nil {};
struct Cons {
  Cell* head;
  Cell* tail;
};
struct Tuple {
  Cells items;
};
struct Data {
  const ast::Name* name;
  const Applied* fields;
};
struct Hash {
  const Entry* latest;
};
struct Closure {
  const code::Lambda* lambda;
  Frame frame;
};
struct Builtin {
  PrimitiveInfo info;
};
struct Partial {
  Cell* function;
  const Applied* given;
};
struct PatternFunction {
  const code::PatternFunction* code;
  Frame frame;
};
struct Matcher {
  const code::Matcher* code;
  Frame frame;
};
}  // namespace value

using Value =
    std::variant<value::Thunk, value::MoreResults, value::Prefix, value::Component,
                 value::InnerComponent, value::Foreseen, value::Running, value::Integer,
                 value::Rational, value::Float, value::Character, value::String, value::Boolean,
                 value::Something, value::Undefined, value::Symbolic, value::Array, value::Nil,
                 value::Cons, value::Tuple, value::Data, value::Hash, value::Closure,
                 value::Builtin, value::Partial, value::PatternFunction, value::Matcher>;

template <class Form>
concept Pending = OneOf<Form, value::Thunk, value::MoreResults, value::Prefix, value::Component,
                        value::InnerComponent, value::Foreseen, value::Running>;

struct Cell {
  Value value;
  [[nodiscard]] bool is_ready() const { return value.index() > Value(value::Running{}).index(); }
};

struct Applied {
  Cells items;
};

// A hash is the history of its updates. A key is an Integer, a Character or a String.
struct Entry {
  Value key;
  Cell* cell;
  const Entry* earlier;
};

// A heap that makes values.
class Arena : public Heap {
 public:
  using Heap::Heap;

  // Built in place, since a copy of a fresh variant stalls on its one-byte index.
  template <class Form>
  Cell* cell(const Form& form) {
    return new (array<Cell>(1)) Cell{form};
  }

  Value number(mpq_class number);
  Value string(std::string text);
  Value constant(const ast::Literal& literal);
  Value list(Cells items);
  Cell* pair(Cell* first, Cell* second);
  Cells joined(Cells first, Cells second);
};

Kind kind_of(const Value& value);
// A number, a character or a Boolean.
inline bool is_atomic(const Value& value) {
  using namespace value;
  return std::holds_alternative<Integer>(value) || std::holds_alternative<Rational>(value) ||
         std::holds_alternative<Float>(value) || std::holds_alternative<Character>(value) ||
         std::holds_alternative<Boolean>(value);
}
// Throws RuntimeError unless it is an Integer or a Rational.
mpq_class as_rational(const Value& value);

// Throws the RuntimeError for a value of the wrong kind.
[[noreturn]] void wrong_kind(std::string_view wanted, const Value& found);

template <class Wanted>
const Wanted& expect(const Value& value, std::string_view wanted) {
  const auto* found = std::get_if<Wanted>(&value);
  if (found == nullptr) wrong_kind(wanted, value);
  return *found;
}

// Null for the empty list.
inline const value::Cons* as_list(const Value& value) {
  const auto* cons = std::get_if<value::Cons>(&value);
  if (cons == nullptr && !std::holds_alternative<value::Nil>(value)) wrong_kind("a list", value);
  return cons;
}

}  // namespace matchsmith::egison::optimized
