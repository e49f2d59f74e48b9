// Values and inputs for mutated programs.
#include <algorithm>

#include "generators/core/literals.hpp"
#include "generators/core/mutate/editor.hpp"
#include "generators/core/rewrite.hpp"
#include "syntax/unicode.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::generators {
namespace {

// The arguments, if `input` calls the function by name.
std::optional<std::vector<ExprPtr>> arguments_to(const Name& function, const Expr& input) {
  std::vector<ExprPtr> arguments;
  const Expr* head = &input;
  for (; is<Apply>(*head); head = as<Apply>(*head)->function.get()) {
    arguments.insert(arguments.begin(), as<Apply>(*head)->argument);
  }
  if (!is<Variable>(*head) || as<Variable>(*head)->name != function) return std::nullopt;
  return arguments;
}

std::vector<Name> parameters_of(const Val& function) {
  std::vector<Name> parameters;
  for (const auto* it = as<Lambda>(*function.value); it != nullptr; it = as<Lambda>(*it->body)) {
    parameters.push_back(it->parameter);
  }
  return parameters;
}

// The value of `subject`, as far as it is built from the parameters.
ExprPtr value_of_subject(const ExprPtr& subject, const std::vector<Name>& parameters,
                         const std::vector<ExprPtr>& arguments) {
  if (is<Construct>(*subject)) {
    return map_children(subject, [&](const ExprPtr& field) {
      return value_of_subject(field, parameters, arguments);
    });
  }
  for (std::size_t index = parameters.size(); index-- > 0;) {
    if (*subject == Expr{Variable{parameters[index]}}) return arguments[index];
  }
  return make_construct("Other");
}

// Changes the arguments so that `subject` has the value, and says whether it changed any.
bool pass_as(const Expr& subject, const ExprPtr& value, const std::vector<Name>& parameters,
             std::vector<ExprPtr>& arguments) {
  for (std::size_t index = parameters.size(); index-- > 0;) {
    if (subject != Expr{Variable{parameters[index]}}) continue;
    arguments[index] = value;
    return true;
  }
  const auto* form = as<Construct>(subject);
  const auto* given = as<Construct>(*value);
  if (form == nullptr || given == nullptr) return false;
  bool passed = false;
  for (std::size_t i = 0; i < std::min(form->fields.size(), given->fields.size()); ++i) {
    passed = pass_as(*form->fields[i], given->fields[i], parameters, arguments) || passed;
  }
  return passed;
}

}  // namespace

ExprPtr Editor::value_for(const Pattern& pattern, const ExprPtr& old) {
  return visit_cases(
      pattern.form,
      [&](const OneOf<Binder, Wildcard, Absurd, When, PatternGuard> auto&) { return old; },
      [&](const Constant& it) { return make_expr(it); },
      [&](const Range& it) {
        std::int64_t number = !it.high || (it.low && choices_.one_in(2)) ? *it.low : *it.high;
        const bool is_value =
            it.kind == RangeKind::Integers || !is_surrogate(static_cast<char32_t>(number));
        if (!is_value || choices_.one_in(3)) number = nudge(it.kind, number);
        return make_expr(Constant{literal_of(it.kind, number)});
      },
      [&](const Destruct& it) {
        const auto* before = as<Construct>(*old);
        const bool alike = before != nullptr && before->fields.size() == it.fields.size();
        Construct value{it.constructor, {}};
        for (std::size_t i = 0; i < it.fields.size(); ++i) {
          value.fields.push_back(
              value_for(*it.fields[i], alike ? before->fields[i] : any_value(1)));
        }
        return make_expr(std::move(value));
      },
      [&](const Not& it) {
        if (const auto* twice = as<Not>(*it.operand)) return value_for(*twice->operand, old);
        return choices_.one_in(2) ? old : near_miss(value_for(*it.operand, old));
      },
      [&](const And& it) { return value_for(*it.left, value_for(*it.right, old)); },
      [&](const Or& it) { return value_for(choices_.one_in(2) ? *it.right : *it.left, old); });
}

ExprPtr Editor::any_value(std::size_t depth) {
  if (choices_.one_in(6)) return make_expr(Constant{choices_.pick(parts_.literals)});
  // Any value may be a function, which no test or equation can look into.
  if (choices_.one_in(24)) return make_expr(Lambda{Name("z"), make_variable(Name("z"))});
  const auto& [constructor, arity] = choices_.pick(parts_.constructors);
  Construct value{constructor, {}};
  while (value.fields.size() < arity) {
    value.fields.push_back(depth > 0 ? any_value(depth - 1) : make_construct("A"));
  }
  return make_expr(std::move(value));
}

// Changes one constructor, arity or literal, or makes one part much like another. In a call, that
// of an argument.
ExprPtr Editor::near_miss(const ExprPtr& value) {
  if (const auto* constant = as<Constant>(*value))
    return make_expr(Constant{vary(constant->value)});
  if (const auto* call = as<Apply>(*value)) {
    if (const auto* inner = as<Apply>(*call->function); inner != nullptr && choices_.one_in(4))
      return make_expr(Apply{call->function, nearly(inner->argument)});
    return is<Apply>(*call->function) && choices_.one_in(2)
               ? make_expr(Apply{near_miss(call->function), call->argument})
               : make_expr(Apply{call->function, near_miss(call->argument)});
  }
  if (!is<Construct>(*value)) return choices_.one_in(2) ? any_local() : any_value(1);
  Construct changed = *as<Construct>(*value);
  const std::size_t fields = changed.fields.size();
  switch (choices_.weighted(
      {4, fields > 0 ? 10U : 0U, 1, fields > 0 ? 1U : 0U, fields / 2, fields > 1 ? 3U : 0U})) {
    case 0: {
      const auto& [constructor, arity] = choices_.pick(parts_.constructors);
      changed.constructor = constructor;
      changed.fields.resize(arity, any_value(0));
      break;
    }
    case 1: {
      ExprPtr& field = pick_one(changed.fields, choices_);
      field = near_miss(field);
      break;
    }
    case 2: insert_somewhere(changed.fields, any_value(0), choices_); break;
    case 3: erase_one(changed.fields, choices_); break;
    case 4: swap_two(changed.fields, choices_); break;
    default: {
      const ExprPtr model = choices_.pick(changed.fields);
      ExprPtr& field = pick_one(changed.fields, choices_);
      field = nearly(model);
    }
  }
  return make_expr(std::move(changed));
}

ExprPtr Editor::nearly(const ExprPtr& value) {
  return choices_.one_in(3) ? value : near_miss(value);
}

ExprPtr Editor::call_of(const Val& function, const Expr& decision,
                        const std::vector<ExprPtr>& inputs) {
  const std::vector<Name> parameters = parameters_of(function);
  std::vector<std::vector<ExprPtr>> calls;
  for (const ExprPtr& input : inputs) {
    if (auto arguments = arguments_to(function.name, *input)) calls.push_back(*arguments);
  }
  std::vector<ExprPtr> arguments = calls.empty() ? std::vector<ExprPtr>() : choices_.pick(calls);
  while (arguments.size() < parameters.size()) arguments.push_back(any_value());

  const std::vector<Demand> demands = demands_of(decision);
  if (!demands.empty() && !arguments.empty()) {
    const auto& [subject, pattern] = choices_.pick(demands);
    const ExprPtr value = value_for(*pattern, value_of_subject(subject, parameters, arguments));
    if (!pass_as(*subject, value, parameters, arguments)) {
      // The subject is some part of an argument, or was computed.
      ExprPtr& argument = pick_one(arguments, choices_);
      const std::size_t fields = children_of(*argument).size();
      argument = fields > 0 && !choices_.one_in(3)
                     ? with_child(argument, choices_.below(fields), value)
                     : value;
    }
  }
  ExprPtr call = make_variable(function.name);
  for (const ExprPtr& argument : arguments) call = make_expr(Apply{call, argument});
  return call;
}

}  // namespace matchsmith::core::generators
