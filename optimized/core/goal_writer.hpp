// Writes the goals of one row as D, each once and in order.
#pragma once

#include "optimized/core/emitter.hpp"

namespace matchsmith::core::optimized {

// The join that a rejection jumps to. Without one, the code fails.
using Rejection = const Label*;
// Writes some code, in the scope of the moment.
using Code = std::function<ExprPtr()>;

class GoalWriter {
 public:
  // Counts what it writes in `tree`.
  GoalWriter(Emitter& emitter, Anchor at, Tree& tree) : emitter_(emitter), at_(at), tree_(tree) {}

  // `goals` are the last of the row's.
  ExprPtr row(const resolved::Row& row, GoalSpan goals, Rejection rejection, const Code& body);

  ExprPtr evaluate(const resolved::Evaluate& goal, Rejection rejection, const Code& next);
  // Takes the copies off the front. They need no code.
  void skip_copies(GoalSpan& goals);

  ExprPtr reject(Rejection rejection);
  ExprPtr test(VariableId subject, std::vector<Arm> arms, Rejection rejection);
  Arm arm(HeadId head, std::span<const resolved::Extract> fields, const Code& next);
  ExprPtr join(const std::vector<VariableId>& parameters, const Code& shared,
               const std::function<ExprPtr(const Label&)>& body);

 private:
  ExprPtr at_tree(Expr::Form form) const { return make_expr(std::move(form), at_); }
  Operand operand(VariableId variable) { return {emitter_.use(variable), at_}; }
  ExprPtr let(ExprPtr bound, const std::function<ExprPtr(VariableId)>& next, const Code& failed);

  ExprPtr solve(GoalSpan goals, Rejection rejection, const Code& solved);
  ExprPtr commit(const resolved::Either& choice, Rejection rejection, const Code& next);

  // A row that may resume a choice is an expression, which fails where it is rejected.
  ExprPtr retry(const resolved::Either& choice, const Code& next);
  ExprPtr pack(const std::vector<VariableId>& variables);
  ExprPtr unpack(VariableId packed, const std::vector<VariableId>& variables, const Code& next);

  Emitter& emitter_;
  Anchor at_;
  Tree& tree_;
  bool resumes_ = false;
};

}  // namespace matchsmith::core::optimized
