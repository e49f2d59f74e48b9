// Guards as goals. Readiness does not depend on values, so the order of solving is found once.
#include <fmt/format.h>

#include <forward_list>
#include <map>
#include <set>
#include <unordered_set>

#include "optimized/core/resolver.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized {
namespace {

using resolved::Goals;
using resolved::Ref;

// The unsolved guards of one sequence. A guard is filed under its first token, which keeps the
// equation of a field in the place of the equation that it came from.
struct Sequence {
  using Position = std::uint32_t;

  const Sequence* outer = nullptr;  // the nearest enclosing one that has other guards left
  std::map<Position, const Pending*> unsolved;
  std::set<Position> candidates;  // any other guard is known not to be ready
  std::multimap<VariableId, Position> waiting;
  std::set<Position> have_waited;
  std::vector<Position> blocked_choices;

  Goals goals;
  std::vector<VariableId> bound;

  void add(const Pending& guard) {
    unsolved.emplace(guard.extent.begin, &guard);
    candidates.insert(guard.extent.begin);
  }
};

class Scheduler {
 public:
  Scheduler(Resolver& resolver, const resolved::Expr& body, const resolved::Uses& uses)
      : resolver_(resolver), body_(body), uses_(uses) {}

  Goals branch(const std::vector<Pending>& guards) {
    Sequence sequence = solve(guards, nullptr);
    if (!sequence.unsolved.empty()) {
      const Pending& first = *sequence.unsolved.begin()->second;
      const std::optional<VariableId> missing = first_unknown(first.extent);
      refuse(kinds::unsolvable, first.span,
             fmt::format("this guard cannot be solved for `{}`", missing ? name(*missing) : "_"));
    }
    if (const std::optional<VariableId> missing = first_unknown(body_.extent)) {
      refuse(kinds::never_bound, body_.span, fmt::format("no guard binds `{}`", name(*missing)));
    }
    return std::move(sequence.goals);
  }

 private:
  std::string_view name(VariableId variable) {
    return resolver_.definition().variables[variable].name->text();
  }

  const Name* name_of(Ref field) {
    const auto* mention = as<resolved::Mention>(*field);
    if (mention == nullptr || is_known(field)) return nullptr;
    return resolver_.definition().variables[mention->variable].name;
  }

  void spend(std::size_t steps) { resolver_.context().budget.spend(steps); }

  std::optional<VariableId> first_unknown(resolved::Extent extent) {
    for (const auto& use : uses_.within(extent)) {
      spend(1);
      if (!known_.contains(use.variable)) return use.variable;
    }
    return std::nullopt;
  }
  bool is_known(Ref expr) { return !first_unknown(expr->extent); }

  // Solves as many of the guards as can be.
  Sequence solve(const std::vector<Pending>& guards, const Sequence* outer) {
    ensure_stack();
    Sequence sequence{outer};
    for (const Pending& guard : guards) sequence.add(guard);
    while (!sequence.candidates.empty()) {
      spend(steps_per_item);
      const Sequence::Position position =
          sequence.candidates.extract(sequence.candidates.begin()).value();
      auto entry = sequence.unsolved.extract(position);
      if (entry.empty()) continue;
      const Pending& guard = *entry.mapped();
      if (std::visit([&](const auto& it) { return attempt(it, sequence); }, guard.form)) {
        sequence.candidates.insert(sequence.blocked_choices.begin(),
                                   sequence.blocked_choices.end());
        sequence.blocked_choices.clear();
      } else {
        sequence.unsolved.insert(std::move(entry));
        block(guard, sequence);
      }
    }
    return sequence;
  }

  // A choice can become ready whenever a guard is solved; any other guard, when a name is bound.
  void block(const Pending& guard, Sequence& sequence) {
    const Sequence::Position position = guard.extent.begin;
    if (is<Pending::Choice>(guard)) return sequence.blocked_choices.push_back(position);
    if (!sequence.have_waited.insert(position).second) return;
    for (const auto& use : uses_.within(guard.extent)) {
      spend(1);
      if (!known_.contains(use.variable)) sequence.waiting.emplace(use.variable, position);
    }
  }

  void learn(VariableId variable, Sequence& sequence) {
    known_.insert(variable);
    sequence.bound.push_back(variable);
    const auto [first, last] = sequence.waiting.equal_range(variable);
    for (auto waiter = first; waiter != last; ++waiter) sequence.candidates.insert(waiter->second);
  }

  VariableId evaluate(Ref expr, Sequence& sequence) {
    const VariableId result = resolver_.variable();
    add(sequence.goals, resolved::Evaluate{expr, result});
    return result;
  }

  // Each `attempt` solves its guard if it is ready, and says whether it was.

  bool attempt(const Pending::Test& test, Sequence& sequence) {
    if (!is_known(test.expr)) return false;
    const VariableId value = evaluate(test.expr, sequence);
    if (test.range) add(sequence.goals, resolved::Inspect{value, *test.range, {}});
    return true;
  }

  bool attempt(const Pending::Equation& equation, Sequence& sequence) {
    const bool from_left = is_known(equation.left);
    if (!from_left && !is_known(equation.right)) return false;
    const Ref other = from_left ? equation.right : equation.left;
    if (!can_receive(other)) return false;
    receive(evaluate(from_left ? equation.left : equation.right, sequence), other, sequence);
    return true;
  }

  bool attempt(const Pending::FieldEquation& equation, Sequence& sequence) {
    if (!can_receive(equation.field)) return false;
    receive(equation.value, equation.field, sequence);
    return true;
  }

  bool can_receive(Ref side) {
    return is<resolved::Build>(*side) || is<resolved::Mention>(*side) || is_known(side);
  }

  void receive(VariableId value, Ref side, Sequence& sequence) {
    if (const auto* build = as<resolved::Build>(*side)) {
      resolved::Inspect inspect{value, build->head, {}};
      for (std::uint32_t i = 0; i < build->fields.size(); ++i) {
        const Ref field = build->fields[i];
        inspect.fields.push_back({i, resolver_.variable({name_of(field)})});
        fields_.push_front({Pending::FieldEquation{inspect.fields.back().result, field},
                            field->extent, field->span});
        sequence.add(fields_.front());
      }
      add(sequence.goals, std::move(inspect));
    } else if (is_known(side)) {
      const VariableId other = evaluate(side, sequence);
      add(sequence.goals, resolved::Same{value, other});
    } else {
      const VariableId unknown = as<resolved::Mention>(*side)->variable;
      add(sequence.goals, resolved::Copy{value, unknown});
      learn(unknown, sequence);
    }
  }

  // Solves one side of a choice by itself, and forgets what it bound.
  Sequence side(const std::vector<Pending>& guards, const Sequence& sequence) {
    Sequence solved = solve(guards, sequence.unsolved.empty() ? sequence.outer : &sequence);
    for (const VariableId variable : solved.bound) known_.erase(variable);
    std::ranges::sort(solved.bound);
    return solved;
  }

  bool attempt(const Pending::Choice& choice, Sequence& sequence) {
    Sequence left = side(choice.left, sequence);
    if (!left.unsolved.empty()) return false;
    Sequence right = side(choice.right, sequence);
    if (!right.unsolved.empty()) return false;
    std::vector<VariableId> one_sided;
    std::ranges::set_symmetric_difference(left.bound, right.bound, std::back_inserter(one_sided));
    if (!one_sided.empty() && occurs_later(one_sided, sequence)) return false;
    resolved::Either either{std::move(left.goals), std::move(right.goals), {}};
    for (const VariableId variable : left.bound) {
      if (std::ranges::binary_search(one_sided, variable)) continue;
      either.merges.push_back({variable, variable, variable});
      learn(variable, sequence);
    }
    add(sequence.goals, std::move(either));
    return true;
  }

  // Whether one of the sorted `variables` occurs in the remaining guards or the body.
  bool occurs_later(const std::vector<VariableId>& variables, const Sequence& sequence) {
    const auto& facts = resolver_.definition().variables;
    if (std::ranges::any_of(variables, [&](VariableId it) { return facts[it].used_by_body; })) {
      return true;
    }
    for (const Sequence* level = &sequence; level != nullptr; level = level->outer) {
      for (const auto& [position, guard] : level->unsolved) {
        const auto uses = uses_.within(guard->extent);
        spend(1 + uses.size());
        for (const auto& use : uses) {
          if (std::ranges::binary_search(variables, use.variable)) return true;
        }
      }
    }
    return false;
  }

  Resolver& resolver_;
  const resolved::Expr& body_;
  const resolved::Uses& uses_;
  std::unordered_set<VariableId> known_;
  std::forward_list<Pending> fields_;
};

}  // namespace

std::vector<Pending> resolve_guards(Resolver& resolver, const Guards& guards) {
  ensure_stack();
  using Form = decltype(Pending::form);
  std::vector<Pending> pending;
  pending.reserve(guards.size());
  resolver.note(guards.size());
  for (const Guard& guard : guards) {
    const std::uint32_t begin = resolver.here();
    resolver.note(guard.form.index());
    Form form = visit_cases(
        guard.form,
        [&](const Condition& it) -> Form {
          return Pending::Test{resolver.operand(*it.expr), {}};
        },
        [&](const Membership& it) -> Form {
          return Pending::Test{resolver.operand(*it.expr), resolver.noted(head_of(it.range))};
        },
        [&](const Equation& it) -> Form {
          return Pending::Equation{resolver.operand(*it.left), resolver.operand(*it.right)};
        },
        [&](const Choice& it) -> Form {
          return Pending::Choice{resolve_guards(resolver, it.left),
                                 resolve_guards(resolver, it.right)};
        });
    pending.push_back({std::move(form), {begin, resolver.here()}, guard.at.span});
  }
  return pending;
}

Goals schedule(Resolver& resolver, const std::vector<Pending>& guards, const resolved::Expr& body,
               const resolved::Uses& uses) {
  return Scheduler(resolver, body, uses).branch(guards);
}

}  // namespace matchsmith::core::optimized
