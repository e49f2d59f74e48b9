// `case`, `match`, and the algebra's two judgements (§3.1 and §4). Where the algebra allows two
// rules, these take the one for the leftmost part.
#include "reference/core/interpreter.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference {
namespace {

Judged matches(Bindings bindings = {}) { return {Verdict::Matches, std::move(bindings)}; }
Judged does_not_match(Bindings bindings = {}) {
  return {Verdict::DoesNotMatch, std::move(bindings)};
}
bool holds(const Judged& judged) { return judged.verdict == Verdict::Matches; }

Bindings joined(Bindings left, const Bindings& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

By<Judged> decided(bool fits, Rule if_so, Rule if_not) {
  return fits ? By<Judged>{if_so, matches()} : By<Judged>{if_not, does_not_match()};
}

}  // namespace

By<Result> Interpreter::rule_for(const Case& decision, const Env& env) {
  const ValuePtr value = value_of(*decision.scrutinee, env);
  if (!value) return {Rule::ScrutineeFail, Failure{}};
  for (const Clause& clause : decision.clauses) {
    const Pattern& pattern = *clause.pattern;
    const std::optional<Env> inside =
        options_.choice == ChoiceReading::Commit
            ? if_matches(pattern, value, env)
            : search(std::make_shared<const Goal>(Goal{&pattern, value, Verdict::Matches}), env);
    if (inside) return {Rule::CaseMatch, enter(clause.at, *clause.body, *inside)};
  }
  return {Rule::CaseNone, Failure{}};
}

// At most one clause matches, in only one way, so neither the order nor the reading matters.
By<Result> Interpreter::rule_for(const Match& decision, const Env& env) {
  const ValuePtr value = value_of(*decision.scrutinee, env);
  if (!value) return {Rule::ScrutineeFail, Failure{}};
  for (const Clause& clause : decision.clauses) {
    if (const std::optional<Env> inside = if_matches(*clause.pattern, value, env)) {
      return {Rule::EMatch, enter(clause.at, *clause.body, *inside)};
    }
  }
  if (!decision.fallback) return {Rule::ENone, Failure{}};
  return {Rule::EDefault, enter(decision.fallback->at, *decision.fallback->body, env)};
}

std::optional<Env> Interpreter::if_matches(const Pattern& pattern, const ValuePtr& value,
                                           const Env& env) {
  const Judged judged = judge(pattern, value, env);
  return holds(judged) ? std::optional(env.with(judged.bindings)) : std::nullopt;
}

Judged Interpreter::judge(const Pattern& pattern, const ValuePtr& value, const Env& env) {
  const auto apply = [&] {
    return visit_cases(
        pattern.form,
        [&](const Binder& binder) {
          return By<Judged>{Rule::Var, matches({{&binder.name, value}})};
        },
        [](const Wildcard&) {
          return By<Judged>{Rule::Wild, matches()};
        },
        [](const Absurd&) {
          return By<Judged>{Rule::Never, does_not_match()};
        },
        [&](const Constant& it) {
          return decided(equals(*value, it.value), Rule::Lit, Rule::Lit1);
        },
        [&](const Range& it) {
          return decided(is_within(*value, it), Rule::Within, Rule::Within1);
        },
        [&](const OneOf<Destruct, Not, And, Or, When, PatternGuard> auto& form) {
          return rule_for(form, value, env);
        });
  };
  return derive(apply, [&](const Judged& judged) { return Judges{env, &pattern, value, judged}; });
}

By<Judged> Interpreter::rule_for(const Destruct& destruct, const ValuePtr& value, const Env& env) {
  const auto* fields = fields_if(*value, destruct.constructor, destruct.fields.size());
  if (fields == nullptr) return {Rule::Ctor2, does_not_match()};
  Bindings bindings;
  Env inside = env;
  for (std::size_t i = 0; i < fields->size(); ++i) {
    Judged field = judge(*destruct.fields[i], (*fields)[i], inside);
    if (!holds(field)) return {Rule::Ctor1, std::move(field)};
    if (i + 1 < fields->size()) inside = inside.with(field.bindings);
    bindings = joined(std::move(bindings), field.bindings);
  }
  return {Rule::Ctor, matches(std::move(bindings))};
}

By<Judged> Interpreter::rule_for(const Not& negation, const ValuePtr& value, const Env& env) {
  Judged inner = judge(*negation.operand, value, env);
  if (holds(inner)) return {Rule::Neg2, does_not_match(std::move(inner.bindings))};
  return {Rule::Neg1, matches(std::move(inner.bindings))};
}

By<Judged> Interpreter::rule_for(const And& both, const ValuePtr& value, const Env& env) {
  Judged left = judge(*both.left, value, env);
  if (!holds(left)) return {Rule::And1, std::move(left)};
  Judged right = judge(*both.right, value, env.with(left.bindings));
  if (!holds(right)) return {Rule::And2, std::move(right)};
  return {Rule::Both, matches(joined(std::move(left.bindings), right.bindings))};
}

By<Judged> Interpreter::rule_for(const Or& either, const ValuePtr& value, const Env& env) {
  Judged left = judge(*either.left, value, env);
  if (holds(left)) return {Rule::Or1, std::move(left)};
  Judged right = judge(*either.right, value, env);
  if (holds(right)) return {Rule::Or2, std::move(right)};
  return {Rule::Neither, does_not_match(joined(std::move(left.bindings), right.bindings))};
}

By<Judged> Interpreter::rule_for(const When& when, const ValuePtr& /*value*/, const Env& env) {
  const ValuePtr condition = value_in_guard(*when.condition, env);
  if (!condition) return {Rule::When1, does_not_match()};
  const bool is_false = fields_if(*condition, ConName("false"), 0) != nullptr ||
                        fields_if(*condition, ConName("False"), 0) != nullptr;
  return decided(!is_false, Rule::WhenHolds, Rule::When2);
}

By<Judged> Interpreter::rule_for(const PatternGuard& guard, const ValuePtr& /*value*/,
                                 const Env& env) {
  const ValuePtr subject = value_in_guard(*guard.subject, env);
  if (!subject) return {Rule::Guarded1, does_not_match()};
  Judged inner = judge(*guard.pattern, subject, env);
  const Rule rule = holds(inner) ? Rule::Guarded : Rule::Guarded2;
  return {rule, std::move(inner)};
}

}  // namespace matchsmith::core::reference
