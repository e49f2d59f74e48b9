// The fast evaluator's values and state, which machine.cpp and functors.cpp work on.
#pragma once

#include <memory_resource>

#include "optimized/charity/machine.hpp"

namespace matchsmith::charity::optimized {

struct Value {
  enum class Kind : std::uint32_t {
    None,
    Unit,
    Int,
    Char,
    Pair,
    Constructed,
    Finished,
    Record,
    Macro
  };
  Kind kind;            // None for a match that failed, or a field that is not known yet
  std::int32_t number;  // a number, a character, a Structor, or the place of a record or macro
  const Value* parts;
};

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
      : program_(program), code_(code), fuel_(fuel, "evaluation") {}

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

  // Nothing is freed before the run ends, and nothing needs a destructor.
  template <class Item>
  Item* allocate(std::size_t count = 1) {
    constexpr std::size_t most_bytes = std::size_t{2} << 30U;
    bytes_ += count * sizeof(Item);
    if (bytes_ > most_bytes) throw LimitReached("the run has allocated more than 2 GiB");
    return static_cast<Item*>(arena_.allocate(count * sizeof(Item), alignof(Item)));
  }
  template <class Item>
  const Item* keep(const Item& item) {
    return new (allocate<Item>()) Item(item);
  }
  Value pair(Value left, Value right);

  Value evaluate(ExprId id, const Frame& frame);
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
  // `done` points to the results for the states that stand under products alone, if they are known.
  Value along(const Type& type, const Actions& actions, Value value, bool is_flipped,
              const Value** done = nullptr);
  // Rebuilds an inductive value from the leaves up. `fold` is null for a map.
  Value traverse(const Actions& actions, const action::Again* fold, Value whole);

  const Program& program_;
  const Code& code_;
  Budget fuel_;
  std::pmr::monotonic_buffer_resource arena_;
  std::size_t bytes_ = 0;
  std::vector<const Lazy*> records_;
  std::vector<Closure> macros_;
};

}  // namespace matchsmith::charity::optimized
