// The fast machine's state, which machine.cpp and operations.cpp work on.
#pragma once

#include <array>

#include "optimized/lazy/heap.hpp"
#include "optimized/lazy/machine.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::lazy::optimized {

// Any allocation may move every object, so references live only in the stack, in `arguments_` and
// in `handles_` across one.
class Processor {
 public:
  Processor(const Program& program, const Bytecode& bytecode, const RunOptions& options);

  Run run(std::size_t input, const Type& type);

 private:
  // What to go back to. The frame that is running starts at the top of the last of these.
  struct Frame {
    const Instruction* next;  // null to stop
    std::uint32_t base;
    std::uint32_t top;
    Span span;  // of the call or the comparison that a continuation belongs to
  };

  Ref& at(Slot slot) { return stack_[(now_.base & slot.mask) + slot.offset]; }
  Ref& result() { return stack_[0]; }
  void push(Ref value);
  void make_room(std::size_t top);
  void suspend_frame();
  void start_continuation(const Instruction& continuation, Span span = {});
  void drop_frame() { now_.top = frames_.back().top; }
  void resume();

  Opened open(Ref value);
  void execute();
  void enter(Ref closure);
  void evaluate(Ref value);
  // If not, the current instruction runs again once it is.
  bool is_evaluated(Ref& value);
  void apply(Span span);

  void step(const op::Make& it);
  void step(const op::Reserve& it);
  void step(const op::Fill& it);
  void step(const op::Move& it);
  void step(const op::Force& it);
  void step(const op::Switch& it);
  void step(const op::Call& it);
  void step(const op::Leave& it);
  void step(const op::Jump& it);
  [[noreturn]] static void step(const op::NoMatch& it);
  void step(const op::Note& it);
  void step(const op::Update& it);
  void step(const op::ApplyRest& it);

  void step(const op::Operate& it);
  void step(const op::CompareAll& it);
  void step(const op::ForceAll& it);
  void start_comparison(const op::Operate& it);
  // By the tags alone.
  int order_of(Ref left, Ref right, Operation operation, Span span) const;
  void conclude(Operation comparison, int order);
  Tag calculate(const op::Operate& it);
  void write_digits(std::int64_t number);
  std::string message(const op::Operate& it);

  const Program& program_;
  const Bytecode& bytecode_;
  const RunOptions& options_;
  Budget fuel_;
  Run run_;
  Heap heap_;
  std::vector<Ref> stack_;
  std::vector<Ref> arguments_;
  std::vector<Ref> handles_;
  std::vector<Handle> free_handles_;
  std::vector<Frame> frames_;
  Frame now_{};
  std::array<Slot, 8> known_{};  // by Con
  const Instruction update_ = op::Update{};
  const Instruction apply_rest_ = op::ApplyRest{};
  const Instruction force_all_ = op::ForceAll{};
  std::map<Operation, Instruction> compare_all_;
};

}  // namespace matchsmith::lazy::optimized
