#include "oracles/core/differential/case_context.hpp"

#include <algorithm>
#include <utility>

#include "oracles/core/differential/manner.hpp"
#include "oracles/runner/small.hpp"
#include "reference/core/check.hpp"
#include "reference/core/to_vminus.hpp"
#include "syntax/core/printer.hpp"

namespace matchsmith::core::oracles {
namespace {

// A translation that runs out of fuel is taken to loop only if the source was this quick.
constexpr std::uint64_t short_run = 100'000;

template <class Value, class Compute>
const Value& once(std::optional<Value>& slot, const Compute& compute) {
  if (!slot) slot = compute();
  return *slot;
}

}  // namespace

CaseContext::CaseContext(const TestCase& test_case, const Implementation& implementation,
                         std::uint64_t fuel, CaseReport& report, ExternalConfig outside)
    : test_case_(test_case),
      implementation_(implementation),
      fuel_(fuel),
      report_(report),
      outside_(std::move(outside)) {}

CaseContext::CaseContext(const TestCase& test_case, const Implementation& implementation,
                         const OracleConfig& config, CaseReport& report)
    : CaseContext(test_case, implementation, config.fuel, report, config.outside) {
  report.inputs = program().inputs.size();
  if (program() == Program{}) leave_undecided("the case is empty");
}

bool CaseContext::admits(const OracleInfo& oracle) {
  report_.invalid = !errors().empty();
  return oracle.takes_invalid || !report_.invalid;
}

void CaseContext::read_choice_as(ChoiceReading choice) {
  choice_ = choice;
  now_ = {};
  now_.output.options = {.choice = choice, .measure_paths = true};
}

bool CaseContext::under(const optimized::CompileOptions& options, const std::string& flags,
                        const std::function<void()>& work) {
  struct Restore {
    Output& place;
    Output usual;
    ~Restore() { place = std::move(usual); }
  } restore{now_.output, std::exchange(now_.output, {options})};
  std::vector<Disagreement>& found = report_.disagreements;
  const std::size_t before = found.size();
  work();
  for (std::size_t i = before; i < found.size(); ++i) found[i].actual += ", with " + flags;
  return found.size() == before;
}

void CaseContext::count_coverage() {
  Coverage& coverage = report_.coverage;
  coverage.rule_uses.resize(reference::rule_count);
  std::ranges::transform(coverage.rule_uses, now_.usage.rules, coverage.rule_uses.begin(),
                         std::plus());
  if (!now_.expected || !now_.output.compilation || compiled() == nullptr) return;
  std::set<Span> reachable;
  for (const optimized::Tree& tree : compiled()->trees) {
    reachable.insert(tree.reachable.begin(), tree.reachable.end());
  }
  coverage.reachable_clauses += reachable.size();
  for (const Span clause : reachable) coverage.reached_clauses += now_.usage.clauses.count(clause);
}

const Diagnostics& CaseContext::errors() {
  return once(errors_, [&] { return reference::check(program()); });
}

const Transcript& CaseContext::expected() {
  return once(now_.expected, [&] {
    Transcript transcript = run_on_reference(program(), {choice_, fuel_}, &now_.usage);
    const std::vector<Expectation>& stated = test_case_.expectations;
    for (std::size_t run = 0; run < transcript.size(); ++run) {
      const bool meant_to_err = run > 0 && !stated.empty() && stated[run - 1].result == "error";
      if (is_conclusive(transcript[run]) ||
          (meant_to_err && std::holds_alternative<Erred>(transcript[run].outcome))) {
        continue;
      }
      leave_undecided("the reference gives " + describe(transcript[run].outcome));
    }
    return transcript;
  });
}

const std::set<Span>& CaseContext::taken_clauses() {
  expected();
  return now_.usage.clauses;
}

const Program& CaseContext::as_vminus() {
  return once(as_vminus_, [&] { return reference::to_vminus(program()); });
}

const Transcript& CaseContext::vminus_run() {
  return once(now_.vminus_run,
              [&] { return as_vminus() == program() ? expected() : run_translation(as_vminus()); });
}

const std::variant<optimized::Compiled, Diagnostic>& CaseContext::compilation() {
  return once(now_.output.compilation, [&]() -> std::variant<optimized::Compiled, Diagnostic> {
    try {
      return implementation_.compile(program(), options());
    } catch (const Refusal& refusal) {
      return refusal.diagnostic();
    } catch (const LimitReached& limit) {
      // Ours may give up only on a search, or where the reference's static checks do too.
      const auto* own = implementation_.compile.target<decltype(&optimized::compile)>();
      if (own != nullptr && *own == optimized::compile && !options().heuristic.is_exhaustive() &&
          errors().empty())
        runner::blame_if_short(print(program()), limit, report_);
      throw;
    }
  });
}

const Diagnostics& CaseContext::compiled_errors() {
  if (now_.output.errors == nullptr) now_.output.errors = &errors_in(compiled()->program);
  return *now_.output.errors;
}

CaseContext::Translation& CaseContext::remembered(const Program& translation) {
  const auto found = std::ranges::find(translations_, translation, &Translation::program);
  return found != translations_.end() ? *found
                                      : translations_.emplace_back(Translation{translation});
}

const Diagnostics& CaseContext::errors_in(const Program& translation) {
  return once(remembered(translation).errors, [&] { return reference::check(translation); });
}

const std::string& CaseContext::round_trip_fault(const Program& translation) {
  return once(remembered(translation).round_trip_fault, [&]() -> std::string {
    const std::string text = print(TestCase{translation});
    try {
      if (parse_test_case(Source("printed", text)).program == translation) return "";
      return "it parses to another tree:\n" + text;
    } catch (const Refusal& refusal) {
      if (refusal.diagnostic().severity == Severity::Undecided) throw LimitReached(refusal.what());
      return refusal.what() + (":\n" + text);
    }
  });
}

const Transcript& CaseContext::compiled_run() {
  return once(now_.output.run, [&] { return run_translation(compiled()->program); });
}

std::uint64_t CaseContext::ample_fuel() const {
  return std::max(std::min(fuel_, UINT64_MAX / 4) * 4, 40 * short_run);
}

Transcript CaseContext::run_translation(const Program& translation) {
  // An input on which the reference ran out of fuel would only waste more.
  Program runnable = translation;
  const Transcript& source = expected();
  for (std::size_t run = 1; run < source.size() && run <= runnable.inputs.size(); ++run) {
    if (std::holds_alternative<Exhausted>(source[run].outcome)) {
      runnable.inputs[run - 1] = make_expr(IfFi{});
    }
  }
  // Only the source's own clauses count as reached.
  Usage usage;
  Transcript transcript = run_on_reference(runnable, {choice_, ample_fuel()}, &usage);
  std::ranges::transform(now_.usage.rules, usage.rules, now_.usage.rules.begin(), std::plus());
  return transcript;
}

void CaseContext::compare(const Transcript& wanted, const Transcript& actual, Standard standard) {
  const Transcript& source = expected();
  for (std::size_t run = 0; run < std::min(wanted.size(), source.size()); ++run) {
    const bool comparable = standard == Standard::Exact
                                ? !std::holds_alternative<Exhausted>(source[run].outcome) &&
                                      !std::holds_alternative<Exhausted>(wanted[run].outcome)
                                : is_conclusive(source[run]) && is_conclusive(wanted[run]);
    if (!comparable) continue;
    if (run == actual.size()) {
      return disagree(failure_kinds::wrong_result, describe(wanted[run].outcome), "no result",
                      input_of(run));
    }
    count_comparison();
    const std::optional<Disagreement> found = departure(wanted[run], actual[run], standard);
    if (!found) continue;
    if (found->kind != failure_kinds::timeout || source[run].steps <= short_run) {
      return disagree(found->kind, found->expected, found->actual, input_of(run),
                      manner_of(program(), wanted[run].outcome, actual[run].outcome));
    }
    leave_undecided("a translation gives " + describe(actual[run].outcome));
    if (run == 0) return;
  }
}

void CaseContext::disagree(std::string_view kind, std::string expected, std::string actual,
                           std::string input, std::string_view manner) {
  report_.disagreements.push_back({.kind = std::string(kind),
                                   .input = std::move(input),
                                   .expected = std::move(expected),
                                   .actual = std::move(actual),
                                   .manner = std::string(manner)});
}

void CaseContext::show(const Reproducer& exhibit) {
  if (report_.disagreements.empty() || !report_.disagreements.back().oracle.empty()) return;
  Reproducer& latest = report_.disagreements.back().exhibit;
  if (latest.file.empty()) latest = exhibit;
}

void CaseContext::leave_undecided(const std::string& reason) {
  matchsmith::leave_undecided(report_, reason);
}

void CaseContext::suspect_hang(const std::string& reason) {
  leave_undecided(reason);
  report_.may_hang = true;
}

std::string CaseContext::input_of(std::size_t run) const {
  return run == 0 ? "" : print(*program().inputs.at(run - 1));
}

}  // namespace matchsmith::core::oracles
