// Under retry, n choices can run what follows them 2ⁿ times, which joins alone cannot say in less
// than 2ⁿ nodes. There, what follows a choice is a local function that each side calls.
#include "optimized/core/goal_writer.hpp"

#include <set>

#include "syntax/visit.hpp"

namespace matchsmith::core::optimized {
namespace {

// The constructor in which such a function takes its names, and a row gives them to its body.
constexpr std::string_view bundle = "Resume!";

// Whether a goal comes after a choice that binds a name. Resuming any other changes nothing.
bool may_resume(GoalSpan goals, bool is_followed) {
  ensure_stack();
  for (auto goal = goals.rbegin(); goal != goals.rend(); ++goal) {
    const auto* choice = as<resolved::Either>(*goal);
    const auto* negation = as<resolved::Unless>(*goal);
    if (choice != nullptr &&
        ((is_followed && !choice->merges.empty()) || may_resume(choice->left, is_followed) ||
         may_resume(choice->right, is_followed))) {
      return true;
    }
    if (negation != nullptr && may_resume(negation->goals, false)) return true;
    is_followed = is_followed || !is<resolved::Copy>(*goal);
  }
  return false;
}

std::vector<VariableId> merged(const resolved::Either& choice, VariableId resolved::Merge::*part) {
  std::vector<VariableId> variables;
  variables.reserve(choice.merges.size());
  for (const resolved::Merge& merge : choice.merges) variables.push_back(merge.*part);
  return variables;
}

}  // namespace

ExprPtr GoalWriter::row(const resolved::Row& row, GoalSpan goals, Rejection rejection,
                        const Code& body) {
  resumes_ = emitter_.context().options.choice == ChoiceReading::Retry && may_resume(goals, false);
  if (!resumes_) return solve(goals, rejection, body);
  if (emitter_.definition().has_input_named_as_val) {
    throw LimitReached("backtracking code under retry needs inputs named unlike any later `val`");
  }
  std::set<VariableId> distinct;
  for (const auto& use : row.uses->within(row.body->extent)) distinct.insert(use.variable);
  const std::vector<VariableId> used(distinct.begin(), distinct.end());
  return let(
      solve(goals, nullptr, [&] { return pack(used); }),
      [&](VariableId packed) { return unpack(packed, used, body); },
      [&] { return reject(rejection); });
}

ExprPtr GoalWriter::solve(GoalSpan goals, Rejection rejection, const Code& solved) {
  ensure_stack();
  skip_copies(goals);
  if (goals.empty()) return solved();
  const Code next = [&] { return solve(goals.subspan(1), rejection, solved); };
  return visit_cases(
      goals.front().form, [&](const resolved::Copy&) { return next(); },
      [&](const resolved::Evaluate& it) { return evaluate(it, rejection, next); },
      [&](const resolved::Inspect& it) {
        const Interval* interval = emitter_.context().heads.interval(it.head);
        if (interval != nullptr && interval->low > interval->high) return reject(rejection);
        std::vector<Arm> arms;
        arms.push_back(arm(it.head, it.fields, next));
        return test(it.subject, std::move(arms), rejection);
      },
      [&](const resolved::Same& it) {
        ++tree_.nodes;
        ++tree_.tests;
        return at_tree(Compare{operand(it.left), make_variable(emitter_.use(it.right), at_), next(),
                               reject(rejection), std::nullopt});
      },
      [&](const resolved::Either& it) {
        return resumes_ ? retry(it, next) : commit(it, rejection, next);
      },
      [&](const resolved::Unless& it) {
        const Code rejected = [&] { return reject(rejection); };
        if (!resumes_) {
          return join({}, next, [&](const Label& on) { return solve(it.goals, &on, rejected); });
        }
        return let(
            solve(it.goals, nullptr, [&] { return pack({}); }),
            [&](VariableId) { return rejected(); }, next);
      });
}

void GoalWriter::skip_copies(GoalSpan& goals) {
  for (; !goals.empty() && is<resolved::Copy>(goals.front()); goals = goals.subspan(1)) {
    const auto& copy = std::get<resolved::Copy>(goals.front().form);
    emitter_.alias(copy.result, emitter_.holder(copy.source));
  }
}

ExprPtr GoalWriter::evaluate(const resolved::Evaluate& goal, Rejection rejection,
                             const Code& next) {
  const auto named = [&](VariableId holder) {
    emitter_.alias(goal.result, holder);
    return next();
  };
  if (const auto* mention = as<resolved::Mention>(*goal.expr)) {
    const Role role = emitter_.definition().variables[mention->variable].role;
    if (role != Role::Deferred && role != Role::Failure) {
      return named(emitter_.holder(mention->variable));
    }
  }
  return let(emitter_.expression(goal.expr), named,
             rejection != nullptr ? Code([&] { return reject(rejection); }) : Code());
}

ExprPtr GoalWriter::commit(const resolved::Either& choice, Rejection rejection, const Code& next) {
  return join(merged(choice, &resolved::Merge::result), next, [&](const Label& after) {
    const auto side = [&](GoalSpan goals, VariableId resolved::Merge::*part, Rejection otherwise) {
      return solve(goals, otherwise, [&] {
        Jump jump{after, {}};
        for (const VariableId it : merged(choice, part)) jump.arguments.push_back(operand(it));
        return at_tree(std::move(jump));
      });
    };
    return join(
        {}, [&] { return side(choice.right, &resolved::Merge::right, rejection); },
        [&](const Label& right) { return side(choice.left, &resolved::Merge::left, &right); });
  });
}

ExprPtr GoalWriter::retry(const resolved::Either& choice, const Code& next) {
  const std::size_t outer = emitter_.names().mark();
  const VariableId parameter = emitter_.fresh(nullptr);
  ExprPtr rest = unpack(parameter, merged(choice, &resolved::Merge::result), next);
  emitter_.names().release(outer);
  const auto sides = [&](VariableId function) {
    const auto side = [&](GoalSpan goals, VariableId resolved::Merge::*part) {
      return solve(goals, nullptr, [&] {
        return at_tree(
            Apply{make_variable(emitter_.use(function), at_), pack(merged(choice, part))});
      });
    };
    return let(
        side(choice.left, &resolved::Merge::left),
        [&](VariableId result) { return make_variable(emitter_.use(result), at_); },
        [&] { return side(choice.right, &resolved::Merge::right); });
  };
  return let(at_tree(Lambda{emitter_.binder(parameter), std::move(rest)}), sides, {});
}

ExprPtr GoalWriter::pack(const std::vector<VariableId>& variables) {
  Construct packed{ConName(bundle), {}};
  for (const VariableId it : variables) {
    packed.fields.push_back(make_variable(emitter_.use(it), at_));
  }
  return at_tree(std::move(packed));
}

ExprPtr GoalWriter::unpack(VariableId packed, const std::vector<VariableId>& variables,
                           const Code& next) {
  std::vector<resolved::Extract> fields;
  fields.reserve(variables.size());
  for (std::uint32_t i = 0; i < variables.size(); ++i) fields.push_back({i, variables[i]});
  const HeadId head = emitter_.context().heads.intern(Constructor{ConName(bundle), fields.size()});
  std::vector<Arm> arms;
  arms.push_back(arm(head, fields, next));
  return test(packed, std::move(arms), nullptr);
}

// The forms of D

ExprPtr GoalWriter::reject(Rejection rejection) {
  return rejection != nullptr ? at_tree(Jump{*rejection, {}}) : emitter_.failure(at_);
}

ExprPtr GoalWriter::test(VariableId subject, std::vector<Arm> arms, Rejection rejection) {
  ++tree_.nodes;
  ++tree_.tests;
  return at_tree(Test{operand(subject), std::move(arms),
                      rejection != nullptr ? std::optional(reject(rejection)) : std::nullopt});
}

Arm GoalWriter::arm(HeadId head, std::span<const resolved::Extract> fields, const Code& next) {
  const Heads& heads = emitter_.context().heads;
  const std::size_t outer = emitter_.names().mark();
  std::vector<std::optional<VariableId>> holders(heads.arity(head));
  for (const resolved::Extract& field : fields) {
    std::optional<VariableId>& holder = holders[field.index];
    if (!holder) holder = emitter_.fresh(emitter_.definition().variables[field.result].name);
    emitter_.alias(field.result, *holder);
  }
  for (std::optional<VariableId>& holder : holders) {
    if (!holder) holder = emitter_.unused();
  }
  ExprPtr body = next();
  emitter_.names().release(outer);
  Arm::Head written = visit_cases(
      heads[head], [](const Interval& it) { return spelling_of(it); },
      [](const std::string& it) -> Arm::Head { return Constant{it}; },
      [&](const Constructor& it) -> Arm::Head {
        ArmConstructor constructor{it.name, {}};
        for (const auto& holder : holders) constructor.fields.push_back(emitter_.binder(*holder));
        return constructor;
      });
  return {std::move(written), std::move(body), at_};
}

// Without `failed`, the `let` has no `unless`.
ExprPtr GoalWriter::let(ExprPtr bound, const std::function<ExprPtr(VariableId)>& next,
                        const Code& failed) {
  ++tree_.nodes;
  const std::size_t outer = emitter_.names().mark();
  const VariableId holder = emitter_.fresh(nullptr);
  ExprPtr body = next(holder);
  emitter_.names().release(outer);
  return at_tree(Let{emitter_.binder(holder), std::move(bound), std::move(body),
                     failed ? std::optional(failed()) : std::nullopt});
}

ExprPtr GoalWriter::join(const std::vector<VariableId>& parameters, const Code& shared,
                         const std::function<ExprPtr(const Label&)>& body) {
  ++tree_.joins;
  const std::size_t outer = emitter_.names().mark();
  std::vector<VariableId> holders;
  holders.reserve(parameters.size());
  for (const VariableId parameter : parameters) {
    holders.push_back(emitter_.fresh(emitter_.definition().variables[parameter].name));
    emitter_.alias(parameter, holders.back());
  }
  ExprPtr code = shared();
  emitter_.names().release(outer);
  const std::size_t outer_labels = emitter_.labels().mark();
  const Label& label = emitter_.take_label();
  ExprPtr rest = body(label);
  emitter_.labels().release(outer_labels);
  return at_tree(Join{label, emitter_.binders(holders), std::move(code), std::move(rest)});
}

}  // namespace matchsmith::core::optimized
