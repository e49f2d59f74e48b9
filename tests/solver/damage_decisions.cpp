// Faults in decisions: their tests, their order and what they bind.
#include "syntax/core/walk.hpp"
#include "syntax/visit.hpp"
#include "tests/solver/damage.hpp"

namespace matchsmith::core::oracles::smt {
namespace {

class Vandal {
 public:
  explicit Vandal(Choices& choices) : choices_(choices) {}

  ExprPtr damage(const ExprPtr& expr) {
    Expr copy = *expr;
    std::optional<ExprPtr> replacement;
    visit_cases(
        copy.form, [](OneOf<Variable, Lambda, Exists> auto&) {},
        [&](OneOf<Constant, Test, IfFi> auto& form) { replacement = change(form); },
        [&](Construct& construct) { swap_two(construct.fields); },
        [&](Apply& apply) { replacement = apply.argument; },
        [&](OneOf<Case, Match> auto& decision) { change(decision.clauses); },
        [&](Let& let) {
          if (choices_.one_in(2))
            let.on_failure.reset();
          else
            replacement = choices_.one_in(2)
                              ? let.body
                              : make_expr(Let{Name("twice"), let.bound, expr, let.on_failure});
        },
        [&](Compare& compare) {
          if (choices_.one_in(2)) replacement = compare.equal;
          std::swap(compare.equal, compare.different);
        },
        [&](Join& join) { swap_two(join.parameters); },
        [&](Jump& jump) { swap_two(jump.arguments); });
    return replacement.value_or(ExprPtr(std::move(copy)));
  }

 private:
  template <class Item>
  Item& one_of(std::vector<Item>& items) {
    return items[choices_.below(items.size())];
  }
  template <class Item>
  void swap_two(std::vector<Item>& items) {
    if (items.size() < 2) return;
    const std::size_t first = choices_.below(items.size() - 1);
    std::swap(items[first], items[first + 1]);
  }
  template <class Item>
  void drop_one(std::vector<Item>& items) {
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(choices_.below(items.size())));
  }

  std::nullopt_t change(Constant& constant) {
    visit_cases(
        constant.value, [](std::int64_t& it) { it ^= 1; }, [](Character& it) { it.code ^= 1U; },
        [](std::string& it) { it += "a"; });
    return std::nullopt;
  }
  void change(Range& range) {
    std::optional<std::int64_t>& end =
        range.low && (!range.high || choices_.one_in(2)) ? range.low : range.high;
    end = end.value_or(0) ^ 1;
  }
  void change(ArmConstructor& head) { swap_two(head.fields); }

  std::optional<ExprPtr> change(Test& test) {
    if (test.arms.empty()) return std::nullopt;
    Arm& arm = one_of(test.arms);
    switch (choices_.below(6)) {
      case 0: return test.otherwise.value_or(arm.body);
      case 1: drop_one(test.arms); break;
      case 2: std::swap(arm.body, test.otherwise ? *test.otherwise : one_of(test.arms).body); break;
      case 3: test.otherwise = test.otherwise ? std::nullopt : std::optional(arm.body); break;
      default: std::visit([&](auto& head) { change(head); }, arm.head);
    }
    return std::nullopt;
  }

  void change(Guards& guards) {
    if (guards.empty()) return;
    if (auto* choice = std::get_if<Choice>(&one_of(guards).form)) {
      choices_.one_in(2) ? std::swap(choice->left, choice->right) : change(choice->right);
    } else {
      choices_.one_in(2) ? swap_two(guards) : drop_one(guards);
    }
  }
  std::nullopt_t change(IfFi& if_fi) {
    if (if_fi.branches.empty()) return std::nullopt;
    choices_.one_in(4) ? swap_two(if_fi.branches) : change(one_of(if_fi.branches).guards);
    return std::nullopt;
  }

  PatternPtr changed(const PatternPtr& pattern) {
    Pattern copy = *pattern;
    if (choices_.percent(60)) {
      return map_subpatterns(pattern, [&](const PatternPtr& part) {
        return choices_.one_in(2) ? changed(part) : part;
      });
    }
    visit_cases(
        copy.form, [](OneOf<Binder, Wildcard, Absurd, When, PatternGuard> auto&) {},
        [&](OneOf<Constant, Range> auto& set) { change(set); },
        [&](Destruct& destruct) { swap_two(destruct.fields); },
        [&](Not& negation) { negation.operand = pattern; },
        [](OneOf<And, Or> auto& pair) { std::swap(pair.left, pair.right); });
    return PatternPtr(std::move(copy));
  }
  void change(std::vector<Clause>& clauses) {
    if (clauses.empty()) return;
    if (choices_.one_in(4)) return swap_two(clauses);
    Clause& clause = one_of(clauses);
    clause.pattern = changed(clause.pattern);
  }

  Choices& choices_;
};

}  // namespace

Program damage_decision(const Program& program, Choices& choices) {
  std::vector<const Expr*> sites;
  for (const Val* val : vals_of(program)) {
    for_each_expr(val->value, [&](const ExprPtr& expr) {
      const bool decides = is<Test>(*expr) || is<Compare>(*expr) || is<Case>(*expr) ||
                           is<Match>(*expr) || is<IfFi>(*expr);
      const bool is_leaf = is<Variable>(*expr) || is<Lambda>(*expr);
      sites.insert(sites.end(), decides ? 8 : is_leaf ? 0 : 1, expr.get());
    });
  }
  if (sites.empty()) return program;
  const Expr* site = choices.pick(sites);
  const ExprMap visit = [&](const ExprPtr& expr) {
    return expr.get() == site ? Vandal(choices).damage(expr) : map_children(expr, visit);
  };
  return map_children(program, visit);
}

}  // namespace matchsmith::core::oracles::smt
