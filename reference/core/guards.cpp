// V⁻: `if … fi`, sequences of guards, and single guards (thesis §4.9). The thesis solves guards in
// any order; these rules take the leftmost ready one.
#include "reference/core/interpreter.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference {

By<Result> Interpreter::rule_for_branches(const Expr& if_fi, std::size_t first, const Env& env) {
  const std::vector<Branch>& branches = as<IfFi>(if_fi)->branches;
  if (first == branches.size()) return {Rule::EvalIffiFail, Failure{}};
  const Branch& branch = branches[first];
  const std::optional<Knowledge> solution =
      solve(sequence_of(branch.guards), {env, Unknowns(branch.names)}, only_body(*branch.body));
  if (solution) return {Rule::EvalIffiSuccess, enter(branch.at, *branch.body, solution->env)};
  return {Rule::EvalIffiReject, evaluate(if_fi, env, first + 1)};
}

// Sequences

std::optional<Knowledge> Interpreter::solve(Sequence guards, const Knowledge& before,
                                            const RemainderPtr& rest) {
  const Sequence recorded = options_.keep_derivations ? guards : Sequence();
  return derive([&] { return rule_for(std::move(guards), before, rest); },
                [&](const std::optional<Knowledge>& solution) {
                  return Solves{before, recorded, rest, solution};
                });
}

By<std::optional<Knowledge>> Interpreter::rule_for(Sequence guards, const Knowledge& before,
                                                   const RemainderPtr& rest) {
  const bool retry = options_.choice == ChoiceReading::Retry;
  if (guards.empty()) {
    if (retry && rest->outer) return {Rule::SolveResume, solve(rest->guards, before, rest->outer)};
    return {Rule::SolveDone, before};
  }

  const std::size_t index = leftmost_ready(guards, before.unknown, rest, fuel_).value().index;
  const Pending guard = guards[index];
  const auto* written = std::get_if<const Guard*>(&guard);
  const Choice* choice = written != nullptr ? as<Choice>(**written) : nullptr;
  const RemainderPtr following = choice != nullptr ? after_choice(guards, index, rest) : nullptr;

  // A side has succeeded only once all that follows it has.
  if (retry && choice != nullptr) {
    if (auto solution = solve(sequence_of(choice->left), before, following)) {
      return {Rule::SolveRetryFirst, std::move(solution)};
    }
    return {Rule::SolveRetrySecond, solve(sequence_of(choice->right), before, following)};
  }

  const std::optional<Refinement> refined = refine(guard, before, following);
  if (!refined) return {Rule::SolveGuardReject, std::nullopt};
  const auto place = guards.erase(guards.begin() + static_cast<std::ptrdiff_t>(index));
  guards.insert(place, refined->fields.begin(), refined->fields.end());
  return {Rule::SolveGuardRefine, solve(std::move(guards), refined->after, rest)};
}

// Single guards

std::optional<Refinement> Interpreter::refine(const Pending& guard, const Knowledge& before,
                                              const RemainderPtr& rest) {
  const auto written = [&](const Guard* it) {
    return visit_cases(
        it->form, [&](const Choice& choice) { return rule_for(choice, before, rest); },
        [&](const OneOf<Condition, Membership, Equation> auto& form) {
          return rule_for(form, before);
        });
  };
  const auto field = [&](const FieldEquation& it) {
    return equate(it.value, *it.field, before, Rule::GuardNameexpBot);
  };
  return derive([&] { return visit_cases(guard, written, field); },
                [&](const std::optional<Refinement>& refinement) {
                  return Refines{before, guard, refinement};
                });
}

Interpreter::GuardRule Interpreter::rule_for(const Condition& condition, const Knowledge& before) {
  if (!value_in_guard(*condition.expr, before.env)) return {Rule::GuardExpseqFail, std::nullopt};
  return {Rule::GuardExpseqSucc, Refinement{before, {}}};
}

Interpreter::GuardRule Interpreter::rule_for(const Membership& membership,
                                             const Knowledge& before) {
  const ValuePtr value = value_in_guard(*membership.expr, before.env);
  if (!value) return {Rule::GuardKnownFail, std::nullopt};
  if (!is_within(*value, membership.range)) return {Rule::GuardRangeFail, std::nullopt};
  return {Rule::GuardRangeSucc, Refinement{before, {}}};
}

Interpreter::GuardRule Interpreter::rule_for(const Equation& equation, const Knowledge& before) {
  const Sides sides = ready_sides(equation, before.unknown).value();
  const ValuePtr value = value_in_guard(*sides.known, before.env);
  if (!value) return {Rule::GuardKnownFail, std::nullopt};
  // The thesis has three rules that bind a name, by what the known side is and where it stands.
  const Rule binding = !is<Variable>(*sides.known)          ? Rule::GuardNameexpBot
                       : sides.known == equation.left.get() ? Rule::GuardNamesBotSucc
                                                            : Rule::GuardNamesBotSuccRev;
  return equate(value, *sides.other, before, binding);
}

Interpreter::GuardRule Interpreter::equate(const ValuePtr& value, const Expr& other,
                                           const Knowledge& before, Rule binding) {
  if (const auto* construct = as<Construct>(other)) {
    const auto* fields = fields_if(*value, construct->constructor, construct->fields.size());
    if (fields == nullptr) return {Rule::GuardVconFail, std::nullopt};
    Sequence equations;
    for (std::size_t i = 0; i < fields->size(); ++i) {
      equations.emplace_back(FieldEquation{(*fields)[i], construct->fields[i].get()});
    }
    return {Rule::GuardVconSucc, Refinement{before, std::move(equations)}};
  }
  if (const auto* name = as<Variable>(other);
      name != nullptr && before.unknown.contains(name->name)) {
    Knowledge after{before.env.with(name->name, value), before.unknown};
    after.unknown.erase(name->name);
    return {binding, Refinement{std::move(after), {}}};
  }
  const ValuePtr second = value_in_guard(other, before.env);
  if (!second) return {Rule::GuardOtherFail, std::nullopt};
  if (!equal(*value, *second, fuel_)) return {Rule::GuardNameexpFail, std::nullopt};
  return {Rule::GuardNameexpEq, Refinement{before, {}}};
}

Interpreter::GuardRule Interpreter::rule_for(const Choice& choice, const Knowledge& before,
                                             const RemainderPtr& rest) {
  if (const auto left = solve(sequence_of(choice.left), before, rest)) {
    return {Rule::GuardChoiceFirst, Refinement{*left, {}}};
  }
  const auto right = solve(sequence_of(choice.right), before, rest);
  if (!right) return {Rule::GuardChoiceSecond, std::nullopt};
  return {Rule::GuardChoiceSecond, Refinement{*right, {}}};
}

}  // namespace matchsmith::core::reference
