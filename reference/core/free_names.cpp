#include "reference/core/free_names.hpp"

#include <algorithm>

#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference {
namespace {

// Reports each free occurrence of a name that passes `wanted`.
class FreeNameWalk {
 public:
  FreeNameWalk(const NameTest& wanted, Names* all) : wanted_(wanted), all_(all) {}

  [[nodiscard]] bool found() const { return found_; }

  void walk(const Expr& expr) {
    ensure_stack();
    if (found_ && all_ == nullptr) return;
    const std::size_t outer = bound_.size();
    std::visit([&](const auto& form) { this->form(form); }, expr.form);
    bound_.resize(outer);
  }

  void walk(const Guard& guard) {
    for_each_child(guard, [this](const ExprPtr& child) { walk(*child); });
  }

  // Leaves the pattern's names on the stack.
  void walk(const Pattern& pattern) {
    ensure_stack();
    const auto outer = static_cast<std::ptrdiff_t>(bound_.size());
    visit_cases(
        pattern.form, [](const OneOf<Wildcard, Absurd, Constant, Range> auto&) {},
        [&](const Binder& binder) { bind(binder.name); },
        [&](const OneOf<Destruct, And> auto&) {
          for_each_subpattern(pattern, [this](const PatternPtr& part) { walk(*part); });
        },
        [&](const Not& negation) {
          walk(*negation.operand);
          std::for_each(bound_.begin() + outer, bound_.end(),
                        [](Bound& it) { it.even = !it.even; });
        },
        [&](const Or& either) {
          walk(*either.left);
          const std::vector<Bound> left(bound_.begin() + outer, bound_.end());
          bound_.erase(bound_.begin() + outer, bound_.end());
          walk(*either.right);
          bound_.insert(bound_.end(), left.begin(), left.end());
        },
        [&](const When& when) { walk(*when.condition); },
        [&](const PatternGuard& guard) {
          walk(*guard.subject);
          walk(*guard.pattern);
        });
  }

 private:
  // An odd name of a pattern hides nothing.
  struct Bound {
    const Name* name = nullptr;
    bool even = true;
  };

  void bind(const Name& name) {
    if (wanted_(name)) bound_.push_back({&name});
  }

  void use(const Name& name) {
    const auto hides = [&](const Bound& it) { return it.even && *it.name == name; };
    if (!wanted_(name) || std::any_of(bound_.rbegin(), bound_.rend(), hides)) return;
    found_ = true;
    if (all_ != nullptr) all_->insert(name);
  }

  void under(const std::vector<Name>& names, const Guards& guards, const Expr& body) {
    const std::size_t outer = bound_.size();
    for (const Name& name : names) bind(name);
    for (const Guard& guard : guards) walk(guard);
    walk(body);
    bound_.resize(outer);
  }

  void clauses(const Expr& scrutinee, const std::vector<Clause>& list) {
    walk(scrutinee);
    for (const Clause& clause : list) {
      const std::size_t outer = bound_.size();
      walk(*clause.pattern);
      walk(*clause.body);
      bound_.resize(outer);
    }
  }

  void form(const Variable& variable) { use(variable.name); }
  void form(const Constant& /*constant*/) {}
  void form(const Construct& construct) {
    for (const ExprPtr& field : construct.fields) walk(*field);
  }
  void form(const Lambda& lambda) {
    bind(lambda.parameter);
    walk(*lambda.body);
  }
  void form(const Apply& apply) {
    walk(*apply.function);
    walk(*apply.argument);
  }
  void form(const IfFi& if_fi) {
    for (const Branch& branch : if_fi.branches) under(branch.names, branch.guards, *branch.body);
  }
  void form(const Case& decision) { clauses(*decision.scrutinee, decision.clauses); }
  void form(const Match& decision) {
    clauses(*decision.scrutinee, decision.clauses);
    if (decision.fallback) walk(*decision.fallback->body);
  }
  void form(const Test& test) {
    use(test.subject.name);
    for (const Arm& arm : test.arms) {
      const auto* head = std::get_if<ArmConstructor>(&arm.head);
      head != nullptr ? under(head->fields, {}, *arm.body) : walk(*arm.body);
    }
    if (test.otherwise) walk(**test.otherwise);
  }
  void form(const Let& let) {
    walk(*let.bound);
    if (let.on_failure) walk(**let.on_failure);
    bind(let.name);
    walk(*let.body);
  }
  void form(const Compare& compare) {
    use(compare.left.name);
    walk(*compare.right);
    walk(*compare.equal);
    walk(*compare.different);
    if (compare.on_failure) walk(**compare.on_failure);
  }
  void form(const Exists& exists) {
    bind(exists.name);
    walk(*exists.body);
  }
  void form(const Join& join) {
    under(join.parameters, {}, *join.shared);
    walk(*join.body);
  }
  void form(const Jump& jump) {
    for (const Operand& argument : jump.arguments) use(argument.name);
  }

  const NameTest& wanted_;
  Names* all_;
  std::vector<Bound> bound_;
  bool found_ = false;
};

template <class Node>
bool any_in(const Node& node, const NameTest& test, Names* all) {
  FreeNameWalk walk(test, all);
  walk.walk(node);
  return walk.found();
}

template <class Node>
Names all_in(const Node& node) {
  Names names;
  any_in(
      node, [](const Name&) { return true; }, &names);
  return names;
}

}  // namespace

bool mentions(const Expr& expr, const NameTest& test) { return any_in(expr, test, nullptr); }
bool mentions(const Guard& guard, const NameTest& test) { return any_in(guard, test, nullptr); }

Names free_names(const Expr& expr) { return all_in(expr); }
Names free_names(const Guard& guard) { return all_in(guard); }
Names free_names(const Pattern& pattern) { return all_in(pattern); }

}  // namespace matchsmith::core::reference
