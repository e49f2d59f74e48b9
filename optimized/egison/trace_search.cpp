// What a search keeps alive.
#include "optimized/egison/search.hpp"
#include "optimized/egison/tracer.hpp"

namespace matchsmith::egison::optimized {
namespace {

void trace_asides(Tracer& tracer, const Aside* aside) {
  for (; tracer.mark(aside); aside = aside->earlier) tracer(aside->matcher), tracer(aside->target);
}

void trace_context(Tracer& tracer, const Context* context) {
  while (tracer.mark(context)) {
    for (const Iteration* it = context->loop; tracer.mark(it); it = it->outer)
      tracer(it->index), tracer(it->ends);
    trace_keys(tracer, context->keys);
    trace_asides(tracer, context->outer_asides);
    context = tracer.mark(context->invocation) ? context->invocation->caller : nullptr;
  }
}

void trace_goals(Tracer& tracer, const Goal& first) {
  const Goal* goal = &first;
  do {
    tracer(goal->matcher);
    tracer(goal->target);
    trace_context(tracer, goal->context);
    goal = goal->next;
  } while (tracer.mark(goal));
}

}  // namespace

void trace_keys(Tracer& tracer, const Keys* keys) {
  for (; tracer.mark(keys); keys = keys->rest) tracer.contents(keys->key);
}

// The frames around the thread's own are those of the match, whose Results keep them.
void Search::trace(Tracer& tracer, const Thread& thread) const {
  trace_goals(tracer, thread.goal);
  trace_asides(tracer, thread.asides);
  tracer(WholeFrame{thread.frame, slots_});
  for (const PrivateFrame* it = thread.private_frames; tracer.mark(it); it = it->earlier) {
    if (tracer.mark(it->owner)) trace_context(tracer, it->owner->caller);
    tracer(WholeFrame{it->frame, it->owner->function->body.slots});
    tracer.scope(*it->owner->function, it->frame[0].outer);
  }
}

void Search::trace(Tracer& tracer, const Choice& choice) const {
  trace(tracer, choice.at);
  visit_cases(
      choice.alternatives,
      [&](const choice::Walk& it) { tracer(it.first_matcher), tracer(it.rest); },
      [&](const choice::Listed& it) { tracer(it.matchers), tracer(it.rest); },
      [&](const choice::Prepared& it) {
        if (it.threads.empty() || !tracer.mark(it.threads.data(), it.threads.size())) return;
        for (const Thread& thread : it.threads) trace(tracer, thread);
      });
}

// Nothing collects while `fork_` is in use.
void Search::trace(Tracer& tracer) const {
  if (order_ == ast::Order::DepthFirst || taking_ != nullptr) trace(tracer, current_);
  if (tracer.mark(taking_)) trace(tracer, *taking_);
  tracer.count(choices_);
  for (const Choice& choice : choices_) trace(tracer, choice);
  for (const std::vector<Task>* tasks : {&tasks_, &previous_}) {
    tracer.count(*tasks);
    for (const Task& task : *tasks) {
      trace(tracer, task.thread);
      if (tracer.mark(task.siblings)) trace(tracer, *task.siblings);
    }
  }
  for (const Thread& thread : std::span(finished_).subspan(given_)) trace(tracer, thread);
}

void Results::trace(Tracer& tracer) const {
  if (!tracer.mark(this)) return;
  tracer(goal_.matcher);
  if (started_ < match_.clauses.size()) tracer(goal_.target);
  for (std::size_t i = std::max<std::size_t>(started_, 1) - 1; i < match_.clauses.size(); ++i)
    tracer.scope(match_.clauses[i], frame_);
  search_.trace(tracer);
}

}  // namespace matchsmith::egison::optimized
