// The fast evaluator's values and state, which machine.cpp and functors.cpp work on.
#pragma once

#include <array>

#include "optimized/charity/arena.hpp"
#include "optimized/charity/machine.hpp"

namespace matchsmith::charity::optimized {

struct Value {
  enum class Kind : std::uint32_t {
    None,
    Unit,
    Int,
    Char,
    Pair,
    Finished,
    Record,
    Macro,
    Constructed
  };
  // None for a match that failed, or a field that is not known yet. Each constructor has two kinds
  // of its own, from Constructed up: with the odd one, its argument is the pair at its place.
  Kind kind;
  std::int32_t number;  // a number, a character, or a place in the arena

  static Kind kind_of(Structor constructor) {
    return static_cast<Kind>(number_of(Kind::Constructed) + 2 * number_of(constructor));
  }
  [[nodiscard]] Structor constructor() const {
    return static_cast<Structor>((number_of(kind) - number_of(Kind::Constructed)) / 2);
  }
};

// It is the first thing in the arena, so place 0 holds it.
inline constexpr Value unit_value{Value::Kind::Unit, 0};

struct Frame {
  Value* slots;
  const Frame* outer;
};

struct Closure {
  BodyId body;
  const Frame* frame;
};

struct Actions;

namespace action {

struct Given {
  Closure forward;
  Closure backward;
};
// A fold or an unfold, once more.
struct Again {
  const expr::Combinator* combinator;
  const Frame* frame;
};
// The map of a datatype, once more.
struct Map {
  TypeId type;
  const Actions* actions;
};
// The map of a type that is an argument of another.
struct Along {
  const Type* type;
  const Actions* actions;
  bool is_flipped;
};

}  // namespace action

using Action = std::variant<action::Given, action::Again, action::Map, action::Along>;

struct Actions {
  const Action* parameters;  // null if they stay as they are
  Action state;
};

class Evaluator {
 public:
  Evaluator(const Program& program, const Code& code, std::uint64_t fuel)
      : program_(program), code_(code), fuel_(fuel, "evaluation") {
    keep(unit_value);
  }

  Value call(Closure closure, Value argument, Value second = {},
             const expr::Call* with_macros = nullptr, const Frame* caller = nullptr);
  View<Value> view(Value value);
  Value field(Structor destructor, Value record);

 private:
  // A record or an unfold with its state, or else a map of the record `source`.
  struct Lazy {
    TypeId type;
    const expr::Combinator* combinator;
    const Frame* frame;
    const Actions* actions;
    Value source;
    Value* known;  // by rank
  };

  // A part of an inductive value, and where the results for its own parts start, once it is open.
  struct Task {
    Value value;
    std::size_t first_result = SIZE_MAX;
  };

  template <class Item>
  const Item* keep(const Item& item) {
    return new (arena_.allocate<Item>()) Item(item);
  }
  template <class Item>
  Value boxed(Value::Kind kind, const Item& item) {
    return {kind, arena_.place_of(keep(item))};
  }
  Value pair(Value left, Value right) { return boxed(Value::Kind::Pair, std::array{left, right}); }
  Value constructed(Structor constructor, Value argument) {
    const Value::Kind kind = Value::kind_of(constructor);
    if (argument.kind == Value::Kind::Pair)
      return {static_cast<Value::Kind>(number_of(kind) + 1), argument.number};
    return argument.kind == Value::Kind::Unit ? Value{kind, 0} : boxed(kind, argument);
  }
  [[nodiscard]] Value argument_of(Value whole) const {
    return whole.kind == Value::kind_of(whole.constructor())
               ? parts(whole)[0]
               : Value{Value::Kind::Pair, whole.number};
  }
  // Of a pair or `@`.
  [[nodiscard]] const Value* parts(Value whole) const { return arena_.at<Value>(whole.number); }

  // Most operands are variables, which are worth a shortcut.
  [[gnu::always_inline]] Value evaluate(ExprId id, const Frame& frame) {
    const Expr& whole = code_.exprs[id];
    const auto* local = std::get_if<expr::Local>(&whole);
    return local != nullptr && local->frames_out == 0 ? frame.slots[number_of(local->slot)]
                                                      : evaluate(whole, frame);
  }
  Value evaluate(const Expr& whole, const Frame& frame);
  Value decide(NodeId id, const Frame& frame);
  Value take(RowId id, const Frame& frame);
  void load(const Load& it, const Frame& frame);
  Value operate(const expr::Operate& it, const Frame& frame);

  Value combine(const expr::Combinator& it, const Frame& frame, Value argument);
  Value lazy(Lazy record);
  Value compute(Structor destructor, Value record, Value input);
  Value apply(const Action& it, Value value, bool is_flipped);
  Value map(TypeId type, const Action* parameters, Value value);
  Value map(TypeId type, const Actions& actions, Value value);
  Value along(const Type& type, const Actions& actions, Value value, bool is_flipped);
  // The same, given the results for the states that stand under products alone, from `done` on. The
  // pairs go in `spare`, if it is not null.
  Value rebuilt(const Type& type, const Actions& actions, Value value, std::size_t& done,
                Value*& spare);
  void add_children(const Type& type, Value value);
  // Rebuilds an inductive value from the leaves up. `fold` is null for a map.
  Value traverse(const Actions& actions, const action::Again* fold, Value whole);

  const Program& program_;
  const Code& code_;
  Budget fuel_;
  Arena arena_;
  // Each fold or map in progress has the top of these.
  std::vector<Task> tasks_;
  std::vector<Value> results_;
};

}  // namespace matchsmith::charity::optimized
