#include "oracles/egison/case_context.hpp"

#include <algorithm>

#include "syntax/egison/printer.hpp"
#include "syntax/egison/walk.hpp"

namespace matchsmith::egison::oracles {
namespace {

RunOptions recording(RunOptions options, std::string& effects) {
  options.on_output = [&effects](std::string_view text) { effects += text; };
  options.on_warning = [&effects](Span, std::string_view message) {
    // A search may meet one pattern any number of times.
    if (effects.find(message) == std::string::npos) effects += message;
  };
  return options;
}

}  // namespace

CaseContext::CaseContext(const ast::Module& tested, const Implementation& implementation,
                         const OracleConfig& config, CaseReport& report)
    : module(tested),
      definitions(definitions_of(tested)),
      inputs(inputs_of(tested)),
      options_{config.fuel},
      implementation_(implementation),
      report_(report) {
  report.inputs = inputs.size();
  report.coverage.rule_uses.resize(reference::rule_names.size());
}

const Run& CaseContext::expected(std::size_t input) {
  const auto count = [&](reference::Rule rule, const ast::Pattern*) {
    ++report_.coverage.rule_uses[static_cast<std::size_t>(rule)];
  };
  if (!expected_.contains(input))
    expected_.emplace(input, reference::run(definitions, inputs[input]->value,
                                            recording(options_, expected_effects_[input]), count));
  return expected_.at(input);
}

const Run& CaseContext::actual(std::size_t input) {
  if (!actual_.contains(input))
    actual_.emplace(input, implementation_.run(definitions, inputs[input]->value,
                                               recording(options_, actual_effects_[input])));
  return actual_.at(input);
}

Run CaseContext::run(const ast::Expr& expr, std::uint64_t times_the_fuel) {
  const std::uint64_t fuel =
      std::max(options_.fuel,
               std::min(options_.fuel, optimized::default_fuel / times_the_fuel) * times_the_fuel);
  return implementation_.run(definitions, expr, {fuel});
}

bool CaseContext::is_decided(const Run& run) {
  const auto* exhausted = std::get_if<Exhausted>(&run.outcome);
  if (exhausted != nullptr) leave_undecided(report_, exhausted->limit);
  return exhausted == nullptr;
}

void CaseContext::compare(std::size_t input, const std::string& expected, const std::string& actual,
                          std::string_view kind) {
  ++report_.coverage.evaluations;
  if (expected != actual)
    runner::differ(report_, kind, expected, actual, print(inputs[input]->value));
}

std::string verdict_of(const Run& run) {
  return std::holds_alternative<Erred>(run.outcome) ? "error" : describe(run.outcome);
}

std::string as_multiset(std::vector<std::string> elements) {
  std::ranges::sort(elements);
  std::string text;
  for (const std::string& element : elements) text += (text.empty() ? "" : ", ") + element;
  return "{" + text + "}";
}

}  // namespace matchsmith::egison::oracles
