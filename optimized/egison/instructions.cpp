// The steps that do not depend on the matcher.
#include "optimized/egison/machine.hpp"

namespace matchsmith::egison::optimized {

struct Search::Instruction {
  Search& search;
  Machine& machine;
  Thread& thread;
  const std::vector<const Step*>& parts;

  [[nodiscard]] const Context& context() const { return *thread.goal.context; }
  Value evaluate(const Code* code) const {
    return machine.evaluate(code, search.environment(thread));
  }
  [[nodiscard]] Progress passes(bool holds) const {
    if (holds) finish_goal(thread);
    return holds ? Progress::Goes : Progress::Fails;
  }
  Progress become(const Step* step) const {
    thread.goal.step = step;
    return Progress::Goes;
  }
  Progress become(const Step* step, const Context& other) const {
    thread.goal.context = machine.arena.make(other);
    return become(step);
  }
  // Adds a goal right after the current one, with the same target.
  void then(const Step* step, const Context* in) const {
    const Goal& goal = thread.goal;
    thread.goal.next = machine.arena.make(Goal{step, goal.matcher, goal.target, in, goal.next});
  }
  [[nodiscard]] Progress branch(std::span<const Thread> threads) const {
    Thread* copies = machine.arena.array<Thread>(threads.size());
    std::uninitialized_copy(threads.begin(), threads.end(), copies);
    search.fork_ = {{}, choice::Prepared{{copies, threads.size()}}};
    return Progress::Branches;
  }
  // The thread with nothing to do but this step.
  [[nodiscard]] Thread alone(const Step* step) const {
    return {{step, thread.goal.matcher, thread.goal.target, thread.goal.context},
            thread.frame,
            thread.private_frames};
  }
  // Makes what the thread has set aside the target of its goal.
  void take_asides(Thread& it) const {
    std::size_t count = 0;
    for (const Aside* aside = it.asides; aside != nullptr; aside = aside->earlier) ++count;
    Cell** matchers = machine.arena.array<Cell*>(count);
    Cell** targets = machine.arena.array<Cell*>(count);
    for (std::size_t i = count; i-- > 0; it.asides = it.asides->earlier) {
      matchers[i] = it.asides->matcher;
      targets[i] = it.asides->target;
    }
    it.goal.matcher = count == 1 ? *matchers : machine.arena.cell(value::Tuple{{matchers, count}});
    it.goal.target = count == 1 ? *targets : machine.arena.cell(value::Tuple{{targets, count}});
  }

  Progress operator()(
      const OneOf<step::Any, step::Bind, step::Equal, step::Components> auto& /*it*/) const {
    return search.consult_matcher(thread);
  }

  Progress operator()(const step::Test& it) const {
    const Value answer = machine.apply(evaluate(it.predicate), {&thread.goal.target, 1});
    return passes(expect<value::Boolean>(answer, "a Boolean").value);
  }

  Progress operator()(const step::Both& /*it*/) const {
    then(parts[1], &context());
    return become(parts[0]);
  }

  Progress operator()(const step::Either& /*it*/) const {
    Thread sides[] = {thread, thread};
    sides[0].goal.step = parts[0];
    sides[1].goal.step = parts[1];
    return branch(sides);
  }

  Progress operator()(const step::Absent& /*it*/) const {
    ensure_stack();
    Search inner(machine, ast::Order::DepthFirst);
    const Keep keep(machine.roots, [&](Tracer& tracer) { inner.trace(tracer); });
    inner.start(alone(parts[0]), search.slots_);
    return passes(inner.next() == nullptr);
  }

  Progress operator()(const step::Forall& /*it*/) const {
    ensure_stack();
    std::vector<Thread> results;
    Search each(machine, ast::Order::DepthFirst);
    Search holds(machine, ast::Order::DepthFirst);
    const Keep keep(machine.roots, [&](Tracer& tracer) {
      each.trace(tracer);
      holds.trace(tracer);
      tracer.count(results);
      for (const Thread& result : results) search.trace(tracer, result);
    });
    each.start(alone(parts[0]), search.slots_);
    while (const Thread* one = each.next()) {
      Thread test = *one;
      test.goal = alone(parts[1]).goal;
      take_asides(test);
      holds.start(test, search.slots_);
      const std::size_t before = results.size();
      while (const Thread* proof = holds.next()) {
        machine.arena.borrow(sizeof(Thread));
        finish_goal(results.emplace_back(
            Thread{thread.goal, proof->frame, proof->private_frames, thread.asides}));
      }
      if (results.size() == before) return Progress::Fails;
    }
    return branch(results);
  }

  Progress operator()(const step::Let& it) const {
    Frame group = machine.open_group(it.values, search.environment(thread));
    for (const auto& [from, to] : it.exports) search.bind(thread, to, group[from].cell);
    return become(parts[0]);
  }

  Progress operator()(const step::Loop& it) const {
    static const Step again{step::Again{}};
    const long start = Machine::index_of(evaluate(it.start));
    Cell* ends = it.ends != nullptr ? machine.arena.cell(evaluate(it.ends)) : nullptr;
    if (ends != nullptr && (std::holds_alternative<value::Integer>(ends->value) ||
                            std::holds_alternative<value::Rational>(ends->value)))
      ends = machine.arena.cell(machine.arena.list({&ends, 1}));
    Cell* index = machine.arena.cell(value::Integer{start - 1});
    const Iteration* first =
        machine.arena.make(Iteration{thread.goal.step, index, ends, context().loop});
    return become(&again, {context().slots, context().invocation, first});
  }

  Progress operator()(const step::Again& /*it*/) const {
    if (context().loop == nullptr) throw RuntimeError("`...` is outside any loop");
    const Iteration& now = *context().loop;
    if (now.ends == nullptr) return end_or_repeat(now, nullptr);
    const value::Cons* ends = as_list(machine.force(now.ends));
    if (ends == nullptr) return Progress::Fails;
    const long end = Machine::index_of(machine.force(ends->head));
    const long index = std::get<value::Integer>(now.index->value).value;
    if (index > end) return Progress::Fails;
    if (index < end) return repeat(now, now.ends);
    return as_list(machine.force(ends->tail)) == nullptr ? end_loop(now)
                                                         : end_or_repeat(now, ends->tail);
  }
  Progress end_or_repeat(const Iteration& now, Cell* later_ends) const {
    Thread ways[] = {thread, thread};
    Instruction{search, machine, ways[0], parts}.end_loop(now);
    Instruction{search, machine, ways[1], parts}.repeat(now, later_ends);
    return branch(ways);
  }
  Progress end_loop(const Iteration& now) const {
    become(now.loop->parts[0], {context().slots, context().invocation, now.outer});
    then(now.loop->parts[2], &context());
    thread.goal.matcher = &machine.something;
    thread.goal.target = now.index;
    return Progress::Goes;
  }
  Progress repeat(const Iteration& now, Cell* ends) const {
    Cell* index =
        machine.arena.cell(value::Integer{std::get<value::Integer>(now.index->value).value + 1});
    const Iteration* next = machine.arena.make(Iteration{now.loop, index, ends, now.outer});
    return become(now.loop->parts[1], {context().slots, context().invocation, next});
  }

  Progress operator()(const step::Sequence& /*it*/) const {
    Context inner = context();
    inner.outer_asides = std::exchange(thread.asides, nullptr);
    then(parts[1], machine.arena.make(inner));
    return become(parts[0]);
  }

  Progress operator()(const step::Stage& /*it*/) const {
    if (parts.empty()) {
      thread.asides = context().outer_asides;
      return passes(true);
    }
    take_asides(thread);
    then(parts[1], &context());
    return become(parts[0]);
  }

  Progress operator()(const step::SetAside& /*it*/) const {
    thread.asides =
        machine.arena.make(Aside{thread.goal.matcher, thread.goal.target, thread.asides});
    return passes(true);
  }

  Progress operator()(const step::Construct& it) const {
    if (it.named == nullptr) return search.consult_matcher(thread);
    const Value named = evaluate(it.named);
    const auto* function = std::get_if<value::PatternFunction>(&named);
    return function != nullptr ? invoke(*function) : search.consult_matcher(thread);
  }

  Progress operator()(const step::Call& it) const {
    return invoke(expect<value::PatternFunction>(evaluate(it.function), "a pattern function"));
  }

  [[nodiscard]] Progress invoke(const value::PatternFunction& function) const {
    static const Step leave{step::Return{}};
    if (function.code->arity < parts.size()) machine.warn(extra_patterns);
    const Procedure& body = function.code->body;
    then(&leave, &context());
    become(
        body.entry,
        {body.slots, machine.arena.make(Invocation{thread.goal.step, &context(), function.code})});
    search.replace_frame(thread, initial_frame(machine, body, function.frame));
    return Progress::Goes;
  }

  Progress operator()(const step::Return& /*it*/) const { return passes(true); }

  Progress operator()(const step::Argument& it) const {
    const ast::Name& name = std::get<ast::pattern::Parameter>(thread.goal.step->source->form).name;
    if (!it.position)
      throw RuntimeError("`~" + name + "` is not a parameter of a pattern function");
    const Invocation& invocation = *context().invocation;
    if (*it.position >= invocation.call->parts.size())
      throw RuntimeError("the pattern function was given no pattern for `~" + name + "`");
    const Step* argument = invocation.call->parts[*it.position];
    Context caller = *invocation.caller;
    caller.keys = search.keys_of(it.indices, thread);
    if (caller.keys != nullptr && !std::holds_alternative<step::Bind>(argument->form) &&
        !std::holds_alternative<step::Argument>(argument->form))
      throw RuntimeError("only a pattern variable can be indexed");
    return become(argument, caller);
  }
};

Search::Progress Search::advance(Thread& thread) {
  const Step& step = *thread.goal.step;
  const Span outer = machine_.blame;
  if (step.source != nullptr && !is_in_library(step.source->span))
    machine_.blame = step.source->span;
  const Progress progress = std::visit(Instruction{*this, machine_, thread, step.parts}, step.form);
  machine_.blame = outer;
  return progress;
}

// The values of the indices, and then the keys that came with the goal.
const Keys* Search::keys_of(const Codes& indices, const Thread& thread) {
  const Keys* result = thread.goal.context->keys;
  const Keep keep(machine_.roots, [&](Tracer& tracer) { trace_keys(tracer, result); });
  const Keys** end = &result;
  for (const Code* index : indices) {
    Keys* link = machine_.arena.make(
        Keys{Machine::key_of(machine_.evaluate(index, environment(thread))), *end});
    *end = link;
    end = &link->rest;
  }
  return result;
}

}  // namespace matchsmith::egison::optimized
