// What planning a clause and planning a branch share: scope, expressions and forks.
#pragma once

#include <functional>

#include "optimized/core/analysis/plan.hpp"

namespace matchsmith::core::optimized::analysis {

class Planner {
 public:
  using Names = std::set<Name>;

  explicit Planner(Inputs& inputs) : inputs_(inputs), terms_(inputs.terms()) {}

  Plan& plan() { return plan_; }
  Plan finish(Steps steps);

  [[nodiscard]] bool is_bound(const Name& name) const;
  void bind(const Name& name, const Source& value, Steps& steps);

  Source evaluate(const Expr& expr, Steps& steps, bool is_whole_guard = false);
  Source select(const Source& parent, const Heads& head, std::size_t index, Steps& steps);
  void test_head(const Source& value, const Heads& heads, Steps& steps);
  void test_equal(const Source& left, const Source& right, Steps& steps);

  using Fill = std::function<void(Steps&)>;
  void add_unless(const Fill& fill, Steps& steps);
  // Gives the names that the side binds, which are out of scope again. A side with a span is an
  // alternative.
  Names add_side(Fork& fork, std::optional<Span> span, const Fill& fill);
  void add_fork(Fork fork, const Names& bound, Steps& steps);

 private:
  Slot new_slot();
  Source read(const Source& source);
  std::vector<Source> evaluate_all(const std::vector<ExprPtr>& exprs, Steps& steps);
  Source evaluate_name(const Name& name, Steps& steps);
  Source evaluate_call(const Expr& expr, Steps& steps, bool is_whole_guard);
  Source invoke(const Opaque& opaque, std::vector<Source> arguments, bool is_whole_guard,
                Steps& steps);
  Source truth() { return terms_.build(terms_.universe().head(ConName("true"), 0)); }
  Slot enter(const Name& name);
  Names scoped(const Fill& fill, Steps& steps);

  Inputs& inputs_;
  Terms& terms_;
  Plan plan_;
  std::size_t time_ = 0;
  // The sides of a fork put a name in the same slot. Inside an `Unless` it gets another.
  std::unordered_map<Name, Slot> slots_;
  std::unordered_map<Name, std::vector<Slot>> scope_;
  std::vector<Name> entered_;
  std::optional<std::size_t> alternative_;
  std::vector<std::pair<Slot, std::size_t>> forked_;  // each name of each fork, with its end
};

}  // namespace matchsmith::core::optimized::analysis
