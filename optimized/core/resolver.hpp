// The static checks, which turn one `val` or input into its resolved form.
#pragma once

#include <unordered_map>

#include "optimized/core/context.hpp"
#include "optimized/core/resolved.hpp"

namespace matchsmith::core::optimized {

class Resolver {
 public:
  // `position` is the number of vals before the code to be resolved.
  Resolver(Context& context, resolved::Definition& definition, std::uint32_t position)
      : context_(context), definition_(definition), position_(position) {}

  // An expression that is not in tail position. Throws Refusal.
  resolved::Ref operand(const Expr& expr);

  // For the resolvers of patterns and guards

  Context& context() { return context_; }
  resolved::Definition& definition() { return definition_; }
  Scope<Name, VariableId>& scope() { return scope_; }

  VariableId variable(resolved::Variable facts = {});
  VariableId declare(const Name& name, Role role = Role::Local, resolved::Uses* uses = nullptr);
  // Adds a token.
  void note(std::size_t number);
  void note(VariableId variable);
  HeadId noted(Head head);
  [[nodiscard]] std::uint32_t here() const {
    return static_cast<std::uint32_t>(definition_.tokens.size());
  }

 private:
  using Form = resolved::Expr::Form;
  struct Target {
    VariableId label;
    std::size_t parameters;
  };

  template <class Resolve>
  resolved::Ref node(std::size_t kind, Span span, const Resolve& resolve);
  resolved::Ref tail(const Expr& expr);
  resolved::Ref tail(const std::optional<ExprPtr>& expr);
  resolved::Ref operand(const Operand& name);
  resolved::Mention mention(const Name& name, Span span);
  VariableId global(const Name& name, Span span);
  std::vector<VariableId> declare_distinct(const std::vector<Name>& names, Span span);

  resolved::Row row(resolved::Goals goals, const Expr& body, const resolved::Uses& uses, Span span);
  resolved::Row row(const Branch& branch);
  template <class Clauses>
  resolved::Decision decision(const Clauses& clauses);

  Form form(const Variable& variable, Span span);
  Form form(const Constant& constant, Span span);
  Form form(const Construct& construct, Span span);
  Form form(const Lambda& lambda, Span span);
  Form form(const Apply& apply, Span span);
  Form form(const IfFi& if_fi, Span span);
  Form form(const Case& ordered, Span span);
  Form form(const Match& unordered, Span span);
  Form form(const Test& test, Span span);
  Form form(const Let& let, Span span);
  Form form(const Compare& compare, Span span);
  Form form(const Exists& exists, Span span);
  Form form(const Join& join, Span span);
  Form form(const Jump& jump, Span span);

  Context& context_;
  resolved::Definition& definition_;
  std::uint32_t position_;
  Scope<Name, VariableId> scope_;
  Scope<Label, Target> labels_;
  std::unordered_map<Name, VariableId> globals_;
  VariableId first_label_in_reach_{};
  std::size_t lambdas_ = 0;
  std::uint32_t locals_ = 0;
};

enum class ClauseKind { Ordered, Unordered };

// The goals of matching `subject`. Leaves in scope the names that the clause's body sees.
resolved::Goals resolve_pattern(Resolver& resolver, const Pattern& pattern, VariableId subject,
                                ClauseKind kind, resolved::Uses& uses);

// A branch's guards, resolved but not yet ordered.
struct Pending {
  struct Test {
    resolved::Ref expr;
    std::optional<HeadId> range;
  };
  struct Equation {
    resolved::Ref left;
    resolved::Ref right;
  };
  // `value = field`, for a field of a constructor application.
  struct FieldEquation {
    VariableId value;
    resolved::Ref field;
  };
  struct Choice {
    std::vector<Pending> left;
    std::vector<Pending> right;
  };
  std::variant<Test, Equation, FieldEquation, Choice> form;
  resolved::Extent extent;
  Span span;
};

std::vector<Pending> resolve_guards(Resolver& resolver, const Guards& guards);

// The goals of solving the guards, leftmost ready one first. `uses` lists the branch's unknowns.
resolved::Goals schedule(Resolver& resolver, const std::vector<Pending>& guards,
                         const resolved::Expr& body, const resolved::Uses& uses);

}  // namespace matchsmith::core::optimized
