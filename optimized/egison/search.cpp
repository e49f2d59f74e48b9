// The two orders of search.
#include "optimized/egison/search.hpp"

#include "optimized/egison/machine.hpp"

namespace matchsmith::egison::optimized {
namespace {

// How many reductions a variable or a wildcard takes under this matcher, or 0 if it has its own
// say.
std::size_t cost_of_a_leaf(const Value& matcher) {
  if (std::holds_alternative<value::Something>(matcher)) return 1;
  if (const auto* it = std::get_if<value::Matcher>(&matcher))
    return it->code->native == Native::None ? 0 : 2;
  return std::holds_alternative<value::Tuple>(matcher) ? 2 : 0;
}

}  // namespace

Frame Search::frame_of(const Thread& thread) {
  const Invocation* owner = thread.goal.context->invocation;
  if (owner == nullptr) return thread.frame;
  const PrivateFrame* it = thread.private_frames;
  while (it->owner != owner) it = it->earlier;
  return it->frame;
}

Frame Search::copy_of_frame(const Thread& thread) {
  const std::size_t size = thread.goal.context->slots + 1;
  Frame from = frame_of(thread);
  Frame copy = machine_.arena.array<Slot>(size);
  for (std::size_t i = 0; i < size; ++i) copy[i] = from[i];
  return copy;
}

void Search::replace_frame(Thread& thread, Frame frame) {
  const Invocation* owner = thread.goal.context->invocation;
  if (owner == nullptr)
    thread.frame = frame;
  else
    thread.private_frames = machine_.arena.make(PrivateFrame{owner, frame, thread.private_frames});
}

void Search::bind(Thread& thread, std::uint32_t slot, Cell* cell) {
  Frame frame = copy_of_frame(thread);
  frame[slot].cell = cell;
  replace_frame(thread, frame);
}

Frame Search::environment(const Thread& thread) {
  if (thread.goal.context->loop == nullptr) return frame_of(thread);
  Frame frame = copy_of_frame(thread);
  for (const Iteration* it = thread.goal.context->loop; it != nullptr; it = it->outer)
    frame[std::get<step::Loop>(it->loop->form).slot].cell = it->index;
  return frame;
}

std::size_t Search::settle(Thread& thread) {
  std::size_t reductions = 0;
  while (const Step* step = thread.goal.step) {
    const auto* variable = std::get_if<step::Bind>(&step->form);
    const bool is_leaf = variable != nullptr
                             ? variable->indices.empty() && thread.goal.context->keys == nullptr
                             : std::holds_alternative<step::Any>(step->form);
    const std::size_t cost = is_leaf ? cost_of_a_leaf(thread.goal.matcher->value) : 0;
    if (cost == 0) break;
    if (variable != nullptr) bind(thread, variable->slot, thread.goal.target);
    finish_goal(thread);
    reductions += cost;
  }
  return reductions;
}

void Search::start(const Thread& thread, std::uint32_t slots) {
  slots_ = slots;
  if (order_ == ast::Order::BreadthFirst) return schedule(thread, nullptr);
  current_ = thread;
  is_fresh_ = true;
}

const Thread* Search::backtrack() {
  for (bool is_alive = std::exchange(is_fresh_, false);;) {
    machine_.budget.spend();
    machine_.collect_if_due();
    if (!is_alive) {
      if (choices_.empty()) return nullptr;
      if (!take_alternative(choices_.back(), current_)) {
        choices_.pop_back();
        continue;
      }
    }
    settle(current_);
    if (current_.goal.step == nullptr) return &current_;
    const Progress progress = advance(current_);
    is_alive = progress == Progress::Goes;
    if (progress != Progress::Branches) continue;
    if (choices_.size() == choices_.capacity())
      machine_.arena.borrow(choices_.size() * sizeof(Choice));
    choices_.push_back(fork_);
  }
}

std::optional<Sweep> Search::sweep() {
  auto* walk =
      choices_.empty() ? nullptr : std::get_if<choice::Walk>(&choices_.back().alternatives);
  if (walk == nullptr || walk->gives != choice::Walk::Gives::Element) return std::nullopt;
  const Thread& at = choices_.back().at;
  const auto* variable = std::get_if<step::Bind>(&walk->first->form);
  if (variable == nullptr || !variable->indices.empty() || at.goal.next != nullptr ||
      at.goal.context->invocation != nullptr || cost_of_a_leaf(walk->first_matcher->value) == 0)
    return std::nullopt;
  return Sweep{walk->rest, variable->slot, at.frame};
}

void Search::schedule(const Thread& thread, Choice* siblings) {
  if (tasks_.size() == tasks_.capacity()) machine_.arena.borrow(tasks_.size() * sizeof(Task));
  Task& task = tasks_.emplace_back(Task{thread, 0, siblings});
  task.rounds_to_wait = settle(task.thread);
}

void Search::schedule_next(Choice* choice) {
  if (choice == nullptr) return;
  taking_ = choice;
  if (take_alternative(*choice, current_)) schedule(current_, choice);
  taking_ = nullptr;
}

void Search::round() {
  machine_.collect_if_due();
  std::swap(previous_, tasks_);
  tasks_.clear();
  machine_.budget.spend(previous_.size());
  for (Task& task : previous_) {
    if (task.rounds_to_wait > 0 || task.thread.goal.step == nullptr) {
      tasks_.push_back({task.thread, std::max<std::size_t>(task.rounds_to_wait, 1) - 1, nullptr});
    } else {
      switch (advance(task.thread)) {
        case Progress::Goes: schedule(task.thread, nullptr); break;
        case Progress::Branches: schedule_next(machine_.arena.make(fork_)); break;
        case Progress::Fails: break;
      }
    }
    schedule_next(task.siblings);
  }
  const auto has_ended = [](const Task& it) {
    return it.thread.goal.step == nullptr && it.rounds_to_wait == 0;
  };
  if (std::ranges::none_of(tasks_, has_ended)) return;
  std::swap(previous_, tasks_);
  tasks_.clear();
  for (const Task& task : previous_) {
    if (has_ended(task))
      finished_.push_back(task.thread), schedule_next(task.siblings);
    else
      tasks_.push_back(task);
  }
}

const Thread* Search::next_by_rounds() {
  if (given_ == finished_.size()) {
    finished_.clear();
    given_ = 0;
    while (finished_.empty() && !tasks_.empty()) {
      round();
      previous_.clear();
    }
  }
  return finished_.empty() ? nullptr : &finished_[given_++];
}

Frame initial_frame(Machine& machine, const Procedure& procedure, Frame outer) {
  Frame frame = machine.blank_frame(outer, procedure.slots);
  for (const std::uint32_t slot : procedure.hashes) frame[slot].cell = &machine.empty_hash;
  return frame;
}

Results::Results(Machine& machine, const code::Match& match, Frame frame)
    : machine_(machine),
      match_(match),
      frame_(frame),
      goal_{nullptr, machine.delay(match.matcher, frame), machine.delay(match.target, frame),
            &context_},
      search_(machine, match.order) {}

Frame Results::next() {
  for (;;) {
    if (const Thread* thread = search_.next()) return thread->frame;
    if (started_ == match_.clauses.size()) return nullptr;
    if (started_ == 0) machine_.force(goal_.target);
    const Procedure& pattern = match_.clauses[started_++].pattern;
    goal_.step = pattern.entry;
    context_.slots = pattern.slots;
    search_.start({goal_, initial_frame(machine_, pattern, frame_)}, pattern.slots);
  }
}

Value Results::as_list() {
  const Keep keep(machine_.roots, [&](Tracer& tracer) { trace(tracer); });
  Frame bindings = next();
  if (bindings == nullptr) return value::Nil{};
  Cell* result = machine_.arena.cell(machine_.evaluate(body(), bindings));
  return value::Cons{result, later_results()};
}

// The innermost loop is fused with a body that is a tuple of variables. It runs ahead only over
// elements that are evaluated already, so it forces nothing and cannot err.
Cell* Results::later_results() {
  constexpr std::size_t most_ahead = 256;
  Arena& arena = machine_.arena;
  Cell* const first = arena.cell(value::MoreResults{this});
  const auto* tuple = std::get_if<code::Tuple>(&body()->form);
  const std::optional<Sweep> sweep = tuple != nullptr ? search_.sweep() : std::nullopt;
  if (!sweep || !sweep->rest->is_ready()) return first;

  const std::size_t size = tuple->items.size();
  Cell** fixed = arena.array<Cell*>(size);  // null where the element goes
  for (std::size_t i = 0; i < size; ++i) {
    const auto* variable = std::get_if<code::PatternVariable>(&tuple->items[i]->form);
    if (variable == nullptr) return first;
    const bool is_swept = variable->place.depth == 0 && variable->place.slot == sweep->slot;
    fixed[i] = is_swept ? nullptr : machine_.delay(tuple->items[i], sweep->frame);
  }
  Cell* last = first;
  std::size_t count = 0;
  for (; count < most_ahead; ++count) {
    const auto* cons = std::get_if<value::Cons>(&sweep->rest->value);
    if (cons == nullptr || !cons->head->is_ready()) break;
    sweep->rest = cons->tail;
    Cell** items = arena.array<Cell*>(size);
    for (std::size_t i = 0; i < size; ++i) items[i] = fixed[i] != nullptr ? fixed[i] : cons->head;
    Cell* result = arena.cell(value::Tuple{{items, size}});
    Cell* tail = arena.cell(value::MoreResults{this});
    std::exchange(last, tail)->value.emplace<value::Cons>(value::Cons{result, tail});
  }
  machine_.budget.spend(count);
  return first;
}

}  // namespace matchsmith::egison::optimized
