// The fast engine's values. A cell is three words, and a thunk is overwritten by its value.
#pragma once

#include <gmpxx.h>

#include <deque>
#include <memory>
#include <span>

#include "syntax/egison/trusted/library.hpp"

namespace matchsmith::egison::optimized {

struct Cell;
struct Code;
struct Applied;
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
  const Cell* function;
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
                 value::InnerComponent, value::Running, value::Integer, value::Rational,
                 value::Float, value::Character, value::String, value::Boolean, value::Something,
                 value::Undefined, value::Symbolic, value::Array, value::Nil, value::Cons,
                 value::Tuple, value::Data, value::Hash, value::Closure, value::Builtin,
                 value::Partial, value::PatternFunction, value::Matcher>;

template <class Form>
concept Pending = OneOf<Form, value::Thunk, value::MoreResults, value::Prefix, value::Component,
                        value::InnerComponent, value::Running>;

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

// Objects without destructors, in chunks that are freed together.
class Arena {
 public:
  template <class Object>
  Object* array(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<Object> &&
                  sizeof(Object[1]) % sizeof(void*) == 0);
    const std::size_t bytes = count * sizeof(Object[1]);
    if (bytes > static_cast<std::size_t>(end_ - next_)) grow(bytes);
    void* start = next_;
    next_ += bytes;
    return static_cast<Object*>(start);
  }
  template <class Object>
  Object* make(const Object& object) {
    return std::construct_at(array<Object>(1), object);
  }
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

  // Counts memory against the limit, and throws LimitReached past it.
  void charge(std::size_t bytes);

 private:
  struct Free {
    void operator()(std::byte* chunk) const { std::free(chunk); }
  };
  void grow(std::size_t bytes);

  std::byte* next_ = nullptr;
  std::byte* end_ = nullptr;
  std::size_t charged_ = 0;
  std::vector<std::unique_ptr<std::byte, Free>> chunks_;
  std::deque<mpq_class> numbers_;
  std::deque<std::string> strings_;
};

Kind kind_of(const Value& value);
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
