#include "optimized/core/machine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "optimized/core/bytecode.hpp"
#include "syntax/diagnostic.hpp"

namespace matchsmith::core::optimized {
namespace {

constexpr std::size_t max_call_depth = 4'000'000;
constexpr std::size_t max_registers = std::size_t{1} << 26U;

// Arithmetic, each giving whether the result overflows.

bool add(std::int64_t left, std::int64_t right, std::int64_t& result) {
  return __builtin_add_overflow(left, right, &result);
}

bool subtract(std::int64_t left, std::int64_t right, std::int64_t& result) {
  return __builtin_sub_overflow(left, right, &result);
}

bool multiply(std::int64_t left, std::int64_t right, std::int64_t& result) {
  return __builtin_mul_overflow(left, right, &result);
}

bool modulo(std::int64_t left, std::int64_t right, std::int64_t& result) {
  if (right == 0) throw ProgramError("division by zero");
  result = right == -1 ? 0 : left % right;
  if (result != 0 && (result < 0) != (right < 0)) result += right;
  return false;
}

bool divide(std::int64_t left, std::int64_t right, std::int64_t& result) {
  if (right == 0) throw ProgramError("division by zero");
  if (right == -1) return subtract(0, left, result);
  result = left / right;
  if (left % right != 0 && (left < 0) != (right < 0)) --result;
  return false;
}

template <class Relation>
bool holds(Value left, Value right) {
  if (left.is_integer() && right.is_integer()) return Relation{}(left.integer(), right.integer());
  if (left.is_character() && right.is_character()) return Relation{}(left.code(), right.code());
  throw ProgramError("only two integers or two characters can be ordered");
}

// Ranges here are a few words long, for which a loop beats a call of memmove.
void copy_upwards(const Value* from, std::size_t count, Value* to) {
  for (std::size_t i = 0; i < count; ++i) to[i] = from[i];
}

}  // namespace

class Machine::State {
 public:
  State(const Program& program, MachineOptions options) : options_(std::move(options)) {
    for (const Val* val : vals_of(program)) sources_.push_back({val->name, val->at.span});
    vals_.resize(sources_.size(), Value::unset());
    try {
      code_ = assemble(program);
    } catch (const LimitReached& limit) {
      too_large_ = Exhausted{limit.what()};
    }
    unit_ = Value::atom(code_.heads.intern(Constructor{ConName("unit"), 0}));
  }

  std::optional<Halt> run_definitions() {
    if (too_large_) return Halt{*too_large_, {}};
    refuel();
    for (std::size_t i = 0; i < vals_.size(); ++i) {
      std::optional<Outcome> stopped = run(i, [&](Value value) {
        vals_[i] = value;
        return std::nullopt;
      });
      if (stopped) return Halt{std::move(*stopped), sources_[i].span};
    }
    return std::nullopt;
  }

  Outcome run_input(std::size_t index) {
    if (too_large_) return *too_large_;
    refuel();
    return run(2 * vals_.size() + index,
               [&](Value value) {
                 return Returned{show(value, code_.heads, fuel_, max_printed_bytes)};
               })
        .value_or(Failed{});
  }

 private:
  struct ValSource {
    Name name;
    Span span;
  };
  // The next instruction, and the registers of the current call.
  struct Cursor {
    const Instruction* next;
    Value* registers;
  };

  void refuel() {
    fuel_ = Budget(options_.fuel, "evaluation");
    room_to_print_ = max_printed_bytes;
  }

  template <class OnValue>
  std::optional<Outcome> run(std::size_t function, const OnValue& on_value) {
    try {
      const std::optional<Value> value = execute(code_.functions.at(function));
      return value ? std::optional<Outcome>(on_value(*value)) : Failed{};
    } catch (const ProgramError& error) {
      return Erred{error.what()};
    } catch (const LimitReached& limit) {
      return Exhausted{limit.what()};
    }
  }

  [[nodiscard]] const Instruction* at(std::uint32_t position) const {
    return code_.instructions.data() + position;
  }

  // Memory

  // The registers below `top` are the ones in use.
  Value allocate(ObjectKind kind, std::uint32_t tag, std::size_t fields, Value* top) {
    if (!heap_.has_room(fields)) heap_.make_room(fields, {stack_.data(), top}, vals_);
    return heap_.allocate(kind, tag, fields);
  }

  void store_integer(std::int64_t number, Value* top) {
    *top = Value::fits(number) ? Value::small(number) : large_integer(number, top);
  }

  [[gnu::noinline]] Value large_integer(std::int64_t number, Value* top) {
    const Value object = allocate(ObjectKind::LargeInteger, 0, 1, top);
    object.fields()[0] = Value::from_bits(static_cast<std::uint64_t>(number));
    return object;
  }

  void build(ObjectKind kind, const Instruction& now, Value* registers) {
    const std::uint32_t* list = code_.register_lists.data() + now.c;
    const Value object = allocate(kind, now.b, list[1], registers + list[0]);
    for (std::uint32_t i = 0; i < list[1]; ++i) object.address()[i + 1] = registers[list[i + 2]];
    registers[now.a] = object;
  }

  // Calls

  // Gives the place of `registers`, which changes if the stack has to grow.
  Value* with_room(Value* registers, std::size_t count) {
    const auto base = static_cast<std::size_t>(registers - stack_.data());
    return base + count <= stack_.size() ? registers : grow_stack(base + count) + base;
  }

  [[gnu::noinline]] Value* grow_stack(std::size_t size) {
    if (size > max_registers) throw LimitReached("the calls in progress hold too many values");
    stack_.resize(std::clamp(2 * stack_.size(), size, max_registers));
    return stack_.data();
  }

  void remember(const Instruction& call) {
    if (calls_.size() == max_call_depth) too_deep();
    calls_.push_back(&call);
  }

  [[noreturn, gnu::noinline]] static void too_deep() {
    throw LimitReached(fmt::format("calls are nested more than {} deep", max_call_depth));
  }

  Cursor enter(const Function& function, Value* registers) {
    fuel_.spend();
    return {at(function.entry), with_room(registers, function.registers)};
  }

  Cursor leave(Value* registers, bool failed) {
    const Instruction* call = calls_.back();
    calls_.pop_back();
    return {failed ? at(call->target) : call + 1, registers - call->a};
  }

  // Applies register 0 to register 1, as a call that has been entered already.
  [[gnu::noinline]] Cursor apply(Value* registers) {
    Value function = registers[0];
    if (!function.is_function())
      throw ProgramError(fmt::format("`{}` is applied, but is not a function", quote(function)));
    const std::uint32_t missing =
        function.is(ObjectKind::Partial) ? function.tag() : code_.functions[function.tag()].arity;
    if (missing > 1) {
      fuel_.spend();
      const Value partial = allocate(ObjectKind::Partial, missing - 1, 2, registers + 2);
      copy_upwards(registers, 2, partial.fields().data());
      registers[0] = partial;
      return leave(registers, false);
    }
    while (function.is(ObjectKind::Partial)) function = function.fields()[0];
    const Function& target = code_.functions[function.tag()];
    const Cursor entered = enter(target, registers);
    registers = entered.registers;
    registers[target.arity] = registers[1];
    for (std::uint32_t i = target.arity - 1; i > 0; --i) {
      registers[i] = registers[0].fields()[1];
      registers[0] = registers[0].fields()[0];
    }
    return entered;
  }

  // Other instructions

  [[nodiscard]] Value val(std::uint32_t index) const {
    if (vals_[index] == Value::unset()) too_early(index);
    return vals_[index];
  }

  [[noreturn, gnu::noinline]] void too_early(std::uint32_t index) const {
    throw ProgramError(
        fmt::format("`{}` is used before it has a value", sources_[index].name.text()));
  }

  [[noreturn, gnu::noinline]] void not_an_integer(Value value) {
    throw ProgramError(fmt::format("arithmetic needs integers, but got `{}`", quote(value)));
  }

  [[gnu::noinline]] std::string quote(Value value) {
    try {
      return excerpt(show(value, code_.heads, fuel_, 1U << 16U));
    } catch (const LimitReached&) {
      return "…";
    }
  }

  [[gnu::noinline]] Value print(Value value) {
    const std::string line = show(value, code_.heads, fuel_, room_to_print_);
    room_to_print_ -= std::min(room_to_print_, line.size() + 1);
    if (options_.print) options_.print(line);
    return unit_;
  }

  template <bool (*overflows)(std::int64_t, std::int64_t, std::int64_t&)>
  void calculate(const Instruction& now, Value* registers) {
    const Value left = registers[now.b];
    const Value right = registers[now.c];
    if (!left.is_integer() || !right.is_integer()) not_an_integer(left.is_integer() ? right : left);
    std::int64_t result = 0;
    if (overflows(left.integer(), right.integer(), result)) throw ProgramError("integer overflow");
    store_integer(result, registers + now.a);
  }

  [[nodiscard]] const Instruction* unless(bool passes, const Instruction& now) const {
    return passes ? &now + 1 : at(now.target);
  }

  template <class Relation>
  const Instruction* order(const Instruction& now, Value* registers) const {
    const bool passes = holds<Relation>(registers[now.b], registers[now.c]);
    registers[now.a] = Value::atom(Heads::truth);
    return unless(passes, now);
  }

  static void unpack(const Instruction& now, Value* registers) {
    const std::span<Value> fields = registers[now.a].fields();
    copy_upwards(fields.data(), fields.size(), registers + now.c);
  }

  const Instruction* try_to_unpack(const Instruction& now, Value* registers) const {
    const Value subject = registers[now.a];
    if (!subject.is(ObjectKind::Constructor) || subject.tag() != now.b) return at(now.target);
    unpack(now, registers);
    return &now + 1;
  }

  const Instruction* select(const Instruction& now, Value* registers) const {
    const std::uint32_t arm = code_.tables[now.b].find(registers[now.a]);
    if (arm == 0) return at(now.target);
    if (registers[now.a].is(ObjectKind::Constructor)) unpack(now, registers);
    return at(arm);
  }

  std::optional<Value> execute(const Function& outermost);

  MachineOptions options_;
  std::vector<ValSource> sources_;
  Bytecode code_;
  std::optional<Exhausted> too_large_;
  Value unit_{};
  std::vector<Value> vals_;
  Heap heap_;
  std::vector<Value> stack_ = std::vector<Value>(64);
  std::vector<const Instruction*> calls_;
  Budget fuel_{0, ""};
  std::size_t room_to_print_ = 0;
};

// Left to itself, g++ stops inlining the instructions into so large a function.
[[gnu::flatten]] std::optional<Value> Machine::State::execute(const Function& outermost) {
  calls_.assign(1, at(Bytecode::outermost_call));
  stack_[0] = unit_;
  Cursor cursor = enter(outermost, stack_.data());
  while (true) {
    const Instruction& now = *cursor.next++;
    Value* const registers = cursor.registers;
    Value& a = registers[now.a];
    switch (now.operation) {
      case Operation::Fail: cursor = leave(registers, true); break;
      case Operation::Return:
        registers[0] = a;
        cursor = leave(registers, false);
        break;
      case Operation::Stop: return now.b == 1 ? std::optional(a) : std::nullopt;
      case Operation::Goto: cursor.next = at(now.target); break;
      case Operation::Move: a = registers[now.b]; break;
      case Operation::MoveTwo:
        a = registers[now.b];
        registers[now.a + 1] = registers[now.c];
        break;
      case Operation::Load: a = Value::from_bits(now.wide()); break;
      case Operation::LoadLarge: store_integer(static_cast<std::int64_t>(now.wide()), &a); break;
      case Operation::LoadVal: a = val(now.b); break;
      case Operation::LoadCaptured: a = registers[0].fields()[now.b]; break;
      case Operation::Construct: build(ObjectKind::Constructor, now, registers); break;
      case Operation::Close: build(ObjectKind::Closure, now, registers); break;
      case Operation::Call:
        remember(now);
        cursor = enter(code_.functions[now.b], &a);
        break;
      case Operation::TailCall:
        copy_upwards(&a, code_.functions[now.b].arity + 1, registers);
        cursor = enter(code_.functions[now.b], registers);
        break;
      case Operation::Apply:
        remember(now);
        cursor = apply(&a);
        break;
      case Operation::TailApply:
        copy_upwards(&a, 2, registers);
        cursor = apply(registers);
        break;
      case Operation::Print: a = print(registers[now.b]); break;
      case Operation::Add: calculate<add>(now, registers); break;
      case Operation::Subtract: calculate<subtract>(now, registers); break;
      case Operation::Multiply: calculate<multiply>(now, registers); break;
      case Operation::Divide: calculate<divide>(now, registers); break;
      case Operation::Modulo: calculate<modulo>(now, registers); break;
      case Operation::Less: cursor.next = order<std::less<>>(now, registers); break;
      case Operation::AtMost: cursor.next = order<std::less_equal<>>(now, registers); break;
      case Operation::Greater: cursor.next = order<std::greater<>>(now, registers); break;
      case Operation::AtLeast: cursor.next = order<std::greater_equal<>>(now, registers); break;
      case Operation::UnlessEqual:
        cursor.next = unless(are_equal(a, registers[now.b], fuel_), now);
        break;
      case Operation::UnlessIdentical: cursor.next = unless(a.bits() == now.wide(), now); break;
      case Operation::UnlessUnpack: cursor.next = try_to_unpack(now, registers); break;
      case Operation::Switch: cursor.next = select(now, registers); break;
      default: __builtin_unreachable();
    }
  }
}

Machine::Machine(const Program& program, MachineOptions options)
    : state_(std::make_unique<State>(program, std::move(options))) {}

Machine::~Machine() = default;

std::optional<Halt> Machine::run_definitions() { return state_->run_definitions(); }

Outcome Machine::run_input(std::size_t index) { return state_->run_input(index); }

}  // namespace matchsmith::core::optimized
