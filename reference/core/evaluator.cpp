// Running a program: its definitions in order, then its inputs.
#include "reference/core/interpreter.hpp"

namespace matchsmith::core::reference {
namespace {

constexpr std::string_view activity = "evaluation";

}  // namespace

Interpreter::Interpreter(const Program& program, const Options& options, Observer& observer)
    : options_(options),
      observer_(observer),
      vals_(vals_of(program)),
      fuel_(options.fuel, activity) {
  for (std::size_t i = 0; i < vals_.size(); ++i) vals_named_[vals_[i]->name].push_back(i);
}

std::optional<Halt> Interpreter::run_definitions() {
  while (values_.size() < vals_.size()) {
    const Val& val = *vals_[values_.size()];
    const Outcome outcome = outcome_of([&]() -> Outcome {
      ValuePtr value = value_of(*val.value, {nullptr, values_.size()});
      if (!value) return Failed{};
      values_.push_back(std::move(value));
      return Returned{};
    });
    if (!std::holds_alternative<Returned>(outcome)) return Halt{outcome, val.at.span};
  }
  return std::nullopt;
}

Outcome Interpreter::run_input(const Expr& input) {
  return outcome_of([&]() -> Outcome {
    const ValuePtr value = run_in(input, {nullptr, vals_.size()});
    if (!value) return Failed{};
    return Returned{show(*value, fuel_)};
  });
}

ValuePtr Interpreter::run_in(const Expr& expr, const Env& env) {
  fuel_ = Budget(options_.fuel, activity);
  return value_of(expr, env);
}

Outcome Interpreter::outcome_of(const std::function<Outcome()>& evaluation) {
  Outcome outcome;
  try {
    outcome = evaluation();
  } catch (const RuntimeError& error) {
    outcome = Erred{error.what()};
  } catch (const LimitReached& limit) {
    outcome = Exhausted{limit.what()};
  }
  for (const Derivation& derivation : finished_) observer_.derived(derivation);
  finished_.clear();
  return outcome;
}

void Interpreter::record(Rule rule, std::size_t first_premise,
                         const std::function<Judgement()>& conclusion) {
  const auto first = finished_.begin() + static_cast<std::ptrdiff_t>(first_premise);
  std::vector<Derivation> premises(std::make_move_iterator(first),
                                   std::make_move_iterator(finished_.end()));
  finished_.erase(first, finished_.end());
  finished_.push_back({rule, conclusion(), std::move(premises)});
}

Evaluator::Evaluator(const Program& program, const Options& options, Observer& observer)
    : interpreter_(std::make_unique<Interpreter>(program, options, observer)) {}

Evaluator::~Evaluator() = default;

std::optional<Halt> Evaluator::run_definitions() { return interpreter_->run_definitions(); }

Outcome Evaluator::run_input(const Expr& input) { return interpreter_->run_input(input); }

ValuePtr Evaluator::run_in(const Expr& expr, const Env& env) {
  return interpreter_->run_in(expr, env);
}

const std::vector<ValuePtr>& Evaluator::values() const { return interpreter_->values(); }

}  // namespace matchsmith::core::reference
