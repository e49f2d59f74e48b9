// The machine's instructions. A function's register 0 holds its closure and the next ones its
// arguments. The rest are used as a stack, so those below a result are always set, and they are
// all that the collector needs to see.
#pragma once

#include <cstdint>
#include <vector>

#include "optimized/core/value.hpp"

namespace matchsmith::core::optimized {

// `a`, `b` and `c` are registers unless a comment says otherwise. Whatever fails goes to `target`.
enum class Operation : std::uint8_t {
  Fail,          // the function fails
  Return,        // a
  Stop,          // the run ends with a value if the number b is 1, else with failure
  Goto,          // target
  Move,          // a = b
  MoveTwo,       // a = b, and the next register = c
  Load,          // a = the value with the wide operand as its bits
  LoadLarge,     // a = the wide operand as an integer
  LoadVal,       // a = val number b
  LoadCaptured,  // a = field number b of the closure
  Construct,     // a = head b applied to register list c
  Close,         // a = a closure of function b over register list c
  Call,          // a = function b, with its closure and all its arguments from a on
  TailCall,      // the same, in place of the current call
  Apply,         // a = a applied to the next register
  TailApply,     // the same, in place of the current call
  Print,         // a = print b
  Add,           // a = b + c, and likewise the next eight
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Less,
  AtMost,
  Greater,
  AtLeast,
  UnlessEqual,      // target unless a = b
  UnlessIdentical,  // target unless a has the wide operand as its bits
  UnlessUnpack,     // target unless a has head b, else its fields go to c onwards
  Switch,           // target unless table b has an arm for a, whose fields then go to c onwards
};

struct Instruction {
  Operation operation;
  std::uint32_t a = 0;
  std::uint32_t b = 0;
  std::uint32_t c = 0;
  std::uint32_t target = 0;

  [[nodiscard]] std::uint64_t wide() const { return std::uint64_t{c} << 32U | b; }
};

// The arms of a wide test, or of one with ranges.
class SwitchTable {
 public:
  enum class Domain : std::uint8_t { Heads, Integers, Characters };
  struct Entry {
    Domain domain;
    std::int64_t low;
    std::int64_t high;
    std::uint32_t target;
  };

  // The first entry that fits a value wins.
  explicit SwitchTable(const std::vector<Entry>& entries);

  // The position of the arm, or 0 if there is none.
  [[nodiscard]] std::uint32_t find(Value value) const {
    if (value.is(ObjectKind::Constructor)) return find(Domain::Heads, value.tag());
    if (value.is_atom()) return find(Domain::Heads, value.code());
    if (value.is_integer()) return find(Domain::Integers, value.integer());
    return value.is_character() ? find(Domain::Characters, value.code()) : 0;
  }

 private:
  static std::uint64_t distance(std::int64_t from, std::int64_t to) {
    return static_cast<std::uint64_t>(to) - static_cast<std::uint64_t>(from);
  }
  [[nodiscard]] std::uint32_t find(Domain domain, std::int64_t key) const {
    if (direct_.empty()) return search(domain, key);
    const std::uint64_t place = distance(entries_.front().low, key);
    return domain == entries_.front().domain && place < direct_.size() ? direct_[place] : 0;
  }
  [[nodiscard]] std::uint32_t search(Domain domain, std::int64_t key) const;

  std::vector<Entry> entries_;  // disjoint and sorted
  // If they are close together, the target of each value from the first entry's on, or 0.
  std::vector<std::uint32_t> direct_;
};

struct Function {
  std::uint32_t entry;
  std::uint32_t arity;
  std::uint32_t registers;
};

struct Bytecode {
  // Every program starts with these instructions. A run begins as if called from `outermost_call`.
  static constexpr std::uint32_t function_fails = 0;
  static constexpr std::uint32_t outermost_call = 1;

  std::vector<Instruction> instructions;
  // Each list is the number of registers in use, then its length, then its registers.
  std::vector<std::uint32_t> register_lists;
  std::vector<SwitchTable> tables;
  // First one without arguments for each val, then the lambda of each val, then each input.
  std::vector<Function> functions;
  Heads heads;
};

// Throws LimitReached.
Bytecode assemble(const Program& program);

}  // namespace matchsmith::core::optimized
