// The fast machine's primitives.
#include <fmt/format.h>

#include "optimized/lazy/processor.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::lazy::optimized {
namespace {

[[noreturn]] void refuse_values(Operation operation, Span span) {
  throw Stuck{Stuck::Cause::IllTyped, span,
              fmt::format("`{}` cannot take these values", info_of(operation).name)};
}

[[noreturn]] void overflow() { throw LimitReached("a number does not fit in 64 bits"); }

std::int64_t divided(Operation operation, std::int64_t left, std::int64_t right, Span span) {
  const bool is_quotient = operation == Operation::Div || operation == Operation::Quot;
  if (right == 0) throw Stuck{Stuck::Cause::Raised, span, "divide by zero"};
  if (right == -1 && left == INT64_MIN) is_quotient ? overflow() : void(left = 0);
  const std::int64_t remainder = left % right;
  const bool rounds_down = (operation == Operation::Div || operation == Operation::Mod) &&
                           remainder != 0 && (remainder < 0) != (right < 0);
  if (is_quotient) return left / right - (rounds_down ? 1 : 0);
  return remainder + (rounds_down ? right : 0);
}

std::int64_t arithmetic(Operation operation, std::int64_t left, std::int64_t right, Span span) {
  std::int64_t value = 0;
  if (operation == Operation::Add ? __builtin_add_overflow(left, right, &value)
      : operation == Operation::Subtract
          ? __builtin_sub_overflow(left, right, &value)
          : operation == Operation::Multiply && __builtin_mul_overflow(left, right, &value)) {
    overflow();
  }
  return operation <= Operation::Multiply ? value : divided(operation, left, right, span);
}

char32_t character_at(std::int64_t code, std::int64_t distance, Span span) {
  if (distance < -code || distance > std::int64_t{max_code_point} - code)
    throw Stuck{Stuck::Cause::Raised, span, "no character has this code"};
  return static_cast<char32_t>(code + distance);
}

}  // namespace

void Processor::step(const op::Operate& it) {
  ++now_.next;
  if (it.operation >= Operation::Equal && it.operation <= Operation::Compare)
    return start_comparison(it);
  switch (it.operation) {
    case Operation::Undefined: throw Stuck{Stuck::Cause::Raised, it.span, "undefined"};
    case Operation::Error: throw Stuck{Stuck::Cause::Raised, it.span, message(it)};
    case Operation::Trace:
      return options_.on_trace ? options_.on_trace(message(it))
                               : run_.traced.push_back(message(it));
    case Operation::Show: return write_digits(std::get<std::int64_t>(calculate(it)));
    case Operation::Force: {
      const Ref whole = at(it.left);
      suspend_frame();
      start_continuation(force_all_);
      push(whole);
      return push(whole);
    }
    default: break;
  }
  const Ref made = heap_.make(calculate(it));
  result() = made;
}

Tag Processor::calculate(const op::Operate& it) {
  const auto is_character = [&](Slot slot) { return heap_.kind(at(slot)) == Kind::Character; };
  const auto number = [&](Slot slot) {
    if (heap_.kind(at(slot)) != Kind::Number) refuse_values(it.operation, it.span);
    return heap_.number(at(slot));
  };
  const bool takes_any = it.operation == Operation::FromEnum;
  if ((takes_any || it.operation == Operation::Ord) && is_character(it.left))
    return std::int64_t{heap_.id(at(it.left))};
  if (takes_any && heap_.kind(at(it.left)) == Kind::Constructor && heap_.size(at(it.left)) == 0) {
    const std::uint32_t id = heap_.id(at(it.left));
    return std::int64_t{id - number_of(program_.type_of(Con{id}).constructors.front())};
  }
  const std::int64_t left = number(it.left);
  switch (it.operation) {
    case Operation::Ord:
    case Operation::FromEnum:
    case Operation::Show: return left;
    case Operation::Negate: return arithmetic(Operation::Subtract, 0, left, it.span);
    case Operation::Chr: return character_at(0, left, it.span);
    case Operation::Offset:
      if (is_character(it.right)) return character_at(heap_.id(at(it.right)), left, it.span);
      return arithmetic(Operation::Add, left, number(it.right), it.span);
    default: return arithmetic(it.operation, left, number(it.right), it.span);
  }
}

void Processor::write_digits(std::int64_t number) {
  const std::string digits = std::to_string(number);
  result() = at(known_[number_of(Con::Nil)]);
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
    arguments_.push_back(heap_.make(static_cast<char32_t>(*digit)));
    const Ref cell = heap_.make(Kind::Constructor, number_of(Con::Cons), 2);
    heap_.set_field(cell, 0, arguments_.back());
    heap_.set_field(cell, 1, result());
    arguments_.pop_back();
    result() = cell;
  }
}

std::string Processor::message(const op::Operate& it) {
  std::string text;
  for (Ref cell = at(it.left); heap_.tag(cell) != Tag(Con::Nil);
       cell = heap_.follow(heap_.field(cell, 1))) {
    if (heap_.tag(cell) != Tag(Con::Cons)) refuse_values(it.operation, it.span);
    const Ref head = heap_.follow(heap_.field(cell, 0));
    if (heap_.kind(head) != Kind::Character) refuse_values(it.operation, it.span);
    append_utf8(text, is_surrogate(heap_.id(head)) ? U'\uFFFD' : heap_.id(head));
  }
  return text;
}

int Processor::order_of(Ref left, Ref right, Operation operation, Span span) const {
  const Kind kind = heap_.kind(left);
  if (kind != heap_.kind(right) || kind > Kind::Constructor ||
      (kind == Kind::Constructor &&
       program_[Con{heap_.id(left)}].type != program_[Con{heap_.id(right)}].type)) {
    refuse_values(operation, span);
  }
  const auto key = [&](Ref it) { return kind == Kind::Number ? heap_.number(it) : heap_.id(it); };
  return key(left) < key(right) ? -1 : key(left) > key(right) ? 1 : 0;
}

void Processor::conclude(Operation comparison, int order) {
  using enum Operation;
  const bool holds = order < 0 ? comparison == Less || comparison == AtMost || comparison == Unequal
                     : order == 0
                         ? comparison == Equal || comparison == AtMost || comparison == AtLeast
                         : comparison == Greater || comparison == AtLeast || comparison == Unequal;
  const Con answer = comparison != Compare ? (holds ? Con::True : Con::False)
                     : order < 0           ? Con::Less
                     : order == 0          ? Con::Equal
                                           : Con::Greater;
  result() = at(known_[number_of(answer)]);
}

void Processor::start_comparison(const op::Operate& it) {
  const Ref left = at(it.left);
  const Ref right = at(it.right);
  const int order = order_of(left, right, it.operation, it.span);
  if (order != 0 || heap_.size(left) == 0) return conclude(it.operation, order);
  suspend_frame();
  start_continuation(
      compare_all_.try_emplace(it.operation, op::CompareAll{it.operation}).first->second, it.span);
  push(right);
  push(left);
}

// Its frame holds the pairs that are yet to be compared, the next on top.
void Processor::step(const op::CompareAll& it) {
  int order = 0;
  while (order == 0 && now_.top > now_.base) {
    if (!is_evaluated(stack_[now_.top - 1]) || !is_evaluated(stack_[now_.top - 2])) return;
    fuel_.spend();
    const Ref left = stack_[--now_.top];
    const Ref right = stack_[--now_.top];
    order = order_of(left, right, it.operation, now_.span);
    for (std::size_t i = heap_.size(left); order == 0 && i-- > 0;) {
      push(heap_.field(right, i));
      push(heap_.field(left, i));
    }
  }
  conclude(it.operation, order);
  resume();
}

// Its frame holds the whole value, and then the parts that are yet to be forced.
void Processor::step(const op::ForceAll& /*it*/) {
  while (now_.top > now_.base + 1) {
    if (!is_evaluated(stack_[now_.top - 1])) return;
    fuel_.spend();
    const Ref part = stack_[--now_.top];
    if (heap_.kind(part) != Kind::Constructor) continue;
    for (std::size_t i = heap_.size(part); i-- > 0;) push(heap_.field(part, i));
  }
  result() = stack_[now_.base];
  resume();
}

}  // namespace matchsmith::lazy::optimized
