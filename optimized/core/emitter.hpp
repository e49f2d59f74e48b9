// Writes a resolved definition back as syntax, compiling each decision where it is met. By then
// it is known which variables of the enclosing rows are one value.
#pragma once

#include <unordered_map>

#include "optimized/core/compiler.hpp"
#include "optimized/core/lower.hpp"
#include "optimized/core/names.hpp"

namespace matchsmith::core::optimized {

class Emitter {
 public:
  // DAGs give way to backtracking code where they pass their budget.
  enum class Style { Dags, Backtracking };

  Emitter(Context& context, const resolved::Definition& definition, std::uint32_t position,
          Style style, std::vector<Tree>& trees);

  Emitter(const Emitter&) = delete;
  Emitter& operator=(const Emitter&) = delete;

  ExprPtr expression(resolved::Ref expr);

  // For the writers of trees and of backtracking code

  Context& context() { return context_; }
  [[nodiscard]] const resolved::Definition& definition() const { return definition_; }
  Spellings<Name>& names() { return names_; }
  Spellings<Label>& labels() { return labels_; }
  const Label& take_label() { return labels_.take(plain_label_, plain_label_); }

  // A new variable of the output, in scope until its name is released.
  VariableId fresh(const Name* wanted);
  // A variable for a value that nothing will use.
  VariableId unused() { return can_ignore_ ? unused_ : fresh(nullptr); }
  void alias(VariableId variable, VariableId value) { outputs_[variable].value = value; }
  [[nodiscard]] VariableId holder(VariableId variable) const { return outputs_[variable].value; }
  const Name& use(VariableId variable);
  // How to write the variable's binder, once all of its scope has been written.
  [[nodiscard]] const Name& binder(VariableId variable) const;
  [[nodiscard]] std::vector<Name> binders(const std::vector<VariableId>& variables) const;
  ExprPtr failure(Anchor at);

 private:
  struct Output {
    VariableId value{};  // the variable that holds its value; usually itself
    Role role = Role::Local;
    const Name* name = nullptr;
    const Label* label = nullptr;
    bool keeps_name = false;  // else its binder is `_`
  };

  void spell(VariableId variable, const Name* wanted);
  void bind(VariableId variable);
  std::optional<ExprPtr> optional(resolved::Ref expr);
  Operand operand(resolved::Ref expr);
  ExprPtr decision(const resolved::Expr& expr);
  void record(std::size_t place, Tree copy);

  Expr::Form form(const resolved::Mention& mention);
  Expr::Form form(const resolved::Build& build);
  Expr::Form form(const resolved::Lambda& lambda);
  Expr::Form form(const resolved::Apply& apply);
  Expr::Form form(const resolved::Test& test);
  Expr::Form form(const resolved::Let& let);
  Expr::Form form(const resolved::Compare& compare);
  Expr::Form form(const resolved::Exists& exists);
  Expr::Form form(const resolved::Join& join);
  Expr::Form form(const resolved::Jump& jump);

  Context& context_;
  const resolved::Definition& definition_;
  Style style_;
  std::vector<Tree>& trees_;
  std::unordered_map<resolved::Ref, std::size_t> decided_;  // the place of its figures in `trees_`
  Surroundings surroundings_;
  Table<VariableId, Output> outputs_;
  VariableId unused_ = outputs_.add({});
  Spellings<Name> names_;
  Spellings<Label> labels_;
  const Name fail_{"fail"};
  const Name ignored_{"_"};
  const Name plain_name_{"v"};
  const Label plain_label_{"j"};
  bool has_fail_;
  bool can_ignore_;
  std::size_t written_ = 0;
  std::size_t copied_nodes_ = 0;
};

}  // namespace matchsmith::core::optimized
