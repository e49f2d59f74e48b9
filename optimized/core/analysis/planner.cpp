#include "optimized/core/analysis/planner.hpp"

#include <algorithm>
#include <utility>

namespace matchsmith::core::optimized::analysis {

Plan Planner::finish(Steps steps) {
  plan_.steps = std::move(steps);
  for (const Name& name : entered_) plan_.names.emplace(name, scope_.at(name).back());
  plan_.can_backtrack = std::ranges::any_of(forked_, [&](const auto& forked) {
    return plan_.last_read[static_cast<std::size_t>(forked.first)] > forked.second;
  });
  return std::move(plan_);
}

Slot Planner::new_slot() {
  terms_.budget().spend(10);
  plan_.last_read.push_back(0);
  return static_cast<Slot>(plan_.last_read.size() - 1);
}

Source Planner::read(const Source& source) {
  terms_.budget().spend(4);
  if (const auto* slot = std::get_if<Slot>(&source)) {
    plan_.last_read[static_cast<std::size_t>(*slot)] = ++time_;
  }
  return source;
}

bool Planner::is_bound(const Name& name) const {
  const auto found = scope_.find(name);
  return found != scope_.end() && !found->second.empty();
}

Slot Planner::enter(const Name& name) {
  terms_.budget().spend(10);
  if (!slots_.contains(name)) slots_.emplace(name, new_slot());
  entered_.push_back(name);
  return scope_[name].emplace_back(slots_.at(name));
}

void Planner::bind(const Name& name, const Source& value, Steps& steps) {
  steps.push_back({Bind{read(value), enter(name)}});
}

Planner::Names Planner::scoped(const Fill& fill, Steps& steps) {
  const std::size_t outer = entered_.size();
  fill(steps);
  Names bound;
  for (; entered_.size() > outer; entered_.pop_back()) {
    scope_.at(entered_.back()).pop_back();
    bound.insert(entered_.back());
  }
  return bound;
}

void Planner::add_unless(const Fill& fill, Steps& steps) {
  auto outer = std::exchange(slots_, {});
  Unless unless;
  scoped(fill, unless.steps);
  slots_ = std::move(outer);
  steps.push_back({std::move(unless)});
}

Planner::Names Planner::add_side(Fork& fork, std::optional<Span> span, const Fill& fill) {
  const std::optional<std::size_t> parent = alternative_;
  Side side;
  if (span) {
    side.alternative = alternative_ = plan_.alternatives.size();
    plan_.alternatives.push_back({*span, parent, fork.sides.size()});
  }
  Names bound = scoped(fill, side.steps);
  alternative_ = parent;
  fork.sides.push_back(std::move(side));
  return bound;
}

void Planner::add_fork(Fork fork, const Names& bound, Steps& steps) {
  fork.end = time_;
  for (const Name& name : bound) {
    fork.names.push_back(enter(name));
    forked_.emplace_back(fork.names.back(), fork.end);
  }
  steps.push_back({std::move(fork)});
}

void Planner::test_head(const Source& value, const Heads& heads, Steps& steps) {
  steps.push_back({TestHead{read(value), heads}});
}

void Planner::test_equal(const Source& left, const Source& right, Steps& steps) {
  steps.push_back({TestEqual{read(left), read(right)}});
}

Source Planner::select(const Source& parent, const Heads& head, std::size_t index, Steps& steps) {
  if (const auto* term = std::get_if<Term>(&parent)) return terms_.field(*term, head, index);
  const Slot result = new_slot();
  steps.push_back({Select{read(parent), head, index, result}});
  return result;
}

std::vector<Source> Planner::evaluate_all(const std::vector<ExprPtr>& exprs, Steps& steps) {
  std::vector<Source> values;
  values.reserve(exprs.size());
  for (const ExprPtr& expr : exprs) values.push_back(evaluate(*expr, steps));
  for (const Source& value : values) read(value);
  return values;
}

Source Planner::evaluate(const Expr& expr, Steps& steps, bool is_whole_guard) {
  ensure_stack();
  if (const auto* variable = as<Variable>(expr)) return evaluate_name(variable->name, steps);
  if (const auto* constant = as<Constant>(expr)) {
    return terms_.build(terms_.universe().head(constant->value));
  }
  const auto* construct = as<Construct>(expr);
  if (construct == nullptr) return evaluate_call(expr, steps, is_whole_guard);
  const Heads head = terms_.universe().head(construct->constructor, construct->fields.size());
  Assemble assemble{head, evaluate_all(construct->fields, steps), new_slot()};
  const Slot result = assemble.result;
  steps.push_back({std::move(assemble)});
  return result;
}

Source Planner::evaluate_name(const Name& name, Steps& steps) {
  if (is_bound(name)) return scope_.at(name).back();
  if (!inputs_.is_predefined(name, "fail")) return inputs_.outer(name);
  steps.push_back({Reject{}});
  return truth();
}

Source Planner::evaluate_call(const Expr& expr, Steps& steps, bool is_whole_guard) {
  const Spine spine = spine_of(expr);
  const auto* function = as<Variable>(*spine.head);
  if (function == nullptr || is_bound(function->name)) {
    std::vector<Source> own;
    for (const Name& name : inputs_.free_names(expr)) {
      if (is_bound(name)) own.push_back(read(scope_.at(name).back()));
    }
    return invoke(inputs_.unknown(expr), std::move(own), is_whole_guard, steps);
  }
  if (inputs_.is_predefined(function->name, "fail")) return evaluate_name(function->name, steps);
  std::vector<Source> arguments = evaluate_all(spine.arguments, steps);
  const auto named = [&](std::string_view text) {
    return arguments.size() == 2 && inputs_.is_predefined(function->name, text);
  };
  const bool descending = named(">") || named(">=");
  if (descending || named("<") || named("<=")) {
    plan_.has_comparisons = true;
    if (descending) std::swap(arguments[0], arguments[1]);
    steps.push_back({TestOrder{arguments[0], arguments[1], named("<") || named(">")}});
    return truth();
  }
  const Opaque opaque = inputs_.call(expr, function->name, arguments.size());
  return invoke(opaque, std::move(arguments), is_whole_guard, steps);
}

Source Planner::invoke(const Opaque& opaque, std::vector<Source> arguments, bool is_whole_guard,
                       Steps& steps) {
  plan_.has_calls = true;
  plan_.has_inner_failure = plan_.has_inner_failure || (opaque.may_fail && !is_whole_guard);
  const Slot result = new_slot();
  steps.push_back({Invoke{opaque, std::move(arguments), is_whole_guard, result}});
  return result;
}

}  // namespace matchsmith::core::optimized::analysis
