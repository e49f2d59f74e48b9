#include "oracles/core/differential/differential.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "oracles/core/differential/repeats.hpp"
#include "reference/core/algebra/compile.hpp"
#include "syntax/core/walk.hpp"

namespace matchsmith::core::oracles {
namespace {

std::string describe(const Diagnostic& error) { return error.kind + ": " + error.message; }

std::string describe(const Diagnostics& errors) {
  return errors.empty() ? "no static error" : describe(errors.front());
}

bool reads_back(CaseContext& context, const Program& program) {
  const std::string& fault = context.round_trip_fault(program);
  if (fault.empty()) return true;
  context.disagree(failure_kinds::round_trip, "the printed text parses to the same tree", fault);
  return false;
}

template <class... Forms>
bool has_any(const Program& program) {
  bool found = false;
  for_each_expr(program, [&](const ExprPtr& expr) { found = found || (is<Forms>(*expr) || ...); });
  return found;
}

// A translation must be valid, and must have done its job.
template <class... Banned>
bool is_sound_output(CaseContext& context, const Program& output, const Diagnostics& errors) {
  if (errors.empty() && !has_any<Banned...>(output)) return true;
  context.disagree(failure_kinds::invalid_output, "a valid program in the target language",
                   errors.empty() ? "a decision is left untranslated" : describe(errors));
  return false;
}

void check_stated_error(CaseContext& context) {
  const std::optional<ExpectedError>& stated = context.test_case().error;
  const auto is_stated = [&](const Diagnostic& error) {
    return error.kind == stated->kind && error.message.find(stated->message) != std::string::npos;
  };
  if (stated ? std::ranges::any_of(context.errors(), is_stated) : context.errors().empty()) return;
  context.disagree(failure_kinds::wrong_diagnostic,
                   stated ? stated->kind + ": " + stated->message : "no static error",
                   describe(context.errors()));
}

std::string describe(const Expectation& expectation) {
  std::string text = expectation.result.value_or("any result");
  for (const std::string& line : expectation.output) text += " ⏎ printed " + line;
  return text;
}

}  // namespace

bool has_valid_trees(CaseContext& context) {
  if (context.compiled() != nullptr && context.compiled_errors().empty()) return true;
  context.leave_undecided("the compiler gave no valid trees");
  return false;
}

void check_round_trip(CaseContext& context) { reads_back(context, context.program()); }

void check_acceptance(CaseContext& context) {
  const Diagnostics& errors = context.errors();
  const auto* refusal = std::get_if<Diagnostic>(&context.compilation());
  // The compiler stops at its first error, which need not be the reference's first.
  const bool agrees = refusal == nullptr
                          ? errors.empty()
                          : std::ranges::count(errors, refusal->kind, &Diagnostic::kind) > 0;
  if (agrees) return;
  context.disagree(failure_kinds::wrong_diagnostic, describe(errors),
                   refusal != nullptr ? describe(*refusal) : "the compiler accepts the program");
}

void check_expectations(CaseContext& context) {
  check_stated_error(context);
  const TestCase& test_case = context.test_case();
  if (!context.errors().empty() || test_case.expectations.empty()) return;
  if (test_case.choice.value_or(context.choice()) != context.choice()) return;
  const Transcript& transcript = context.expected();
  if (transcript.size() == 1) {
    if (std::holds_alternative<Exhausted>(transcript[0].outcome)) return;
    return context.disagree(failure_kinds::wrong_result, "every definition gives a value",
                            matchsmith::describe(transcript[0].outcome));
  }
  for (std::size_t i = 0; i < test_case.expectations.size(); ++i) {
    const Expectation& stated = test_case.expectations[i];
    const Run& run = transcript[i + 1];
    if (stated == Expectation{} || std::holds_alternative<Exhausted>(run.outcome)) continue;
    const bool erred = std::holds_alternative<Erred>(run.outcome);
    Expectation actual{erred ? "error" : matchsmith::describe(run.outcome), {}};
    for (const Line& line : run.lines) actual.output.push_back(line.text);
    if (stated.output == actual.output && (!stated.result || stated.result == actual.result))
      continue;
    actual.result = matchsmith::describe(run.outcome);
    return context.disagree(failure_kinds::wrong_result, describe(stated), describe(actual),
                            context.input_of(i + 1));
  }
}

void check_compiled(CaseContext& context) {
  if (context.compiled() == nullptr) return check_acceptance(context);
  const Program& output = context.compiled()->program;
  if (!is_sound_output<Case, Match, IfFi>(context, output, context.compiled_errors())) return;
  if (!reads_back(context, output)) return;
  context.compare(context.expected(), context.compiled_run(), Standard::OutputCalls);
}

void check_machine(CaseContext& context) {
  if (!has_valid_trees(context)) return;
  context.compare(context.compiled_run(),
                  context.implementation().run(context.compiled()->program, context.ample_fuel()),
                  Standard::Exact);
}

void check_trees(CaseContext& context) {
  if (!has_valid_trees(context)) return;
  if (const auto repeat = find_repeat(context.program(), *context.compiled())) {
    context.disagree(failure_kinds::repeated_test, "no path does anything twice", *repeat);
  }
}

void check_vminus(CaseContext& context) {
  const Program& output = context.as_vminus();
  if (output == context.program()) return;
  if (!is_sound_output<Case, Match>(context, output, context.errors_in(output))) return;
  if (!reads_back(context, output)) return;
  // The translation applies lambdas of its own, so its calls are not compared.
  context.compare(context.expected(), context.vminus_run(), Standard::Output);
}

void check_algebra(CaseContext& context) {
  if (!has_any<Match>(context.program())) return;
  const Program output = reference::algebra::compile(context.program());
  context.compare(context.expected(), context.run_translation(output), Standard::Output);
}

void check_thesis(CaseContext& context, std::optional<reference::thesis::Erratum> erratum) {
  namespace thesis = reference::thesis;
  // Theorem 5.1 speaks of results. A call made too early changes one only by erring or looping, so
  // for that rule the call itself counts.
  const Standard standard = !erratum                               ? Standard::OutputCalls
                            : erratum == thesis::Erratum::LetEarly ? Standard::Calls
                                                                   : Standard::Result;
  try {
    const Program output = thesis::translate(context.as_vminus(), context.choice(), erratum);
    context.compare(context.vminus_run(), context.run_translation(output), standard);
  } catch (const thesis::Stuck& stuck) {
    // Only for want of a rule is this a refusal. Otherwise a wrong rule has damaged the guards.
    const bool refused = erratum == thesis::Erratum::MissingRules;
    context.disagree(refused ? failure_kinds::wrong_diagnostic : failure_kinds::wrong_result,
                     "a tree, since the guards can be solved",
                     fmt::format("stuck: {}", stuck.what()));
  }
}

}  // namespace matchsmith::core::oracles
