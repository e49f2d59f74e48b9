// The reference evaluator: big-step rules for patterns, V⁻ and D, with fuel.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "reference/core/derivation.hpp"
#include "syntax/outcome.hpp"

namespace matchsmith::core::reference {

inline constexpr std::size_t max_call_depth = 200'000;

struct Options {
  ChoiceReading choice = ChoiceReading::Commit;
  // Steps allowed for all the definitions together, and again for each input.
  std::uint64_t fuel = 100'000'000;
  bool keep_derivations = false;
};

// Whether a guard, a `when` or a `<-` was being evaluated. A compiler may drop what those print.
enum class PrintedIn { Body, Guard };

// Hears of what happens during evaluation, in order.
class Observer {
 public:
  virtual ~Observer() = default;
  virtual void printed(std::string_view /*line*/, PrintedIn /*place*/) {}
  virtual void called(const Value& /*function*/, const Value& /*argument*/) {}
  virtual void applied(Rule /*rule*/) {}
  // The body of the clause, branch or `default` at `place` is about to be evaluated in `env`.
  virtual void chose(Span /*place*/, const Env& /*env*/) {}
  // With keep_derivations: the derivation for a definition or an input. If an error or a limit
  // stops one, this gets each of the parts that were finished.
  virtual void derived(const Derivation& /*derivation*/) {}
};

class Interpreter;

class Evaluator {
 public:
  // `program` must be valid and closed. It and `observer` must outlive the evaluator.
  Evaluator(const Program& program, const Options& options, Observer& observer);
  ~Evaluator();

  // Gives nothing if every definition gave a value. Inputs can be run only after that.
  std::optional<Halt> run_definitions();
  // `input` stands after the last definition; it need not be one of the program's own.
  Outcome run_input(const Expr& input);

  // Evaluates a part of the program that holds no jump out of it, with fresh fuel. Null if it
  // fails. Throws RuntimeError and LimitReached.
  ValuePtr run_in(const Expr& expr, const Env& env);

  // The values of the `val`s that have one, in order.
  [[nodiscard]] const std::vector<ValuePtr>& values() const;

 private:
  std::unique_ptr<Interpreter> interpreter_;
};

}  // namespace matchsmith::core::reference
