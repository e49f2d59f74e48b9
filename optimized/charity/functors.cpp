// Records, unfolds, folds and maps in the fast evaluator.
#include <algorithm>

#include "optimized/charity/evaluator.hpp"

namespace matchsmith::charity::optimized {
namespace {

bool mentions_state(const Type& type) {
  return std::holds_alternative<type::State>(type.head) ||
         std::ranges::any_of(type.arguments, mentions_state);
}

}  // namespace

Value Evaluator::lazy(Lazy record) {
  const std::size_t fields = program_[record.type].structors.size();
  record.known = arena_.allocate<Value>(fields);
  std::fill_n(record.known, fields, Value{});
  return boxed(Value::Kind::Record, record);
}

Value Evaluator::combine(const expr::Combinator& it, const Frame& frame, Value argument) {
  using Sort = expr::Combinator::Sort;
  const action::Again again{&it, &frame};
  if (it.sort == Sort::Record) return lazy({it.type, &it, &frame});
  if (it.sort == Sort::Unfold)
    return lazy({it.type, &it, &frame, keep(Actions{nullptr, again}), argument});
  if (it.sort == Sort::Fold) return traverse(*keep(Actions{nullptr, again}), &again, argument);
  auto* given = arena_.allocate<Action>(it.bodies.size() / 2 + 1);
  for (std::size_t i = 0; i < it.bodies.size(); i += 2)
    new (given + i / 2) Action(action::Given{{it.bodies[i], &frame}, {it.bodies[i + 1], &frame}});
  return map(it.type, given, argument);
}

Value Evaluator::field(Structor destructor, Value record) {
  Value& known = arena_.at<Lazy>(record.number)->known[program_[destructor].rank];
  if (known.kind == Value::Kind::None) known = compute(destructor, record, {});
  return known;
}

Value Evaluator::compute(Structor destructor, Value record, Value input) {
  ensure_stack();
  const Lazy& it = *arena_.at<Lazy>(record.number);
  const StructorInfo& info = program_[destructor];
  const Value inner =
      it.combinator != nullptr
          ? call({it.combinator->bodies[info.rank], it.frame}, it.source, input)
      : info.input ? compute(destructor, it.source, along(*info.input, *it.actions, input, true))
                   : field(destructor, it.source);
  return it.actions == nullptr ? inner : along(info.type, *it.actions, inner, false);
}

Value Evaluator::apply(const Action& whole, Value value, bool is_flipped) {
  return visit_cases(
      whole,
      [&](const action::Given& it) { return call(is_flipped ? it.backward : it.forward, value); },
      [&](action::Again it) {
        const bool is_finished = value.kind == Value::Kind::Finished;
        return is_finished ? parts(value)[0] : combine(*it.combinator, *it.frame, value);
      },
      [&](action::Map it) { return map(it.type, *it.actions, value); },
      [&](action::Along it) {
        return along(*it.type, *it.actions, value, it.is_flipped != is_flipped);
      });
}

Value Evaluator::map(TypeId type, const Action* parameters, Value value) {
  auto* actions = arena_.allocate<Actions>();
  return map(type, *new (actions) Actions{parameters, action::Map{type, actions}}, value);
}

Value Evaluator::map(TypeId type, const Actions& actions, Value value) {
  ensure_stack();
  fuel_.spend();
  switch (program_[type].sort) {
    case TypeInfo::Sort::Primitive: return value;
    case TypeInfo::Sort::Alias: return along(program_[type].meaning, actions, value, false);
    case TypeInfo::Sort::Inductive: return traverse(actions, nullptr, value);
    case TypeInfo::Sort::Coinductive: break;
  }
  return lazy({type, nullptr, nullptr, &actions, value});
}

Value Evaluator::along(const Type& type, const Actions& actions, Value value, bool is_flipped) {
  if (std::holds_alternative<type::State>(type.head))
    return apply(actions.state, value, is_flipped);
  if (const auto* it = std::get_if<type::Parameter>(&type.head))
    return actions.parameters == nullptr ? value
                                         : apply(actions.parameters[it->index], value, is_flipped);
  if (type.arguments.empty()) return value;
  if (std::holds_alternative<type::Product>(type.head)) {
    const Value left = along(type.arguments[0], actions, parts(value)[0], is_flipped);
    return pair(left, along(type.arguments[1], actions, parts(value)[1], is_flipped));
  }
  if (actions.parameters == nullptr && !mentions_state(type)) return value;
  auto* inner = arena_.allocate<Action>(type.arguments.size());
  for (std::size_t i = 0; i < type.arguments.size(); ++i)
    new (inner + i) Action(action::Along{&type.arguments[i], &actions, is_flipped});
  return map(std::get<TypeId>(type.head), inner, value);
}

// The parts that stand for the state variable under products alone. The leftmost ends on top.
void Evaluator::add_children(const Type& type, Value value) {
  if (std::holds_alternative<type::State>(type.head)) return tasks_.push_back({value});
  if (!std::holds_alternative<type::Product>(type.head)) return;
  add_children(type.arguments[1], parts(value)[1]);
  add_children(type.arguments[0], parts(value)[0]);
}

Value Evaluator::rebuilt(const Type& type, const Actions& actions, Value value, std::size_t& done,
                         Value*& spare) {
  if (std::holds_alternative<type::State>(type.head)) return results_[done++];
  if (!std::holds_alternative<type::Product>(type.head)) return along(type, actions, value, false);
  const Value left = rebuilt(type.arguments[0], actions, parts(value)[0], done, spare);
  const Value right = rebuilt(type.arguments[1], actions, parts(value)[1], done, spare);
  if (spare == nullptr) return pair(left, right);
  spare[0] = left;
  spare[1] = right;
  return {Value::Kind::Pair, arena_.place_of(std::exchange(spare, spare + 2))};
}

Value Evaluator::traverse(const Actions& actions, const action::Again* fold, Value whole) {
  ensure_stack();
  Value* spare =
      fold != nullptr ? arena_.allocate<Value>(2 * fold->combinator->most_pairs) : nullptr;
  const std::size_t others = tasks_.size();
  for (tasks_.push_back({whole}); tasks_.size() > others;) {
    const Task task = tasks_.back();
    const StructorInfo& info = program_[task.value.constructor()];
    const Value original = argument_of(task.value);
    if (task.first_result == Task().first_result) {
      fuel_.spend();
      tasks_.back().first_result = results_.size();
      add_children(info.type, original);
      continue;
    }
    tasks_.pop_back();
    std::size_t done = task.first_result;
    Value* free = fold != nullptr && fold->combinator->forgets_pairs[info.rank] ? spare : nullptr;
    const Value argument = rebuilt(info.type, actions, original, done, free);
    results_.resize(task.first_result);
    const Value result = fold != nullptr ? call({fold->combinator->bodies[info.rank], fold->frame},
                                                argument, original)
                                         : constructed(task.value.constructor(), argument);
    results_.push_back(result);
  }
  const Value result = results_.back();
  results_.pop_back();
  return result;
}

}  // namespace matchsmith::charity::optimized
