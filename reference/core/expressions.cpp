// ρ ⊢ e ⇓ r for names, constructors, lambdas and applications.
#include <fmt/format.h>

#include <algorithm>

#include "reference/core/interpreter.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference {

Result Interpreter::evaluate(const Expr& expr, const Env& env, std::size_t first) {
  const auto apply = [&] {
    return visit_cases(
        expr.form,
        [&](const Constant& constant) {
          return By<Result>{Rule::EvalLiteral, make_value(constant.value)};
        },
        [&](const Lambda& lambda) {
          return By<Result>{Rule::EvalLambda, make_value(Closure{&lambda, env})};
        },
        // The static rules see to it that nothing uses the name before it is bound again.
        [&](const Exists& exists) {
          return By<Result>{Rule::Introduce, evaluate(*exists.body, env)};
        },
        [&](const IfFi&) { return rule_for_branches(expr, first, env); },
        [&](const Test&) { return rule_for_arms(expr, first, env); },
        [&](const OneOf<Variable, Construct, Apply, Case, Match, Let, Compare, Join, Jump> auto&
                form) { return rule_for(form, env); });
  };
  return derive(apply, [&](const Result& result) { return Evaluates{env, &expr, first, result}; });
}

ValuePtr Interpreter::value_of(const Expr& expr, const Env& env) {
  Result result = evaluate(expr, env);
  if (std::holds_alternative<Failure>(result)) return nullptr;
  return std::get<ValuePtr>(std::move(result));
}

ValuePtr Interpreter::value_in_guard(const Expr& expr, const Env& env) {
  const Level in_guard(guard_depth_);
  return value_of(expr, env);
}

Result Interpreter::enter(const Anchor& place, const Expr& body, const Env& env) {
  observer_.chose(place.span, env);
  return evaluate(body, env);
}

// A local name; else the nearest earlier `val`; else a predefined name; else the nearest `val` from
// here on.
ValuePtr Interpreter::look_up(const Name& name, const Env& env) const {
  if (ValuePtr value = env.local(name)) return value;
  static const std::vector<std::size_t> none;
  const auto named = vals_named_.find(name);
  const std::vector<std::size_t>& places = named == vals_named_.end() ? none : named->second;
  const auto later = std::ranges::lower_bound(places, env.definition);
  if (later != places.begin()) return values_[*std::prev(later)];
  if (const std::optional<Predefined> function = predefined(name)) {
    return *function == Predefined::Fail ? nullptr : make_value(Primitive{*function, nullptr});
  }
  if (later != places.end() && *later < values_.size()) return values_[*later];
  throw RuntimeError(fmt::format("`{}` is used before it has a value", excerpt(name.text())));
}

By<Result> Interpreter::rule_for(const Variable& variable, const Env& env) {
  if (ValuePtr value = look_up(variable.name, env)) return {Rule::EvalName, std::move(value)};
  return {Rule::Fail, Failure{}};
}

By<Result> Interpreter::rule_for(const Construct& construct, const Env& env) {
  std::vector<ValuePtr> fields;
  fields.reserve(construct.fields.size());
  for (const ExprPtr& field : construct.fields) {
    fields.push_back(value_of(*field, env));
    if (!fields.back()) return {Rule::EvalVconFail, Failure{}};
  }
  return {Rule::EvalVcon, make_value(Constructed{construct.constructor, std::move(fields)})};
}

By<Result> Interpreter::rule_for(const Apply& apply, const Env& env) {
  const ValuePtr function = value_of(*apply.function, env);
  if (!function) return {Rule::EvalFunappFunctionFail, Failure{}};
  const ValuePtr argument = value_of(*apply.argument, env);
  if (!argument) return {Rule::EvalFunappFail, Failure{}};

  observer_.called(*function, *argument);
  if (const auto* primitive = as<Primitive>(*function))
    return apply_primitive(*primitive, argument);
  const auto* closure = as<Closure>(*function);
  if (closure == nullptr) {
    throw RuntimeError(fmt::format("`{}` is applied, but is not a function", sketch(*function)));
  }
  const Level call(call_depth_);
  if (call_depth_ > max_call_depth) {
    throw LimitReached(fmt::format("calls are nested more than {} deep", max_call_depth));
  }
  // The thesis extends the caller's environment here, which would make scope dynamic.
  const Lambda& lambda = *closure->lambda;
  return {Rule::EvalFunappClosure,
          evaluate(*lambda.body, closure->env.with(lambda.parameter, argument))};
}

}  // namespace matchsmith::core::reference
