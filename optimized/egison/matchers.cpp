// The steps that depend on the matcher: `something`, tuples, the native matchers and those that are
// written in Egison. A native clause forces just what the library's clause does, and in its round.
#include <algorithm>
#include <array>

#include "optimized/egison/machine.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/egison/printer.hpp"

namespace matchsmith::egison::optimized {
namespace {

[[noreturn]] void unhandled(const Step& step) {
  throw RuntimeError("the matcher cannot handle the pattern `" + excerpt(print(*step.source)) +
                     "`");
}

bool takes(const ast::PatternPattern& shape, const Step& step, Dispatch& dispatch) {
  ensure_stack();
  const auto takes_parts = [&](const std::vector<ast::PatternPattern>& shapes) {
    return std::ranges::equal(shapes, step.parts,
                              [&](const ast::PatternPattern& inner, const Step* part) {
                                return takes(inner, *part, dispatch);
                              });
  };
  return visit_cases(
      shape.form, [&](const ast::pp::Hole&) { return dispatch.holes.push_back(&step), true; },
      [&](const ast::pp::Wildcard&) { return std::holds_alternative<step::Any>(step.form); },
      [&](const ast::pp::Value&) {
        const auto* equal = std::get_if<step::Equal>(&step.form);
        return equal != nullptr && (dispatch.values.push_back(equal->value), true);
      },
      [&](const ast::pp::Tuple& it) {
        return std::holds_alternative<step::Components>(step.form) && takes_parts(it.parts);
      },
      [&](const ast::pp::Constructor& it) {
        const auto* construct = std::get_if<step::Construct>(&step.form);
        if (construct == nullptr || *construct->name != it.name) return false;
        if (ast::has_a_rest(it.name)) dispatch.lazy.push_back(step.parts.back());
        return takes_parts(it.parts);
      });
}

// Nothing if the library's clause must do it.
std::optional<choice::Walk> walk_for(Native native, ast::Order order, const Goal& goal,
                                     Cell* of_elements) {
  using enum step::Construct::Shape;
  using enum choice::Walk::Gives;
  const step::Construct::Shape shape = std::get<step::Construct>(goal.step->form).shape;
  if (shape == Other) return std::nullopt;
  const Step* left = goal.step->parts[0];
  const Step* right = goal.step->parts[1];
  if (native != Native::List) {
    if (shape != Cons && shape != ConsAny) return std::nullopt;
    return {{native == Native::Set ? ElementAndAll
             : shape == ConsAny    ? Element
                                   : ElementAndOthers,
             left, right, of_elements, goal.target}};
  }
  if (shape == Join) return {{PrefixAndSuffix, left, right, goal.matcher, goal.target}};
  if (shape == AnyJoinConsAny)
    return {{Element, right->parts[0], nullptr, of_elements, goal.target}};
  // Breadth-first, the element is forced a round after its suffix, so the two stay apart.
  if (shape == AnyJoinCons && order == ast::Order::DepthFirst)
    return {{ElementAndTail, right->parts[0], right->parts[1], of_elements, goal.target}};
  return {{Suffix, right, nullptr, goal.matcher, goal.target}};
}

bool returns_to_the_start(choice::Walk::Gives gives) {
  using enum choice::Walk::Gives;
  return gives == ElementAndOthers || gives == ElementAndAll || gives == PrefixAndSuffix;
}

}  // namespace

const Dispatch& Machine::dispatch(const code::Matcher& matcher, const Step& pattern) {
  if (const auto known = dispatches_.find({&matcher, &pattern}); known != dispatches_.end())
    return known->second;
  for (const code::Matcher::Clause& clause : matcher.clauses) {
    Dispatch found{.clause = &clause, .lazy = {&pattern}};
    if (takes(*clause.pattern, pattern, found))
      return dispatches_[{&matcher, &pattern}] = std::move(found);
  }
  unhandled(pattern);
}

Cells Search::components(Cell* tuple, std::size_t count) {
  const Cells items = expect<value::Tuple>(machine_.force(tuple), "a tuple").items;
  if (items.size() == count) return items;
  throw RuntimeError("expected a tuple of " + std::to_string(count) + ", but found one of " +
                     std::to_string(items.size()));
}

// In place of the current goal.
void Search::set_goals(Thread& thread, std::span<const Step* const> steps, Cells matchers,
                       Cells targets, std::span<const Step* const> lazy) {
  if (steps.empty()) return finish_goal(thread);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (std::ranges::find(lazy, steps[i]) == lazy.end()) machine_.force(targets[i]);
  }
  Goal& goal = thread.goal;
  for (std::size_t i = steps.size() - 1; i > 0; --i)
    goal.next =
        machine_.arena.make(Goal{steps[i], matchers[i], targets[i], goal.context, goal.next});
  goal = {steps[0], matchers[0], targets[0], goal.context, goal.next};
}

Search::Progress Search::consult_matcher(Thread& thread) {
  const Value& matcher = machine_.force(thread.goal.matcher);
  if (const auto* defined = std::get_if<value::Matcher>(&matcher)) {
    const std::optional<Progress> progress = match_natively(thread, *defined);
    return progress ? *progress : match_by_clauses(thread, *defined);
  }
  if (std::holds_alternative<value::Something>(matcher)) return match_plainly(thread);
  expect<value::Tuple>(matcher, "a matcher");
  if (std::holds_alternative<step::Components>(thread.goal.step->form))
    return match_components(thread,
                            components(thread.goal.matcher, thread.goal.step->parts.size()));
  thread.goal.matcher = &machine_.something;
  return Progress::Goes;
}

Search::Progress Search::match_components(Thread& thread, Cells matchers) {
  set_goals(thread, thread.goal.step->parts, matchers,
            components(thread.goal.target, matchers.size()));
  return Progress::Goes;
}

Cell* Search::stored(Cell* hash, const Keys* keys, Cell* cell) {
  if (keys == nullptr) return cell;
  ensure_stack();
  const auto* old = hash != nullptr ? std::get_if<value::Hash>(&machine_.force(hash)) : nullptr;
  const value::Hash before = old != nullptr ? *old : value::Hash{nullptr};
  if (keys->rest != nullptr) cell = stored(machine_.look_up(before, keys->key), keys->rest, cell);
  return machine_.arena.cell(
      value::Hash{machine_.arena.make(Entry{keys->key, cell, before.latest})});
}

Search::Progress Search::match_plainly(Thread& thread) {
  const Step& step = *thread.goal.step;
  if (std::holds_alternative<step::Components>(step.form))
    return match_components(thread, std::vector<Cell*>(step.parts.size(), &machine_.something));
  if (const auto* variable = std::get_if<step::Bind>(&step.form)) {
    const Keys* keys = keys_of(variable->indices, thread);
    const Keep keep(machine_.roots, [&](Tracer& tracer) { trace_keys(tracer, keys); });
    bind(thread, variable->slot,
         stored(frame_of(thread)[variable->slot].cell, keys, thread.goal.target));
  } else if (const auto* equal = std::get_if<step::Equal>(&step.form)) {
    const Value value = machine_.evaluate(equal->value, environment(thread));
    const Keep keep(machine_.roots, value);
    if (!machine_.equal(value, machine_.force(thread.goal.target))) return Progress::Fails;
  } else if (!std::holds_alternative<step::Any>(step.form)) {
    unhandled(step);
  }
  finish_goal(thread);
  return Progress::Goes;
}

std::optional<Search::Progress> Search::match_natively(Thread& thread,
                                                       const value::Matcher& matcher) {
  using enum step::Construct::Shape;
  const Native native = matcher.code->native;
  Goal& goal = thread.goal;
  const Step& step = *goal.step;
  if (native == Native::None) return std::nullopt;
  if (std::holds_alternative<step::Any>(step.form) ||
      std::holds_alternative<step::Bind>(step.form)) {
    goal.matcher = &machine_.something;
    return Progress::Goes;
  }
  if (std::holds_alternative<step::Equal>(step.form) &&
      (native == Native::Eq || native == Native::List))
    return match_plainly(thread);
  const auto* construct = std::get_if<step::Construct>(&step.form);
  if (construct == nullptr || native == Native::Eq) return std::nullopt;

  Cell* of_elements = matcher.frame[1].cell;
  if (construct->shape == Nil) {
    if (!std::holds_alternative<value::Nil>(machine_.force(goal.target))) return Progress::Fails;
    finish_goal(thread);
    return Progress::Goes;
  }
  if (native == Native::List && (construct->shape == Cons || construct->shape == ConsAny)) {
    const auto* cons = std::get_if<value::Cons>(&machine_.force(goal.target));
    if (cons == nullptr) return Progress::Fails;
    set_goals(thread, step.parts, std::array{of_elements, goal.matcher},
              std::array{cons->head, cons->tail}, std::span(step.parts).last(1));
    return Progress::Goes;
  }
  const std::optional<choice::Walk> walk = walk_for(native, order_, goal, of_elements);
  if (!walk) return std::nullopt;
  fork_ = {thread, *walk};
  if (!returns_to_the_start(walk->gives)) fork_.at.goal.target = nullptr;
  return Progress::Branches;
}

Search::Progress Search::match_by_clauses(Thread& thread, const value::Matcher& matcher) {
  const Dispatch& dispatch = machine_.dispatch(*matcher.code, *thread.goal.step);
  for (const code::Matcher::DataClause& clause : dispatch.clause->clauses) {
    Frame frame = machine_.blank_frame(matcher.frame, clause.slots);
    const Keep keep(machine_.roots, WholeFrame{frame, clause.slots});
    Slot* next = frame + 1 + dispatch.values.size();
    if (!machine_.fits(*clause.pattern, thread.goal.target, next)) continue;
    next = frame + 1;
    for (const Code* value : dispatch.values)
      (next++)->cell = machine_.delay(value, environment(thread));
    Cell* matchers = machine_.delay(dispatch.clause->next_matchers, matcher.frame);
    const std::size_t holes = dispatch.holes.size();
    const Cells each =
        holes > 1 ? components(matchers, holes) : machine_.arena.joined({}, {&matchers, holes});
    fork_ = {thread, choice::Listed{&dispatch, each, machine_.delay(clause.body, frame)}};
    fork_.at.goal.target = nullptr;
    return Progress::Branches;
  }
  throw RuntimeError("no primitive-data pattern of the matcher fits the target");
}

bool Search::take_part(choice::Walk& walk, Thread& thread) {
  using enum choice::Walk::Gives;
  Goal& goal = thread.goal;
  const std::uint32_t passed = walk.passed++;
  Cell* first = nullptr;
  Cell* second = nullptr;
  if (walk.gives == Suffix || walk.gives == PrefixAndSuffix) {
    if (passed > 0) {
      const value::Cons* cons = as_list(machine_.force(walk.rest));
      if (cons == nullptr) return false;
      walk.rest = cons->tail;
    }
    first = walk.gives == Suffix ? walk.rest
                                 : machine_.arena.cell(value::Prefix{goal.target, passed, false});
    if (walk.gives == PrefixAndSuffix) second = walk.rest;
  } else {
    const value::Cons* cons = as_list(machine_.force(walk.rest));
    if (cons == nullptr) return false;
    machine_.force(first = cons->head);
    walk.rest = cons->tail;
    if (walk.gives == ElementAndTail || (walk.gives == ElementAndOthers && passed == 0))
      second = cons->tail;
    else if (walk.gives == ElementAndOthers)
      second = machine_.arena.cell(value::Prefix{goal.target, passed, true});
    else if (walk.gives == ElementAndAll)
      second = goal.target;
  }
  if (second != nullptr)
    goal.next =
        machine_.arena.make(Goal{walk.second, goal.matcher, second, goal.context, goal.next});
  goal.step = walk.first;
  goal.matcher = walk.first_matcher;
  goal.target = first;
  return true;
}

bool Search::take_alternative(Choice& choice, Thread& thread) {
  thread = choice.at;
  return visit_cases(
      choice.alternatives, [&](choice::Walk& it) { return take_part(it, thread); },
      [&](choice::Listed& it) {
        const value::Cons* cons = as_list(machine_.force(it.rest));
        if (cons == nullptr) return false;
        const std::size_t holes = it.matchers.size();
        set_goals(thread, it.dispatch->holes, it.matchers,
                  holes > 1 ? components(cons->head, holes) : Cells(&cons->head, holes),
                  it.dispatch->lazy);
        it.rest = cons->tail;  // only now, since it kept the element
        return true;
      },
      [&](choice::Prepared& it) {
        if (it.threads.empty()) return false;
        thread = it.threads.front();
        it.threads = it.threads.subspan(1);
        return true;
      });
}

}  // namespace matchsmith::egison::optimized
