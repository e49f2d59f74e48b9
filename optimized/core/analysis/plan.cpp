// The steps of a pattern, and those of guards in the order in which they are solved.
#include "optimized/core/analysis/plan.hpp"

#include <algorithm>
#include <list>

#include "optimized/core/analysis/planner.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized::analysis {
namespace {

using Names = Planner::Names;

Names in_both(Names left, const Names& right) {
  std::erase_if(left, [&](const Name& name) { return !right.contains(name); });
  return left;
}

class ClausePlanner {
 public:
  ClausePlanner(Inputs& inputs, const Pattern* swapped)
      : planner_(inputs), universe_(inputs.terms().universe()), swapped_(swapped) {}

  Plan run(const Pattern& pattern, Term scrutinee) {
    Steps steps;
    match(pattern, scrutinee, steps);
    return planner_.finish(std::move(steps));
  }

 private:
  void match(const Pattern& pattern, const Source& value, Steps& steps) {
    ensure_stack();
    visit_cases(
        pattern.form, [](const Wildcard&) {}, [&](const Absurd&) { steps.push_back({Reject{}}); },
        [&](const Binder& binder) { planner_.bind(binder.name, value, steps); },
        [&](const Constant& it) { planner_.test_head(value, universe_.head(it.value), steps); },
        [&](const Range& range) { planner_.test_head(value, Heads::of(range), steps); },
        [&](const Destruct& destruct) { match_fields(destruct, value, steps); },
        [&](const Not& negation) {
          ++negations_;
          refute(*negation.operand, value, steps);
          --negations_;
        },
        [&](const And& both) {
          match(*both.left, value, steps);
          match(*both.right, value, steps);
        },
        [&](const Or&) {
          Fork fork;
          const Names bound = add_alternatives(pattern, value, fork);
          planner_.add_fork(std::move(fork), bound, steps);
        },
        [&](const When& when) { match_condition(*when.condition, steps); },
        [&](const PatternGuard& guard) {
          match(*guard.pattern, planner_.evaluate(*guard.subject, steps), steps);
        });
  }

  void match_fields(const Destruct& destruct, const Source& value, Steps& steps) {
    const Heads head = universe_.head(destruct.constructor, destruct.fields.size());
    planner_.test_head(value, head, steps);
    for (std::size_t i = 0; i < destruct.fields.size(); ++i) {
      if (is<Wildcard>(*destruct.fields[i])) continue;
      match(*destruct.fields[i], planner_.select(value, head, i, steps), steps);
    }
  }

  void match_condition(const Expr& condition, Steps& steps) {
    const Source result = planner_.evaluate(condition, steps, true);
    for (const char* falsehood : {"false", "False"}) {
      const Heads head = universe_.head(ConName(falsehood), 0);
      planner_.add_unless([&](Steps& inner) { planner_.test_head(result, head, inner); }, steps);
    }
  }

  // Gives the names that all of them bind.
  Names add_alternatives(const Pattern& pattern, const Source& value, Fork& fork) {
    ensure_stack();
    const auto* either = as<Or>(pattern);
    if (either == nullptr) {
      return planner_.add_side(fork,
                               negations_ == 0 ? std::optional(pattern.at.span) : std::nullopt,
                               [&](Steps& steps) { match(pattern, value, steps); });
    }
    const bool swap = &pattern == swapped_;
    const Names first = add_alternatives(swap ? *either->right : *either->left, value, fork);
    Names bound =
        in_both(add_alternatives(swap ? *either->left : *either->right, value, fork), first);
    if (negations_ == 0 && !bound.empty()) planner_.plan().binding_ors.push_back(&pattern);
    return bound;
  }

  // Steps that succeed if the pattern does not match.
  void refute(const Pattern& pattern, const Source& value, Steps& steps) {
    ensure_stack();
    const auto* both = as<And>(pattern);
    if (const auto* negation = as<Not>(pattern)) {
      match(*negation->operand, value, steps);
    } else if (const auto* either = as<Or>(pattern)) {
      refute(*either->left, value, steps);
      refute(*either->right, value, steps);
    } else if (both != nullptr && !has_expression(*both->right)) {
      Fork fork;
      const auto side = [&](const Pattern& part) {
        return planner_.add_side(fork, {}, [&](Steps& inner) { refute(part, value, inner); });
      };
      const Names first = side(*both->left);
      const Names bound = in_both(side(*both->right), first);
      planner_.add_fork(std::move(fork), bound, steps);
    } else {
      planner_.add_unless([&](Steps& inner) { match(pattern, value, inner); }, steps);
    }
  }

  Planner planner_;
  Universe& universe_;
  const Pattern* swapped_;
  std::size_t negations_ = 0;
};

// A value that is yet to be equated with an expression.
struct Delivery {
  Source value;
  const Expr* target;
};
using Agenda = std::list<std::variant<const Guard*, Delivery>>;

class BranchPlanner {
 public:
  BranchPlanner(const Branch& branch, Inputs& inputs)
      : branch_(branch),
        inputs_(inputs),
        planner_(inputs),
        own_(branch.names.begin(), branch.names.end()) {}

  std::optional<Plan> run(std::size_t first) {
    Agenda agenda = agenda_of(branch_.guards);
    if (first > 0) {
      agenda.splice(agenda.begin(), agenda,
                    std::next(agenda.begin(), static_cast<std::ptrdiff_t>(first)));
    }
    Steps steps;
    if (!solve(std::move(agenda), steps)) return std::nullopt;
    return planner_.finish(std::move(steps));
  }

 private:
  static Agenda agenda_of(const Guards& guards) {
    Agenda agenda;
    for (const Guard& guard : guards) agenda.emplace_back(&guard);
    return agenda;
  }

  // Takes the leftmost ready item until none is left. False if some never get ready.
  bool solve(Agenda agenda, Steps& steps) {
    ensure_stack();
    enclosing_.push_back(&agenda);
    for (auto next = agenda.begin(); next != agenda.end();) {
      inputs_.terms().budget().spend(4);
      const Agenda::value_type item = *next;
      next = agenda.erase(next);
      Agenda fields;
      const bool done = visit_cases(
          item, [&](const Guard* guard) { return attempt(*guard, steps, fields); },
          [&](const Delivery& delivery) { return deliver(delivery, steps, fields); });
      if (!done) fields.push_back(item);
      agenda.splice(next, fields);
      if (done) next = agenda.begin();
    }
    enclosing_.pop_back();
    return agenda.empty();
  }

  [[nodiscard]] bool is_unknown(const Name& name) const {
    return own_.contains(name) && !planner_.is_bound(name);
  }

  bool is_known(const Expr& expr) {
    if (own_.empty()) return true;
    const Names& names = inputs_.free_names(expr);
    inputs_.terms().budget().spend(names.size());
    return std::ranges::none_of(names, [&](const Name& name) { return is_unknown(name); });
  }

  bool can_take_value(const Expr& expr) {
    return is<Variable>(expr) || is<Construct>(expr) || is_known(expr);
  }

  bool attempt(const Guard& guard, Steps& steps, Agenda& fields) {
    return visit_cases(
        guard.form,
        [&](const Condition& condition) {
          if (!is_known(*condition.expr)) return false;
          planner_.evaluate(*condition.expr, steps, true);
          return true;
        },
        [&](const Membership& member) {
          if (!is_known(*member.expr)) return false;
          planner_.test_head(planner_.evaluate(*member.expr, steps), Heads::of(member.range),
                             steps);
          return true;
        },
        [&](const Equation& equation) {
          const bool from_left = is_known(*equation.left);
          const Expr& known = from_left ? *equation.left : *equation.right;
          const Expr& target = from_left ? *equation.right : *equation.left;
          return is_known(known) && can_take_value(target) &&
                 deliver({planner_.evaluate(known, steps), &target}, steps, fields);
        },
        [&](const Choice&) { return attempt_choice(guard, steps); });
  }

  bool deliver(const Delivery& delivery, Steps& steps, Agenda& fields) {
    const Expr& target = *delivery.target;
    if (!can_take_value(target)) return false;
    const auto* variable = as<Variable>(target);
    if (const auto* construct = as<Construct>(target)) {
      const std::vector<ExprPtr>& parts = construct->fields;
      const Heads head = inputs_.terms().universe().head(construct->constructor, parts.size());
      planner_.test_head(delivery.value, head, steps);
      for (std::size_t i = 0; i < parts.size(); ++i) {
        fields.emplace_back(
            Delivery{planner_.select(delivery.value, head, i, steps), parts[i].get()});
      }
    } else if (variable != nullptr && is_unknown(variable->name)) {
      planner_.bind(variable->name, delivery.value, steps);
    } else {
      planner_.test_equal(delivery.value, planner_.evaluate(target, steps), steps);
    }
    return true;
  }

  struct Sides {
    Fork fork;
    Names bound_by_some;
    Names bound_by_all;
  };

  bool add_sides(const Guard& guard, Sides& sides) {
    ensure_stack();
    const auto& choice = std::get<Choice>(guard.form);
    for (const Guards* side : {&choice.left, &choice.right}) {
      bool solved = false;
      if (side->size() == 1 && is<Choice>(side->front())) {
        solved = add_sides(side->front(), sides);
      } else {
        const Span span = side->empty()
                              ? guard.at.span
                              : Span{side->front().at.span.begin, side->back().at.span.end};
        const Names bound = planner_.add_side(
            sides.fork, span, [&](Steps& steps) { solved = solve(agenda_of(*side), steps); });
        sides.bound_by_all =
            sides.fork.sides.size() == 1 ? bound : in_both(bound, sides.bound_by_all);
        sides.bound_by_some.insert(bound.begin(), bound.end());
      }
      if (!solved) return false;
    }
    return true;
  }

  bool attempt_choice(const Guard& guard, Steps& steps) {
    std::vector<Alternative>& alternatives = planner_.plan().alternatives;
    const std::size_t before = alternatives.size();
    Sides sides;
    const auto is_left_behind = [&](const Name& name) {
      return !sides.bound_by_all.contains(name) && is_still_needed(name);
    };
    if (!add_sides(guard, sides) || std::ranges::any_of(sides.bound_by_some, is_left_behind)) {
      alternatives.resize(before);
      return false;
    }
    planner_.add_fork(std::move(sides.fork), sides.bound_by_all, steps);
    return true;
  }

  bool is_still_needed(const Name& name) {
    bool needed = false;
    const auto look_in = [&](const Expr& expr) {
      inputs_.terms().budget().spend(2);
      needed = needed || inputs_.free_names(expr).contains(name);
    };
    for (const Agenda* agenda : enclosing_) {
      for (const auto& item : *agenda) {
        visit_cases(
            item, [&](const Delivery& delivery) { look_in(*delivery.target); },
            [&](const Guard* guard) {
              for_each_child(*guard, [&](const ExprPtr& expr) { look_in(*expr); });
            });
      }
    }
    look_in(*branch_.body);
    return needed;
  }

  const Branch& branch_;
  Inputs& inputs_;
  Planner planner_;
  Names own_;
  std::vector<const Agenda*> enclosing_;  // what is unsolved, in each sequence being solved
};

}  // namespace

Plan plan_clause(const Pattern& pattern, Term scrutinee, Inputs& inputs, const Pattern* swapped) {
  return ClausePlanner(inputs, swapped).run(pattern, scrutinee);
}

std::optional<Plan> plan_branch(const Branch& branch, Inputs& inputs, std::size_t first) {
  return BranchPlanner(branch, inputs).run(first);
}

}  // namespace matchsmith::core::optimized::analysis
