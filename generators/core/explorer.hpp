// Runs a generated program on open arguments, and fills them so as to reach a chosen row. It only
// picks inputs and passes no verdict, so it may stray from the rules in rare corners. Its fuel also
// bounds its recursion. The class is defined in explorer.cpp and explorer_rows.cpp.
#pragma once

#include <span>
#include <vector>

#include "generators/core/open_values.hpp"
#include "generators/core/rows.hpp"

namespace matchsmith::core::generators {

struct Trip {
  enum class End { Value, Failure, Error };
  End end = End::Value;
  std::vector<RowId> rows_taken;
  // Whether a rejection followed a choice. If not, the other reading takes the same rows.
  bool reading_mattered = false;
};

class Explorer {
 public:
  // Evaluates the definitions, which must all give values.
  Explorer(Choices& choices, OpenValues& values, const std::vector<Val>& vals);

  // Applies a `val` to the arguments. `route` holds the row to reach and the rows round it.
  const Trip& run(std::size_t val, std::span<const ValueId> arguments, ChoiceReading reading,
                  std::span<const RowId> route);

 private:
  // Nothing for failure, and after a halt.
  using Result = std::optional<ValueId>;
  enum class Halt { None, NameUnknown, Error };

  struct Unknown {
    std::uint32_t branch;
  };
  struct JoinPoint {
    const Join* join;
  };
  // Names are told apart by their hashes alone.
  struct Binding {
    std::size_t key;
    std::variant<ValueId, Unknown, JoinPoint> meaning;
    EnvironmentId outer;
  };
  // One try at a row.
  struct Attempt {
    EnvironmentId environment;
    Wish wish;
    std::uint32_t branch = 0;
    // Bit n concerns the n-th choice met: its left side is passed over, or has succeeded.
    std::uint32_t passed_over = 0;
    std::uint32_t went_left = 0;
    std::uint32_t choices_met = 0;
    std::size_t negations = 0;
    bool rehearsal = false;
  };
  // A guard, or a field's value and the expression that it must equal.
  struct FieldEquation {
    ValueId value;
    const Expr* expr;
  };
  using Goal = std::variant<const Guard*, FieldEquation>;

  // explorer.cpp
  Result evaluate(const Expr& expr, EnvironmentId environment);
  Result look_up(const Name& name, EnvironmentId environment);
  Result construct(const Construct& construct, EnvironmentId environment);
  Result call(ValueId function, ValueId argument);
  Result compute(Predefined operation, ValueId left, ValueId right);
  Result jump(const Jump& jump, EnvironmentId environment);
  Result handle_failure(const std::optional<ExprPtr>& handler, EnvironmentId environment);
  std::nullopt_t halt(Halt why);
  EnvironmentId bind(std::size_t key, decltype(Binding::meaning) meaning, EnvironmentId outer);
  [[nodiscard]] const Binding* find(std::size_t key, EnvironmentId environment) const;

  // explorer_rows.cpp
  Result decide(const Expr& decision, std::span<const ValueId> subjects, EnvironmentId environment);
  std::size_t aim(const Expr& decision);
  template <class Try>
  bool insist(bool wanted, const Try& try_once);
  bool take_row(const Expr& decision, std::size_t index, std::span<const ValueId> subjects,
                Attempt& attempt);
  bool try_row(const Expr& decision, std::size_t index, std::span<const ValueId> subjects,
               Attempt& attempt);
  bool fits(const Arm::Head& head, ValueId value, Attempt& attempt);
  bool matches(const Pattern& pattern, ValueId value, Attempt& attempt);
  template <class Left, class Right>
  bool either(Attempt& attempt, const Left& left, const Right& right);
  bool is_true(const Expr& condition, const Attempt& attempt);
  bool equal(ValueId left, ValueId right, Wish wish);
  bool solve(const Guards& guards, Attempt& attempt);
  bool solve(const Guard& guard, Attempt& attempt, std::vector<Goal>& fields);
  bool unify(ValueId value, const Expr& expr, Attempt& attempt, std::vector<Goal>& fields);

  Choices& choices_;
  OpenValues& values_;
  std::vector<Binding> bindings_;
  std::size_t global_bindings_ = 0;
  std::vector<ValueId> operands_;
  std::vector<std::pair<std::size_t, ValueId>> vals_;
  ConName true_{"true"};
  ConName false_{"false"};
  ConName capital_false_{"False"};

  ChoiceReading reading_ = ChoiceReading::Commit;
  std::span<const RowId> route_;
  Trip trip_;
  Halt halt_ = Halt::None;
  std::size_t fuel_ = 0;
  // How many more decisions may be steered.
  std::size_t steering_ = 0;
  std::uint32_t branches_entered_ = 0;
};

}  // namespace matchsmith::core::generators
