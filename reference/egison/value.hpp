// The reference's values, in weak head normal form, and the heap that owns their parts.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <map>
#include <memory>

#include "reference/egison/algebra/fraction.hpp"
#include "syntax/egison/trusted/library.hpp"

namespace matchsmith::egison::reference {

struct Cell;
using Cells = std::vector<Cell*>;

// An immutable list. The empty one is null.
template <class Item>
struct Link {
  Item first;
  const Link* rest;
};
template <class Item>
using Chain = const Link<Item>*;

struct Named {
  std::string_view name;
  Cell* cell;
};
using Environment = Chain<Named>;  // Γ

using Key = std::variant<long, char32_t, std::string>;

struct Label {
  ast::IndexKind kind;
  const AtomName* symbol;
};
struct Axis {
  std::size_t size;
  std::optional<Label> label;  // the axes that have none come last
};
using Axes = std::vector<Axis>;

struct TensorData {
  Axes axes;         // at least one
  Cells components;  // in row-major order
};

namespace value {
struct Number {
  mpq_class exact;
};
struct Float {
  double value;
};
struct Character {
  char32_t code;
};
struct String {
  std::string text;
};
struct Boolean {
  bool value;
};
struct Something {};
struct Undefined {};
struct Scalar {
  const Fraction* fraction;  // it has an atom
};
struct Tensor {
  const TensorData* data;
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
  std::string_view name;
  Cells fields;
};
struct Hash {
  std::map<Key, Cell*> entries;
};
struct Closure {
  const ast::expr::Lambda* lambda;
  Environment environment;
  Cells given;
  std::map<std::string, Cell*>* memo;  // null unless it is a memoizedLambda
};
struct Builtin {
  PrimitiveInfo info;
  Cells given;
};
struct PatternFunction {
  const ast::expr::PatternFunction* function;
  Environment environment;
};
struct Matcher {
  const ast::expr::Matcher* matcher;
  Environment environment;
};
}  // namespace value
using Value =
    std::variant<value::Number, value::Float, value::Character, value::String, value::Boolean,
                 value::Something, value::Undefined, value::Scalar, value::Tensor, value::Nil,
                 value::Cons, value::Tuple, value::Data, value::Hash, value::Closure,
                 value::Builtin, value::PatternFunction, value::Matcher>;

struct Cell {
  using Suspended = std::function<Value()>;
  struct Running {};
  std::variant<Suspended, Running, Value> state;
};

// Roughly, what the value takes beyond its cell.
std::size_t bytes_of(const Value& value);
Kind classify(const Value& value);
// "a number", for messages.
std::string_view kind_of(const Value& value);

// Nothing is freed before the heap is, so cycles do no harm.
class Heap {
 public:
  template <class Object>
  Object* make(Object object) {
    constexpr std::size_t overhead = 64;
    charge(sizeof(Object) + overhead);
    auto owned = std::make_shared<Object>(std::move(object));
    objects_.push_back(owned);
    return owned.get();
  }
  template <class Item>
  Chain<Item> prepend(Item first, Chain<Item> rest) {
    return make(Link<Item>{std::move(first), rest});
  }

  Cell* ready(Value value) {
    charge(bytes_of(value));
    return make(Cell{std::move(value)});
  }
  Cell* suspend(Cell::Suspended computation) { return make(Cell{std::move(computation)}); }
  Value list(const Cells& items);

  // Throws LimitReached once the heap is full.
  void charge(std::size_t bytes);

 private:
  std::vector<std::shared_ptr<void>> objects_;
  std::size_t bytes_ = 0;
};

}  // namespace matchsmith::egison::reference
