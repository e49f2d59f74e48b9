// The compiler's state, which compiler.cpp and emit_decision.cpp work on.
#pragma once

#include "optimized/lazy/compiler.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::lazy::optimized {

struct Closure {
  CodeId code;
  std::vector<Var> captured;
};

// What all the code of one program shares.
struct Unit {
  const CompileOptions& options;
  Planner planner;
  Bytecode bytecode;
  std::unordered_map<Var, Slot> globals;
  // A step that several paths of a DAG take is compiled once.
  std::unordered_map<const Term*, Closure> closures;
  Budget captures{100'000'000, "closure conversion"};
};

// Writes the code of one function or thunk.
class Assembler {
 public:
  explicit Assembler(Unit& unit) : unit_(unit) {}

  // Whether a term stands for a thunk. A guard and an input do not.
  enum class Role { Thunk, Other };

  Closure closure_for(const Term& value, Role role);
  Closure start_of(const Bindings& globals);

 private:
  // Where a value goes. With no slot, it is returned.
  using Target = std::optional<Slot>;
  friend class DecisionWriter;

  void evaluate(const Term& value, Target target);
  void call(const Term& value, std::vector<Slot> last_arguments, Target target);
  void operate(const Primitive& call, Span span, Target target);
  void decide(const Term& abstraction, Target target);
  void deliver(Slot value, Target target);
  void note(const Term& value);

  // A slot that holds the term, evaluated or not, and one that holds its value.
  Slot delayed(const Term& value);
  Slot forced(const Term& value);
  void suspend(const Term& value, Slot target, Role role);
  const Closure& closure(const Term& value, Role role);
  std::vector<Slot> slots_of(const std::vector<Var>& names);
  // Their names have slots already.
  void allocate(const Bindings& bindings);
  void give_slots(const Bindings& bindings);

  Slot slot_of(Var name);
  Slot constant(const Tag& tag);
  Slot temporaries(std::size_t count = 1);
  void emit(Instruction instruction) { code_.instructions.push_back(std::move(instruction)); }
  Closure finish();

  Unit& unit_;
  Code code_;
  std::unordered_map<Var, Slot> slots_;
  std::vector<Var> captured_;
  std::size_t in_use_ = 0;
};

}  // namespace matchsmith::lazy::optimized
