// Records, unfolds, folds and maps in the fast evaluator.
#include <algorithm>

#include "optimized/charity/evaluator.hpp"

namespace matchsmith::charity::optimized {
namespace {

bool mentions_state(const Type& type) {
  return std::holds_alternative<type::State>(type.head) ||
         std::ranges::any_of(type.arguments, mentions_state);
}

// The parts that stand for the state variable under products alone, from the right.
template <class Visit>
void for_each_child(const Type& type, Value value, const Visit& visit) {
  if (std::holds_alternative<type::State>(type.head)) return visit(value);
  if (!std::holds_alternative<type::Product>(type.head)) return;
  for_each_child(type.arguments[1], value.parts[1], visit);
  for_each_child(type.arguments[0], value.parts[0], visit);
}

}  // namespace

Value Evaluator::lazy(Lazy record) {
  const std::size_t fields = program_[record.type].structors.size();
  record.known = allocate<Value>(fields);
  std::fill_n(record.known, fields, Value{});
  records_.push_back(keep(record));
  return {Value::Kind::Record, static_cast<std::int32_t>(records_.size() - 1), nullptr};
}

Value Evaluator::combine(const expr::Combinator& it, const Frame& frame, Value argument) {
  using Sort = expr::Combinator::Sort;
  const action::Again again{&it, &frame};
  if (it.sort == Sort::Record) return lazy({it.type, &it, &frame});
  if (it.sort == Sort::Unfold)
    return lazy({it.type, &it, &frame, keep(Actions{nullptr, again}), argument});
  if (it.sort == Sort::Fold) return traverse(*keep(Actions{nullptr, again}), &again, argument);
  auto* given = allocate<Action>(it.bodies.size() / 2 + 1);
  for (std::size_t i = 0; i < it.bodies.size(); i += 2)
    new (given + i / 2) Action(action::Given{{it.bodies[i], &frame}, {it.bodies[i + 1], &frame}});
  return map(it.type, given, argument);
}

Value Evaluator::field(Structor destructor, Value record) {
  Value& known =
      records_[static_cast<std::size_t>(record.number)]->known[program_[destructor].rank];
  if (known.kind == Value::Kind::None) known = compute(destructor, record, {});
  return known;
}

Value Evaluator::compute(Structor destructor, Value record, Value input) {
  ensure_stack();
  const Lazy& it = *records_[static_cast<std::size_t>(record.number)];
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
        return is_finished ? value.parts[0] : combine(*it.combinator, *it.frame, value);
      },
      [&](action::Map it) { return map(it.type, *it.actions, value); },
      [&](action::Along it) {
        return along(*it.type, *it.actions, value, it.is_flipped != is_flipped);
      });
}

Value Evaluator::map(TypeId type, const Action* parameters, Value value) {
  auto* actions = allocate<Actions>();
  return map(type, *new (actions) Actions{parameters, action::Map{type, actions}}, value);
}

Value Evaluator::map(TypeId type, const Actions& actions, Value value) {
  fuel_.spend();
  switch (program_[type].sort) {
    case TypeInfo::Sort::Primitive: return value;
    case TypeInfo::Sort::Alias: return along(program_[type].meaning, actions, value, false);
    case TypeInfo::Sort::Inductive: return traverse(actions, nullptr, value);
    case TypeInfo::Sort::Coinductive: break;
  }
  return lazy({type, nullptr, nullptr, &actions, value});
}

Value Evaluator::along(const Type& type, const Actions& actions, Value value, bool is_flipped,
                       const Value** done) {
  if (std::holds_alternative<type::State>(type.head))
    return done != nullptr ? *(*done)++ : apply(actions.state, value, is_flipped);
  if (const auto* it = std::get_if<type::Parameter>(&type.head))
    return actions.parameters == nullptr ? value
                                         : apply(actions.parameters[it->index], value, is_flipped);
  if (type.arguments.empty() || (actions.parameters == nullptr && !mentions_state(type)))
    return value;
  ensure_stack();
  if (std::holds_alternative<type::Product>(type.head)) {
    const Value left = along(type.arguments[0], actions, value.parts[0], is_flipped, done);
    return pair(left, along(type.arguments[1], actions, value.parts[1], is_flipped, done));
  }
  auto* inner = allocate<Action>(type.arguments.size());
  for (std::size_t i = 0; i < type.arguments.size(); ++i)
    new (inner + i) Action(action::Along{&type.arguments[i], &actions, is_flipped});
  return map(std::get<TypeId>(type.head), inner, value);
}

Value Evaluator::traverse(const Actions& actions, const action::Again* fold, Value whole) {
  ensure_stack();
  constexpr std::size_t unopened = SIZE_MAX;
  struct Task {
    Value value;
    std::size_t first_result = unopened;
  };
  std::vector<Task> tasks{{whole}};
  std::vector<Value> results;
  while (!tasks.empty()) {
    const Task task = tasks.back();
    const StructorInfo& info = program_[static_cast<Structor>(task.value.number)];
    if (task.first_result == unopened) {
      fuel_.spend();
      tasks.back().first_result = results.size();
      for_each_child(info.type, task.value.parts[0],
                     [&](Value child) { tasks.push_back({child}); });
      continue;
    }
    tasks.pop_back();
    const Value* done = results.data() + task.first_result;
    const Value argument = along(info.type, actions, task.value.parts[0], false, &done);
    results.resize(task.first_result);
    results.push_back(fold != nullptr
                          ? call({fold->combinator->bodies[info.rank], fold->frame}, argument,
                                 task.value.parts[0])
                          : Value{Value::Kind::Constructed, task.value.number, keep(argument)});
  }
  return results.back();
}

}  // namespace matchsmith::charity::optimized
