// One test case before the oracles, with the reference's runs, which they share.
#pragma once

#include <map>

#include "optimized/egison/run.hpp"
#include "optimized/egison/warnings.hpp"
#include "oracles/runner/oracle_set.hpp"
#include "reference/egison/evaluate.hpp"
#include "syntax/egison/parser.hpp"

namespace matchsmith::egison::oracles {

using Evaluator = std::function<Run(const Definitions&, const ast::Expr&, const RunOptions&)>;

// What is under test. The tests of the oracles plant faults here.
struct Implementation {
  Evaluator run = optimized::run;
  std::function<Diagnostics(const ast::Module&)> warnings = optimized::warnings;
};

class CaseContext : public runner::BasicContext<ast::Module, Implementation> {
 public:
  CaseContext(const ast::Module& tested, const Implementation& implementation,
              const OracleConfig& config, CaseReport& report);

  static ast::Module parse_case(const std::string& text) { return parse_module(text); }

  const Run& expected(std::size_t input);
  const Run& actual(std::size_t input);
  // What each of those has printed and warned of.
  const std::string& expected_effects(std::size_t input) { return expected_effects_[input]; }
  const std::string& actual_effects(std::size_t input) { return actual_effects_[input]; }
  [[nodiscard]] Diagnostics warnings(const ast::Module& checked) const {
    return implementation_.warnings(checked);
  }
  [[nodiscard]] std::uint64_t fuel() const { return options_.fuel; }
  // On the engine under test, among the case's definitions.
  Run run(const ast::Expr& expr, std::uint64_t times_the_fuel = 1);

  // False if the run reached a limit, which makes the case undecided.
  bool is_decided(const Run& run);
  void compare(std::size_t input, const std::string& expected, const std::string& actual,
               std::string_view kind = failure_kinds::wrong_result);

  const ast::Module& module;
  const Definitions definitions;
  const std::vector<const ast::item::Input*> inputs;

 private:
  RunOptions options_;
  const Implementation& implementation_;
  CaseReport& report_;
  std::map<std::size_t, Run> expected_;
  std::map<std::size_t, Run> actual_;
  std::map<std::size_t, std::string> expected_effects_;
  std::map<std::size_t, std::string> actual_effects_;
};

// The value, or "error" for any error: the engines may word theirs as they like.
std::string verdict_of(const Run& run);
// The texts as one, whatever their order.
std::string as_multiset(std::vector<std::string> elements);

}  // namespace matchsmith::egison::oracles
