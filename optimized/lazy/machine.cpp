#include "optimized/lazy/machine.hpp"

#include <algorithm>

#include "optimized/lazy/processor.hpp"

namespace matchsmith::lazy::optimized {
namespace {

constexpr std::size_t most_frames = 20'000'000;
constexpr std::size_t most_slots = 200'000'000;

}  // namespace

Processor::Processor(const Program& program, const Bytecode& bytecode, const RunOptions& options)
    : program_(program),
      bytecode_(bytecode),
      options_(options),
      fuel_(options.fuel, "evaluation"),
      heap_([this](const auto& visit) {
        visit({stack_.data(), now_.top});
        visit(arguments_);
        visit(handles_);
      }),
      stack_(bytecode.globals) {
  now_.top = static_cast<std::uint32_t>(bytecode.globals);
  for (const auto& [tag, slot] : bytecode.constants) {
    const Ref made = heap_.make(tag);
    at(slot) = made;
    if (const auto* it = std::get_if<Con>(&tag); it != nullptr && number_of(*it) < known_.size())
      known_[number_of(*it)] = slot;
  }
}

Run Processor::run(std::size_t input, const Type& type) {
  const auto thunk_of = [&](CodeId code) { return heap_.make(Kind::Thunk, number_of(code), 0); };
  const auto start = [&] {
    open(thunk_of(bytecode_.start));
    return open(thunk_of(bytecode_.inputs[input]));
  };
  const auto open_handle = [&](Handle handle) {
    free_handles_.push_back(handle);
    return open(std::exchange(handles_[number_of(handle)], Ref{}));
  };
  run_.outcome = shown(start, open_handle, program_, type);
  return std::move(run_);
}

Opened Processor::open(Ref value) {
  fuel_.spend();
  now_.next = nullptr;
  suspend_frame();
  evaluate(value);
  execute();
  Opened opened{heap_.tag(result())};
  for (std::size_t i = 0; opened.tag && i < heap_.size(result()); ++i) {
    if (free_handles_.empty()) {
      free_handles_.push_back(static_cast<Handle>(handles_.size()));
      handles_.emplace_back();
    }
    opened.fields.push_back(free_handles_.back());
    free_handles_.pop_back();
    handles_[number_of(opened.fields.back())] = heap_.field(result(), i);
  }
  return opened;
}

void Processor::execute() {
  while (now_.next != nullptr) std::visit([this](const auto& it) { this->step(it); }, *now_.next);
}

void Processor::make_room(std::size_t top) {
  if (top <= stack_.size()) return;
  if (top > most_slots) throw LimitReached("the stack is full");
  stack_.resize(top + top / 2);
}

void Processor::push(Ref value) {
  make_room(now_.top + 1);
  stack_[now_.top++] = value;
}

void Processor::suspend_frame() {
  if (frames_.size() >= most_frames) throw LimitReached("the stack is full");
  frames_.push_back(now_);
}

void Processor::start_continuation(const Instruction& continuation, Span span) {
  now_ = {&continuation, now_.top, now_.top, span};
}

void Processor::resume() {
  now_ = frames_.back();
  frames_.pop_back();
}

// Takes its arguments from the front of `arguments_`.
void Processor::enter(Ref closure) {
  fuel_.spend();
  const Code& code = bytecode_.codes[CodeId{heap_.id(closure)}];
  const std::size_t captured = heap_.size(closure);
  const std::size_t base = now_.top + captured;
  make_room(base + code.slots);
  for (std::size_t i = 0; i < captured; ++i) stack_[base - 1 - i] = heap_.field(closure, i);
  for (std::size_t i = 0; i < code.slots; ++i)
    stack_[base + i] = i < code.arity ? arguments_[i] : Ref{};
  arguments_.clear();
  now_ = {code.instructions.data(), static_cast<std::uint32_t>(base),
          static_cast<std::uint32_t>(base + code.slots)};
}

// With no frame running: gives the value to the last frame that waits.
void Processor::evaluate(Ref value) {
  value = heap_.follow(value);
  if (heap_.kind(value) == Kind::BlackHole)
    throw Stuck{Stuck::Cause::BlackHole, bytecode_.codes[CodeId{heap_.id(value)}].span};
  if (heap_.kind(value) != Kind::Thunk) {
    result() = value;
    return resume();
  }
  start_continuation(update_);
  push(value);
  suspend_frame();
  enter(value);
  heap_.overwrite(value, Kind::BlackHole, heap_.id(value));
}

bool Processor::is_evaluated(Ref& value) {
  value = heap_.follow(value);
  if (heap_.kind(value) != Kind::Thunk && heap_.kind(value) != Kind::BlackHole) return true;
  suspend_frame();
  evaluate(value);
  return false;
}

// With no frame running: applies the result to `arguments_`.
void Processor::apply(Span span) {
  const auto set_aside_from = [&](std::size_t first) {
    start_continuation(apply_rest_, span);
    for (std::size_t i = first; i < arguments_.size(); ++i) push(arguments_[i]);
    arguments_.resize(first);
    suspend_frame();
  };
  result() = heap_.follow(result());
  if (heap_.kind(result()) == Kind::Partial) {
    const Ref partial = result();
    arguments_.insert(arguments_.begin(), heap_.size(partial) - 1, Ref{});
    for (std::size_t i = 1; i < heap_.size(partial); ++i)
      arguments_[i - 1] = heap_.field(partial, i);
    result() = heap_.field(partial, 0);
  }
  if (heap_.tag(result()))
    throw Stuck{Stuck::Cause::IllTyped, span, "only a function can be applied"};
  if (heap_.kind(result()) != Kind::Function) {
    set_aside_from(0);
    return evaluate(result());
  }
  const std::size_t arity = bytecode_.codes[CodeId{heap_.id(result())}].arity;
  if (arguments_.size() > arity) set_aside_from(arity);
  if (arguments_.size() == arity) return enter(result());
  const Ref partial = heap_.make(Kind::Partial, 0, arguments_.size() + 1);
  heap_.set_field(partial, 0, result());
  for (std::size_t i = 0; i < arguments_.size(); ++i)
    heap_.set_field(partial, i + 1, arguments_[i]);
  arguments_.clear();
  evaluate(partial);
}

void Processor::step(const op::Make& it) {
  const Ref made = heap_.make(it.kind, it.id, it.fields.size());
  for (std::size_t i = 0; i < it.fields.size(); ++i) heap_.set_field(made, i, at(it.fields[i]));
  at(it.target) = made;
  ++now_.next;
}

void Processor::step(const op::Reserve& it) {
  const Ref made = heap_.make(it.kind, it.id, it.size);
  at(it.target) = made;
  ++now_.next;
}

void Processor::step(const op::Fill& it) {
  for (std::size_t i = 0; i < it.fields.size(); ++i)
    heap_.set_field(at(it.target), i, at(it.fields[i]));
  ++now_.next;
}

void Processor::step(const op::Move& it) {
  at(it.target) = at(it.source);
  ++now_.next;
}

void Processor::step(const op::Force& it) {
  if (is_evaluated(at(it.subject))) ++now_.next;
}

void Processor::step(const op::Switch& it) {
  if (!is_evaluated(at(it.subject))) return;
  const Ref value = at(it.subject);
  const std::optional<Tag> tag = heap_.tag(value);
  if (!tag) throw Stuck{Stuck::Cause::IllTyped, it.span, "a function cannot match a constructor"};
  const auto arm = std::partition_point(it.arms.begin(), it.arms.end(),
                                        [&](const op::Arm& each) { return each.tag < *tag; });
  if (arm == it.arms.end() || arm->tag != *tag) return void(now_.next += it.otherwise);
  for (std::uint32_t i = 0; i < heap_.size(value); ++i)
    at({arm->fields.offset + i, arm->fields.mask}) = heap_.field(value, i);
  now_.next += arm->jump;
}

void Processor::step(const op::Call& it) {
  for (const Slot argument : it.arguments) arguments_.push_back(at(argument));
  result() = at(it.function);
  for (std::uint32_t i = it.first_spent; i < it.end_spent; ++i) at(Slot::local(i)) = Ref{};
  ++now_.next;
  it.is_tail ? drop_frame() : suspend_frame();
  apply(it.span);
}

void Processor::step(const op::Leave& it) {
  drop_frame();
  evaluate(at(it.subject));
}

void Processor::step(const op::Jump& it) { now_.next += it.jump; }

void Processor::step(const op::NoMatch& it) { throw Stuck{Stuck::Cause::NoMatch, it.span}; }

void Processor::step(const op::Note& it) {
  run_.forced.push_back(it.span);
  ++now_.next;
}

void Processor::step(const op::Update& /*it*/) {
  heap_.overwrite(stack_[now_.base], Kind::Indirection, number_of(result()));
  resume();
}

void Processor::step(const op::ApplyRest& /*it*/) {
  arguments_.assign(stack_.begin() + now_.base, stack_.begin() + now_.top);
  drop_frame();
  apply(now_.span);
}

Run run(const Program& program, const Bytecode& bytecode, std::size_t input, const Type& type,
        const RunOptions& options) {
  return Processor(program, bytecode, options).run(input, type);
}

}  // namespace matchsmith::lazy::optimized
