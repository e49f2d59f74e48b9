#include "reference/core/thesis/rename.hpp"

#include <span>
#include <stdexcept>
#include <unordered_map>

#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference::thesis {
namespace {

class Renamer {
 public:
  explicit Renamer(const NameChooser& choose) : choose_(choose) {}

  ExprPtr operator()(const ExprPtr& expr) {
    ensure_stack();
    return visit_cases(
        expr->form,
        [&](const OneOf<Constant, Construct, Apply> auto&) {
          return map_children(expr, std::ref(*this));
        },
        [](const OneOf<Case, Match> auto&) -> ExprPtr {
          throw std::logic_error("patterns must be translated before renaming");
        },
        [&](const OneOf<Variable, Lambda, IfFi, Test, Let, Compare, Exists, Join, Jump> auto&
                form) {
          auto copy = form;
          rename_in(copy);
          return make_expr(std::move(copy), expr->at);
        });
  }

 private:
  void rename_in(Variable& variable) { use(variable.name); }
  void rename_in(Lambda& lambda) { bind(lambda.parameter, lambda.body); }
  void rename_in(Exists& exists) { bind(exists.name, exists.body); }
  void rename_in(IfFi& if_fi) {
    for (Branch& branch : if_fi.branches) {
      bind(branch.names, [&] {
        branch.guards = map_children(std::move(branch.guards), std::ref(*this));
        rename_in(branch.body);
      });
    }
  }
  void rename_in(Test& test) {
    use(test.subject.name);
    for (Arm& arm : test.arms) {
      if (auto* head = std::get_if<ArmConstructor>(&arm.head)) {
        bind(head->fields, [&] { rename_in(arm.body); });
      } else {
        rename_in(arm.body);
      }
    }
    rename_in(test.otherwise);
  }
  void rename_in(Let& let) {
    rename_in(let.bound);
    bind(let.name, let.body);
    rename_in(let.on_failure);
  }
  void rename_in(Compare& compare) {
    use(compare.left.name);
    rename_in(compare.right);
    rename_in(compare.equal);
    rename_in(compare.different);
    rename_in(compare.on_failure);
  }
  void rename_in(Join& join) {
    bind(join.parameters, [&] { rename_in(join.shared); });
    rename_in(join.body);
  }
  void rename_in(Jump& jump) {
    for (Operand& argument : jump.arguments) use(argument.name);
  }
  void rename_in(ExprPtr& expr) { expr = (*this)(expr); }
  void rename_in(std::optional<ExprPtr>& expr) {
    if (expr) rename_in(*expr);
  }

  void use(Name& name) {
    const auto found = new_names_.find(name);
    if (found != new_names_.end() && !found->second.empty()) name = found->second.back();
  }

  void bind(std::span<Name> binders, const std::function<void()>& rename_scope) {
    const std::vector<Name> old_names(binders.begin(), binders.end());
    for (Name& binder : binders) binder = new_names_[binder].emplace_back(choose_(binder));
    rename_scope();
    for (const Name& name : old_names) new_names_[name].pop_back();
  }
  void bind(Name& binder, ExprPtr& scope) {
    bind({&binder, 1}, [&] { rename_in(scope); });
  }

  const NameChooser& choose_;
  std::unordered_map<Name, std::vector<Name>> new_names_;  // innermost last
};

}  // namespace

Program rename(const Program& program, const NameChooser& choose) {
  Renamer renamer(choose);
  return map_children(program, std::ref(renamer));
}

}  // namespace matchsmith::core::reference::thesis
