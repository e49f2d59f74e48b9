// The state that the rules share, and one function for each judgement. The rules are in
// expressions.cpp, primitives.cpp, guards.cpp, patterns.cpp, retry.cpp and trees.cpp.
#pragma once

#include <unordered_map>

#include "reference/core/evaluator.hpp"

namespace matchsmith::core::reference {

// The rule that applied, and what it gave.
template <class Output>
struct By {
  Rule rule;
  Output output;
};

// Counts one level for as long as it lives.
class Level {
 public:
  explicit Level(std::size_t& depth) : depth_(++depth) {}
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;
  ~Level() { --depth_; }

 private:
  std::size_t& depth_;
};

class Interpreter {
 public:
  Interpreter(const Program& program, const Options& options, Observer& observer);

  std::optional<Halt> run_definitions();
  Outcome run_input(const Expr& input);
  ValuePtr run_in(const Expr& expr, const Env& env);
  [[nodiscard]] const std::vector<ValuePtr>& values() const { return values_; }

 private:
  // The judgements of derivation.hpp.
  Result evaluate(const Expr& expr, const Env& env, std::size_t first = 0);
  std::optional<Knowledge> solve(Sequence guards, const Knowledge& before,
                                 const RemainderPtr& rest);
  std::optional<Refinement> refine(const Pending& guard, const Knowledge& before,
                                   const RemainderPtr& rest);
  Judged judge(const Pattern& pattern, const ValuePtr& value, const Env& env);
  std::optional<Env> search(const Goals& goals, const Env& env);

  // Expressions
  By<Result> rule_for(const Variable& variable, const Env& env);
  By<Result> rule_for(const Construct& construct, const Env& env);
  By<Result> rule_for(const Apply& apply, const Env& env);
  By<Result> apply_primitive(const Primitive& primitive, const ValuePtr& argument);
  // Null for the predefined `fail`.
  ValuePtr look_up(const Name& name, const Env& env) const;
  // Where a jump cannot stand. Null if the expression fails.
  ValuePtr value_of(const Expr& expr, const Env& env);
  ValuePtr value_in_guard(const Expr& expr, const Env& env);
  Result enter(const Anchor& place, const Expr& body, const Env& env);

  // V⁻
  By<Result> rule_for_branches(const Expr& if_fi, std::size_t first, const Env& env);
  By<std::optional<Knowledge>> rule_for(Sequence guards, const Knowledge& before,
                                        const RemainderPtr& rest);
  using GuardRule = By<std::optional<Refinement>>;
  GuardRule rule_for(const Condition& condition, const Knowledge& before);
  GuardRule rule_for(const Membership& membership, const Knowledge& before);
  GuardRule rule_for(const Equation& equation, const Knowledge& before);
  GuardRule rule_for(const Choice& choice, const Knowledge& before, const RemainderPtr& rest);
  GuardRule equate(const ValuePtr& value, const Expr& other, const Knowledge& before, Rule binding);

  // Patterns
  By<Result> rule_for(const Case& decision, const Env& env);
  By<Result> rule_for(const Match& decision, const Env& env);
  std::optional<Env> if_matches(const Pattern& pattern, const ValuePtr& value, const Env& env);
  By<Judged> rule_for(const Destruct& destruct, const ValuePtr& value, const Env& env);
  By<Judged> rule_for(const Not& negation, const ValuePtr& value, const Env& env);
  By<Judged> rule_for(const And& both, const ValuePtr& value, const Env& env);
  By<Judged> rule_for(const Or& either, const ValuePtr& value, const Env& env);
  By<Judged> rule_for(const When& when, const ValuePtr& value, const Env& env);
  By<Judged> rule_for(const PatternGuard& guard, const ValuePtr& value, const Env& env);

  // Patterns under retry
  using SearchRule = By<std::optional<Env>>;
  SearchRule rule_for(const Goal& goal, const Env& env);
  SearchRule meet_atom(const Goal& goal, const Env& env);
  SearchRule meet_both(const Pattern& left, const Pattern& right, const Goal& goal, const Env& env);
  SearchRule meet_either(const Pattern& left, const Pattern& right, const Goal& goal,
                         const Env& env);
  SearchRule meet_fields(const Destruct& destruct, const Goal& goal, const Env& env);
  SearchRule meet_guard(const PatternGuard& guard, const Goal& goal, const Env& env);
  SearchRule meet_by_exhaustion(const Goal& goal, const Env& env);

  // D
  By<Result> rule_for_arms(const Expr& test, std::size_t first, const Env& env);
  By<Result> rule_for(const Let& let, const Env& env);
  By<Result> rule_for(const Compare& compare, const Env& env);
  By<Result> rule_for(const Join& join, const Env& env);
  By<Result> rule_for(const Jump& jump, const Env& env);

  // One step of a derivation: `apply` picks and runs a rule, and `conclude` states the judgement.
  template <class ApplyRule, class Conclude>
  auto derive(const ApplyRule& apply, const Conclude& conclude) {
    ensure_stack();
    fuel_.spend();
    const std::size_t first_premise = finished_.size();
    auto step = apply();
    observer_.applied(step.rule);
    if (options_.keep_derivations)
      record(step.rule, first_premise, [&] { return conclude(step.output); });
    return std::move(step.output);
  }
  void record(Rule rule, std::size_t first_premise, const std::function<Judgement()>& conclusion);

  Outcome outcome_of(const std::function<Outcome()>& evaluation);

  Options options_;
  Observer& observer_;
  std::vector<const Val*> vals_;
  std::unordered_map<Name, std::vector<std::size_t>> vals_named_;
  std::vector<ValuePtr> values_;
  Budget fuel_;
  std::size_t call_depth_ = 0;
  std::size_t guard_depth_ = 0;
  std::vector<Derivation> finished_;  // premises whose conclusion is still being derived
};

}  // namespace matchsmith::core::reference
