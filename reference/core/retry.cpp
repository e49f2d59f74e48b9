// The patterns of `case` under retry: a depth-first search through the algebra's derivations, left
// to right, for the first that every `when` and `<-` accepts.
#include "reference/core/interpreter.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference {
namespace {

Goals before(Goals next, const Pattern& pattern, const ValuePtr& value, Verdict wanted) {
  return std::make_shared<const Goal>(Goal{&pattern, value, wanted, std::move(next)});
}

}  // namespace

std::optional<Env> Interpreter::search(const Goals& goals, const Env& env) {
  return derive(
      [&] {
        return goals ? rule_for(*goals, env) : SearchRule{Rule::RetryDone, env};
      },
      [&](const std::optional<Env>& solution) {
        return Searches{env, goals, solution};
      });
}

Interpreter::SearchRule Interpreter::rule_for(const Goal& goal, const Env& env) {
  const bool to_match = goal.wanted == Verdict::Matches;
  return visit_cases(
      goal.pattern->form,
      [&](const OneOf<Binder, Wildcard, Absurd, Constant, Range, When> auto&) {
        return meet_atom(goal, env);
      },
      [&](const Not& negation) {
        const Verdict opposite = to_match ? Verdict::DoesNotMatch : Verdict::Matches;
        return SearchRule{Rule::RetryNeg,
                          search(before(goal.next, *negation.operand, goal.value, opposite), env)};
      },
      [&](const Or& either) {
        return to_match ? meet_either(*either.left, *either.right, goal, env)
                        : meet_both(*either.left, *either.right, goal, env);
      },
      [&](const And& both) {
        if (to_match) return meet_both(*both.left, *both.right, goal, env);
        // An expression on the right may need the left to have matched.
        if (has_expression(*both.right)) return meet_by_exhaustion(goal, env);
        return meet_either(*both.left, *both.right, goal, env);
      },
      [&](const Destruct& destruct) {
        return to_match ? meet_fields(destruct, goal, env) : meet_by_exhaustion(goal, env);
      },
      [&](const PatternGuard& guard) {
        return to_match ? meet_guard(guard, goal, env) : meet_by_exhaustion(goal, env);
      });
}

Interpreter::SearchRule Interpreter::meet_atom(const Goal& goal, const Env& env) {
  const Judged judged = judge(*goal.pattern, goal.value, env);
  if (judged.verdict != goal.wanted) return {Rule::RetryAtomReject, std::nullopt};
  return {Rule::RetryAtom, search(goal.next, env.with(judged.bindings))};
}

Interpreter::SearchRule Interpreter::meet_both(const Pattern& left, const Pattern& right,
                                               const Goal& goal, const Env& env) {
  const Goals second = before(goal.next, right, goal.value, goal.wanted);
  return {Rule::RetryBoth, search(before(second, left, goal.value, goal.wanted), env)};
}

Interpreter::SearchRule Interpreter::meet_either(const Pattern& left, const Pattern& right,
                                                 const Goal& goal, const Env& env) {
  if (auto solution = search(before(goal.next, left, goal.value, goal.wanted), env)) {
    return {Rule::RetryFirst, std::move(solution)};
  }
  return {Rule::RetrySecond, search(before(goal.next, right, goal.value, goal.wanted), env)};
}

Interpreter::SearchRule Interpreter::meet_fields(const Destruct& destruct, const Goal& goal,
                                                 const Env& env) {
  const auto* fields = fields_if(*goal.value, destruct.constructor, destruct.fields.size());
  if (fields == nullptr) return {Rule::RetryCtorReject, std::nullopt};
  Goals goals = goal.next;
  for (std::size_t i = fields->size(); i-- > 0;) {
    goals = before(goals, *destruct.fields[i], (*fields)[i], Verdict::Matches);
  }
  return {Rule::RetryCtor, search(goals, env)};
}

Interpreter::SearchRule Interpreter::meet_guard(const PatternGuard& guard, const Goal& goal,
                                                const Env& env) {
  const ValuePtr subject = value_in_guard(*guard.subject, env);
  if (!subject) return {Rule::RetryGuardReject, std::nullopt};
  return {Rule::RetryGuard,
          search(before(goal.next, *guard.pattern, subject, Verdict::Matches), env)};
}

// The pattern does not match if there is no way for it to match, and then binds nothing.
Interpreter::SearchRule Interpreter::meet_by_exhaustion(const Goal& goal, const Env& env) {
  if (search(before(nullptr, *goal.pattern, goal.value, Verdict::Matches), env)) {
    return {Rule::RetrySomeWay, std::nullopt};
  }
  return {Rule::RetryNoWay, search(goal.next, env)};
}

}  // namespace matchsmith::core::reference
