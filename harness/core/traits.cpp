#include "harness/core/traits.hpp"

#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core {
namespace {

class TraitFinder {
 public:
  void look_at(const Expr& expr) {
    for (const Clause& clause : clauses_of(expr)) look_at_clause(*clause.pattern);
    if (const auto* decision = as<IfFi>(expr)) {
      for (const Branch& branch : decision->branches) look_at(branch.guards);
    } else if (const auto* test = as<Test>(expr)) {
      for (const Arm& arm : test->arms) {
        visit_cases(
            arm.head, [](const ArmConstructor&) {},
            [&](const OneOf<Constant, Range> auto& head) { tested(head); });
      }
    } else if (const auto* variable = as<Variable>(expr)) {
      if (variable->name.text() == "print") traits.insert("print");
    } else if (const auto* constant = as<Constant>(expr)) {
      note_size(*constant);
    } else if (is<Join>(expr)) {
      traits.insert("join");
    }
  }

  Traits traits;

 private:
  void note_size(const Constant& constant) {
    constexpr std::int64_t large = std::int64_t{1} << 29U;
    const auto* number = std::get_if<std::int64_t>(&constant.value);
    if (number != nullptr && (*number >= large || *number <= -large))
      traits.insert("large-integer");
  }

  void tested(const Constant& constant) {
    note_size(constant);
    traits.insert(visit_cases(
        constant.value, [](std::int64_t) { return "integer"; },
        [](Character) { return "character"; }, [](const std::string&) { return "string"; }));
  }

  void tested(const Range& range) {
    traits.insert({"range", range.kind == RangeKind::Integers ? "integer" : "character"});
  }

  // `1 | 2 -> e` is only a short way to write two clauses.
  void look_at_clause(const Pattern& pattern) {
    if (!lists_literals(pattern) || !is<Or>(pattern)) return look_at(pattern);
    for_each_subpattern(pattern, [&](const PatternPtr& side) { look_at_clause(*side); });
  }

  static bool lists_literals(const Pattern& pattern) {
    ensure_stack();
    const auto* either = as<Or>(pattern);
    return either == nullptr ? is<Constant>(pattern)
                             : lists_literals(*either->left) && lists_literals(*either->right);
  }

  void look_at(const Pattern& pattern) {
    ensure_stack();
    visit_cases(
        pattern.form, [&](const OneOf<Constant, Range> auto& head) { tested(head); },
        [&](const Or&) {
          traits.insert("choice");
        },  // A value escapes a pattern by one part or by another.
        [&](const Not&) {
          traits.insert({"negation", "choice"});
        },
        [&](const OneOf<When, PatternGuard> auto&) { for_each_child(pattern, calls_); },
        [](const OneOf<Binder, Wildcard, Absurd, Destruct, And> auto&) {});
    for_each_subpattern(pattern, [&](const PatternPtr& part) { look_at(*part); });
  }

  void look_at(const Guards& guards) {
    ensure_stack();
    for (const Guard& guard : guards) {
      if (const auto* choice = as<Choice>(guard)) {
        traits.insert("choice");
        look_at(choice->left);
        look_at(choice->right);
        continue;
      }
      if (const auto* membership = as<Membership>(guard)) tested(membership->range);
      if (is<Equation>(guard))
        for_each_child(guard, [&](const ExprPtr& side) { literals_in(*side); });
      for_each_child(guard, calls_);
    }
  }

  // The side of an equation stands for a pattern as far as it is made of constructors.
  void literals_in(const Expr& side) {
    ensure_stack();
    if (const auto* constant = as<Constant>(side)) tested(*constant);
    if (is<Construct>(side))
      for_each_child(side, [&](const ExprPtr& field) { literals_in(*field); });
  }

  ExprVisitor calls_ = [this](const ExprPtr& guard) {
    for_each_expr(guard, [&](const ExprPtr& part) {
      if (is<Apply>(*part)) traits.insert("call");
    });
  };
};

}  // namespace

Traits traits_of(const Program& program) {
  TraitFinder finder;
  for_each_expr(program, [&](const ExprPtr& expr) { finder.look_at(*expr); });
  return finder.traits;
}

}  // namespace matchsmith::core
