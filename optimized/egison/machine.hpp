// Runs compiled expressions. Its functions throw RuntimeError and LimitReached. Many of them
// collect garbage: roots.hpp says what their callers must do about that.
#pragma once

#include <map>

#include "optimized/egison/compiler.hpp"
#include "optimized/egison/debts.hpp"
#include "optimized/egison/measured_run.hpp"
#include "optimized/egison/roots.hpp"
#include "optimized/egison/scalars.hpp"
#include "optimized/egison/search.hpp"
#include "optimized/egison/tensors.hpp"
#include "syntax/egison/trusted/foreign.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::optimized {

class Machine {
 public:
  Machine(Compiler& compiler, const RunOptions& options, Collecting collecting);

  // To weak head normal form.
  Value evaluate(const Code* code, Frame frame);
  Cell* delay(const Code* code, Frame frame);
  const Value& force(Cell* cell) {
    if (!cell->is_ready()) compute(*cell);
    return cell->value;
  }
  Value apply(Value function, Cells arguments);
  // `right` is unused by a primitive that takes one operand.
  Value operate(Primitive primitive, const Value& left, const Value& right);
  Value call_library(std::string_view name, std::initializer_list<Value> arguments);
  void warn(std::string_view message) const {
    if (options_.on_warning) options_.on_warning(blame, message);
  }

  Frame new_frame(Frame outer, std::size_t slots) {
    Frame frame = arena.array<Slot>(slots + 1);
    frame[0].outer = outer;
    return frame;
  }
  // One that can be kept whole while it is being filled.
  Frame blank_frame(Frame outer, std::size_t slots) {
    Frame frame = new_frame(outer, slots);
    for (std::size_t slot = 1; slot <= slots; ++slot) frame[slot].cell = nullptr;
    return frame;
  }
  Frame open_group(const Codes& values, Frame outer);
  // Writes the pattern's variables to the slots from `next` on.
  bool fits(const ast::DataPattern& pattern, Cell* target, Slot*& next);

  bool equal(Value left, Value right);
  void show(const Value& value, std::string& text);
  std::vector<Cell*> elements(const Value& list);
  static long index_of(const Value& value);
  static Value key_of(const Value& value);
  // Null if the key is missing.
  Cell* look_up(value::Hash hash, const Value& key);
  // `undefined` if it is.
  Value entry(value::Hash hash, const Value& key);

  // Which clause of the matcher takes the pattern. It is worked out once for each pair.
  const Dispatch& dispatch(const code::Matcher& matcher, const Step& pattern);

  // `next` is what is about to be evaluated, if anything.
  void collect_if_due(value::Thunk next = {}) {
    if (arena.is_due()) collect(next);
  }
  [[nodiscard]] std::size_t collections() const { return collections_; }

  Arena arena;
  Roots roots;
  Budget budget;
  Scalars scalars{*this};
  Tensors tensors{*this};
  Span blame;  // the innermost place of the program that is under way
  Cell something{value::Something{}};
  Cell empty_hash{value::Hash{nullptr}};

 private:
  // Counts the depth of the recursion, for as long as it lives.
  class Descent {
   public:
    explicit Descent(Machine& machine) : depth_(machine.depth_) {
      constexpr std::size_t levels_between_checks = 16;
      if (++depth_ % levels_between_checks != 0) return;
      ensure_stack();
      if (depth_ > max_evaluation_depth) throw LimitReached("the recursion is too deep");
    }
    Descent(const Descent&) = delete;
    Descent& operator=(const Descent&) = delete;
    ~Descent() { --depth_; }

   private:
    std::size_t& depth_;
  };
  // An expression in tail position, which evaluate() goes on with. Null if there is none.
  struct Jump {
    const Code* code;
    Frame frame;
    std::uint64_t steps_after = 0;  // to spend once it has its value
  };
  struct Execution;
  struct LastElement {
    Cell* cell;  // null unless it is a list with elements
    std::uint32_t before;
  };

  void collect(value::Thunk next);
  // Gives the long chains of thunks.
  std::vector<Cell*> mark_and_sweep(value::Thunk next);
  void trace_tables(Tracer& tracer) const;
  // Stops at the step at which spending them one by one would.
  void spend_singly(std::uint64_t steps) {
    budget.spend(steps > budget.left() ? budget.left() + 1 : steps);
  }

  void compute(Cell& cell);
  Value value_of(const Value& pending);
  Value copy_of(value::Prefix prefix);
  Cell* global(GlobalId id);
  void fill(Frame frame, std::size_t first, const Codes& values);
  void finish_frame(const value::Closure& closure, Frame frame);
  Value call(const value::Closure& closure, Cells arguments);
  Value call(Primitive primitive, Cells arguments);
  Value calculate(Primitive primitive, const Value& left, const Value& right);
  Value operate_keeping(Primitive primitive, const Value& left, const Value& right);
  Value operate_rarely(Primitive primitive, const Value& left, const Value& right);
  Value indexed(const code::Indexed& indexed, Frame frame);
  Value symbol(const ast::Name& name);
  // These two keep no more of a list than they need.
  LastElement last_of(Cell* list);
  Cell* project(const code::Project& projection, Cell* whole);
  bool all_fit(const std::vector<ast::DataPattern>& patterns, Cells targets, Slot*& next);
  bool all_equal(Cells left, Cells right);
  void show_all(Cells cells, std::string& text);

  Compiler& compiler_;
  const RunOptions& options_;
  Foreign foreign_;
  std::size_t depth_ = 0;
  long serial_ = 0;
  std::map<long, Value> store_;
  std::unordered_map<std::string_view, Value> symbols_;
  std::vector<Cell*> globals_;
  std::map<std::pair<const code::Matcher*, const Step*>, Dispatch> dispatches_;
  std::map<std::tuple<const code::Lambda*, Frame, std::string>, Cell*> memo_;
  FreeVariables free_variables_;
  Debts debts_;
  // A chain of so many thunks is evaluated early, if so many bytes are live.
  std::size_t long_chain_ = 256;
  std::size_t crowded_heap_ = std::size_t{16} << 20U;
  std::size_t collections_ = 0;
};

}  // namespace matchsmith::egison::optimized
