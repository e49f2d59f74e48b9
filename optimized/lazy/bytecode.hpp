// The code of the fast machine. A frame holds what its closure captured, below its base, and then
// the arguments and the temporaries. Jumps are relative.
#pragma once

#include "optimized/lazy/plan.hpp"

namespace matchsmith::lazy::optimized {

// A slot of the stack, at (base & mask) + offset in 32-bit arithmetic.
struct Slot {
  std::uint32_t offset = 0;
  std::uint32_t mask = 0;

  static Slot global(std::size_t index) { return {static_cast<std::uint32_t>(index), 0}; }
  static Slot local(std::size_t index) { return {static_cast<std::uint32_t>(index), UINT32_MAX}; }
  static Slot captured(std::size_t index) {
    return {~static_cast<std::uint32_t>(index), UINT32_MAX};
  }
};
// Calls and primitives leave their value here.
inline constexpr Slot result_slot{0, 0};

enum class CodeId : std::uint32_t {};

enum class Kind : std::uint8_t {
  Number,
  Character,
  Constructor,
  Function,
  Partial,
  Thunk,
  BlackHole,
  Indirection
};

namespace op {

// `id` is a Con or a CodeId.
struct Make {
  Slot target;
  Kind kind;
  std::uint32_t id;
  std::vector<Slot> fields;
};
// Make in two halves, for objects that refer to each other.
struct Reserve {
  Slot target;
  Kind kind;
  std::uint32_t id;
  std::size_t size;
};
struct Fill {
  Slot target;
  std::vector<Slot> fields;
};
struct Move {
  Slot target;
  Slot source;
};
// Leaves a value in the slot.
struct Force {
  Slot subject;
};
struct Arm {
  Tag tag;
  Slot fields;  // the first of those to which they are copied
  std::ptrdiff_t jump;
};
// Forces its subject.
struct Switch {
  Slot subject;
  std::vector<Arm> arms;  // in the order of their tags
  std::ptrdiff_t otherwise;
  Span span;
};
struct Call {
  Slot function;
  std::vector<Slot> arguments;
  bool is_tail;
  Span span;
  // The temporaries that only this call reads. The waiting frame must not keep what they hold
  // alive.
  std::uint32_t first_spent = 0;
  std::uint32_t end_spent = 0;
};
// On values.
struct Operate {
  Operation operation;
  Slot left;
  Slot right;
  Span span;
};
// Forces its subject, after the frame has gone.
struct Leave {
  Slot subject;
};
struct Jump {
  std::ptrdiff_t jump;
};
struct NoMatch {
  Span span;
};
// Records that the thunk of this term is entered, though it may never have been allocated.
struct Note {
  Span span;
};

// The rest are continuations, which only the machine makes. Their frames hold what they work on.
struct Update {};
struct ApplyRest {};
struct CompareAll {
  Operation operation;
};
struct ForceAll {};

}  // namespace op

using Instruction = std::variant<op::Make, op::Reserve, op::Fill, op::Move, op::Force, op::Switch,
                                 op::Call, op::Operate, op::Leave, op::Jump, op::NoMatch, op::Note,
                                 op::Update, op::ApplyRest, op::CompareAll, op::ForceAll>;

struct Code {
  std::vector<Instruction> instructions;
  std::size_t arity = 0;
  std::size_t slots = 0;  // from the base up
  Span span;
};

struct Bytecode {
  Table<CodeId, Code> codes;
  std::size_t globals = 1;
  std::map<Tag, Slot> constants;
  CodeId start{};  // allocates the program's definitions
  std::vector<CodeId> inputs;
};

}  // namespace matchsmith::lazy::optimized
