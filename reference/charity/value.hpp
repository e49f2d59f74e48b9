// The values of the direct semantics, and the action of a type on functions.
#pragma once

#include <functional>
#include <memory>

#include "syntax/charity/ast.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::charity::reference {

struct ValueCell;
using Value = std::shared_ptr<const ValueCell>;
using Morphism = std::function<Value(const Value&)>;

namespace value {

struct Pair {
  Value left;
  Value right;
};
struct Constructed {
  Structor constructor;
  Value argument;
};
// The argument is null for a first-order destructor, whose field is evaluated at most once.
struct Record {
  TypeId type;
  std::function<Value(Structor, const Value& argument)> compute;
  mutable std::vector<std::pair<Structor, Value>> known;
};
// `@ t`, on its way out of a thread.
struct Finished {
  Value record;
};

}  // namespace value

// A morphism is the value of a function variable.
struct ValueCell {
  std::variant<Unit, term::Literal, value::Pair, value::Constructed, value::Record, value::Finished,
               Morphism>
      form;
};

template <class Form>
Value make(Form form) {
  return std::make_shared<const ValueCell>(ValueCell{std::move(form)});
}

Value destruct(Structor destructor, const Value& record, const Value& argument = nullptr);

// What a map does where a variable stands covariantly, and where it stands contravariantly.
struct Arrows {
  Morphism forward;
  Morphism backward;
};

// The arguments must outlive the values that it makes.
struct Functor {
  const Program& program;
  Budget& budget;

  // T{f1, …, fn}
  [[nodiscard]] Value map(TypeId type, const std::vector<Arrows>& parameters,
                          const Value& value) const;
  // E{f1, …, fn, g}, for a type E over the parameters and the state variable.
  [[nodiscard]] Value map(const Type& type, const std::vector<Arrows>& parameters,
                          const Arrows& state, const Value& value) const;
  // E{1, …, 1, g}, where E is the type of this constructor or destructor.
  [[nodiscard]] Value map_state(Structor structor, const Morphism& g, const Value& value) const;
};

}  // namespace matchsmith::charity::reference
