#include "oracles/charity/case_context.hpp"

#include <fmt/format.h>

#include "oracles/runner/small.hpp"
#include "syntax/charity/printer.hpp"

namespace matchsmith::charity::oracles {

CaseContext::CaseContext(const ParsedCase& parsed, const Implementation& tested,
                         const OracleConfig& config, CaseReport& answer)
    : source(parsed.source),
      program(parsed.program),
      fuel(config.fuel),
      implementation(tested),
      report(answer),
      executables(executables_of(program)) {
  report.inputs = executables.size();
  try {
    typing = reference::infer(program);
  } catch (const Refusal& refusal) {
    type_error = refusal.diagnostic();
  }
}

ParsedCase CaseContext::parse_case(const std::string& text) {
  Source source("case", text);
  Program program = parse(source, Reach::Prelude).program;
  return {std::move(source), std::move(program)};
}

bool CaseContext::admits(const OracleInfo& oracle) {
  report.invalid = type_error || !is_complete();
  return type_error ? oracle.reads_comments : oracle.takes_invalid || !report.invalid;
}

optimized::Code CaseContext::compile(const DagOptions& options) {
  return runner::compiled_in_time(source.text(source.file()), report,
                                  [&] { return implementation.compile(program, options); });
}

const optimized::Code& CaseContext::code() {
  if (!code_) code_ = compile({});
  return *code_;
}

const reference::Translation& CaseContext::translation() {
  if (!translation_) translation_ = implementation.translate(program, std::nullopt);
  return *translation_;
}

bool is_complete(const Program& program, const reference::Translation& translation) {
  bool holds = true;
  for_each_abstraction(program, [&](const Abstraction& it, Duty duty) {
    holds = holds && (duty == Duty::MayFallThrough || translation.is_complete.at(it.key()));
  });
  return holds;
}

bool CaseContext::is_complete() {
  if (!is_complete_) {
    const Diagnostics found = diagnose(program, typing, code());
    const auto undecided = std::ranges::find(found, Severity::Undecided, &Diagnostic::severity);
    if (undecided != found.end()) throw LimitReached(undecided->message);
    is_complete_ = std::ranges::count(found, Severity::Error, &Diagnostic::severity) == 0;
  }
  return *is_complete_;
}

const std::map<std::size_t, Result>& CaseContext::expected() {
  if (expected_) return *expected_;
  expected_.emplace();
  if (executables.empty() && program.definitions.empty())
    leave_undecided(report, "the case has no definition and no term");
  for (std::size_t i = 0; i < executables.size(); ++i) {
    Result result =
        reference::evaluate(program, executables[i]->term, {fuel, compared_depth}, journal);
    const auto* exhausted = std::get_if<Exhausted>(&result);
    exhausted != nullptr ? leave_undecided(report, exhausted->limit)
                         : void(expected_->emplace(i, std::move(result)));
  }
  report.coverage.rule_uses = journal.uses;
  return *expected_;
}

void CaseContext::disagree(std::string_view kind, std::optional<std::size_t> executable,
                           std::string expected_text, std::string actual_text) {
  report.disagreements.push_back({std::string(kind),
                                  executable ? print(executables[*executable]->term, program) : "",
                                  std::move(expected_text), std::move(actual_text)});
}

void CaseContext::compare(std::size_t executable, const Result& actual) {
  if (const auto* exhausted = std::get_if<Exhausted>(&actual))
    return leave_undecided(report, "the side under test: " + exhausted->limit);
  ++report.coverage.evaluations;
  const std::string wanted = oracles::describe(expected().at(executable));
  if (wanted != oracles::describe(actual))
    disagree(failure_kinds::wrong_result, executable, wanted, oracles::describe(actual));
}

std::string CaseContext::describe(Span span) const {
  const Position at = source.position(span.begin);
  return fmt::format("`{}` at {}:{}", excerpt(source.text(span)), at.line, at.column);
}

std::string describe(const Result& result) {
  return visit_cases(
      result, [](const Returned& it) { return it.value; },
      [](DivisionByZero) { return std::string("error: division by zero"); },
      [](const Exhausted& it) { return "undecided: " + it.limit; });
}

}  // namespace matchsmith::charity::oracles
