// D (thesis §5.3), with the rules that the thesis lacks: fields, `else`, and `join`.
#include "reference/core/interpreter.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference {
namespace {

Env with_all(Env env, const std::vector<Name>& names, const std::vector<ValuePtr>& values) {
  for (std::size_t i = 0; i < names.size(); ++i) env = env.with(names[i], values.at(i));
  return env;
}

std::optional<Env> if_fits(const Arm::Head& head, const Value& value, const Env& env) {
  const auto unchanged_if = [&](bool fits) { return fits ? std::optional(env) : std::nullopt; };
  return visit_cases(
      head, [&](const Constant& constant) { return unchanged_if(equals(value, constant.value)); },
      [&](const Range& range) { return unchanged_if(is_within(value, range)); },
      [&](const ArmConstructor& arm) -> std::optional<Env> {
        const auto* fields = fields_if(value, arm.constructor, arm.fields.size());
        if (fields == nullptr) return std::nullopt;
        return with_all(env, arm.fields, *fields);
      });
}

}  // namespace

By<Result> Interpreter::rule_for_arms(const Expr& test, std::size_t first, const Env& env) {
  const Test& node = *as<Test>(test);
  const ValuePtr value = look_up(node.subject.name, env);
  if (!value) return {Rule::OperandFail, Failure{}};
  if (first == node.arms.size()) {
    if (!node.otherwise) return {Rule::EvalTestFail, Failure{}};
    return {Rule::EvalTestElse, evaluate(**node.otherwise, env)};
  }
  const Arm& arm = node.arms[first];
  if (const std::optional<Env> inside = if_fits(arm.head, *value, env)) {
    return {Rule::EvalTestSucceed, evaluate(*arm.body, *inside)};
  }
  return {Rule::EvalTestRecurse, evaluate(test, env, first + 1)};
}

By<Result> Interpreter::rule_for(const Let& let, const Env& env) {
  if (const ValuePtr value = value_of(*let.bound, env)) {
    return {Rule::LetSucceed, evaluate(*let.body, env.with(let.name, value))};
  }
  if (!let.on_failure) return {Rule::LetFail, Failure{}};
  return {Rule::LetUnless, evaluate(**let.on_failure, env)};
}

By<Result> Interpreter::rule_for(const Compare& compare, const Env& env) {
  const ValuePtr left = look_up(compare.left.name, env);
  if (!left) return {Rule::OperandFail, Failure{}};
  if (const ValuePtr right = value_of(*compare.right, env)) {
    if (equal(*left, *right, fuel_)) return {Rule::IfFirst, evaluate(*compare.equal, env)};
    return {Rule::IfSecond, evaluate(*compare.different, env)};
  }
  if (!compare.on_failure) return {Rule::IfFail, Failure{}};
  return {Rule::IfUnless, evaluate(**compare.on_failure, env)};
}

// Jumps stand in tail position, so the first join of its label that a jump meets is its own.
By<Result> Interpreter::rule_for(const Join& join, const Env& env) {
  Result result = evaluate(*join.body, env);
  const auto* jumped = std::get_if<Jumped>(&result);
  if (jumped == nullptr || *jumped->label != join.label) return {Rule::JoinPass, std::move(result)};
  return {Rule::JoinCatch,
          evaluate(*join.shared, with_all(env, join.parameters, jumped->arguments))};
}

By<Result> Interpreter::rule_for(const Jump& jump, const Env& env) {
  Jumped jumped{&jump.label, {}};
  for (const Operand& argument : jump.arguments) {
    jumped.arguments.push_back(look_up(argument.name, env));
    if (!jumped.arguments.back()) return {Rule::OperandFail, Failure{}};
  }
  return {Rule::JumpOut, std::move(jumped)};
}

}  // namespace matchsmith::core::reference
