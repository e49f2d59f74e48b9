#include "oracles/lazy/case_context.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "optimized/lazy/machine.hpp"
#include "oracles/runner/small.hpp"
#include "syntax/lazy/printer.hpp"
#include "syntax/lazy/trusted/prelude.hpp"

namespace matchsmith::lazy::oracles {
namespace {

// Evaluators word a type error as they like, and find it in different places.
bool same_outcome(const Run& left, const Run& right) {
  if (left.outcome.index() != right.outcome.index()) return false;
  if (const auto* value = std::get_if<Returned>(&left.outcome))
    return *value == std::get<Returned>(right.outcome);
  const auto* one = std::get_if<Stuck>(&left.outcome);
  const auto* other = std::get_if<Stuck>(&right.outcome);
  return one != nullptr && one->cause == other->cause &&
         (one->cause == Stuck::Cause::IllTyped ||
          (one->span == other->span && one->message == other->message));
}

}  // namespace

CaseContext::CaseContext(const ParsedCase& parsed, const Implementation& tested,
                         const OracleConfig& config, CaseReport& answer)
    : source(parsed.source),
      test_case(parsed.test_case),
      fuel(config.fuel),
      implementation(tested),
      report(answer),
      translated(runner::compiled_in_time(source.text(), answer,
                                          [&] { return translate(test_case.module); })) {
  report.inputs = test_case.module.inputs.size();
  report.invalid = !translated.errors.empty();
  report.coverage.rule_uses.resize(reference::rule_names().size());
  for (const char c : source.text()) hash_ = hash_ * 131 + static_cast<unsigned char>(c);
}

std::uint64_t CaseContext::lot(std::uint64_t draw) const { return Hash(hash_, draw).value(); }

const Inferred& CaseContext::types() {
  if (!types_) types_ = infer(program());
  return *types_;
}

reference::Question CaseContext::question(std::size_t input) {
  if (!normalized_) {
    normalized_ = runner::compiled_in_time(source.text(), report,
                                           [&] { return reference::normalize(program()); });
  }
  return {*normalized_, input, types().inputs[input], {fuel}};
}

const reference::Evaluated& CaseContext::expected(std::size_t input) {
  if (!expected_.contains(input)) {
    count_rules(expected_.emplace(input, reference::by_natural_semantics(question(input)))
                    .first->second.journal);
  }
  return expected_.at(input);
}

optimized::Bytecode CaseContext::compile(const optimized::CompileOptions& options) {
  return runner::compiled_in_time(source.text(), report,
                                  [&] { return implementation.compile(program(), options); });
}

const Run& CaseContext::optimized(std::size_t input) {
  if (!bytecode_) bytecode_ = compile({.notes_thunks = true});
  if (!optimized_.contains(input))
    optimized_[input] =
        optimized::run(program(), *bytecode_, input, types().inputs[input], {fuel + 10});
  return optimized_.at(input);
}

std::vector<std::size_t> CaseContext::decided_inputs() {
  if (program().inputs.empty()) leave_undecided("the case has no `-- input:` line");
  std::vector<std::size_t> inputs;
  for (std::size_t i = 0; i < program().inputs.size(); ++i) {
    const auto* exhausted = std::get_if<Exhausted>(&expected(i).run.outcome);
    exhausted != nullptr ? leave_undecided(exhausted->limit) : inputs.push_back(i);
  }
  return inputs;
}

void CaseContext::disagree(std::string_view kind, std::optional<std::size_t> input,
                           std::string expected_text, std::string actual_text) {
  report.disagreements.push_back({std::string(kind),
                                  input ? print(test_case.module.inputs[*input]) : "",
                                  std::move(expected_text), std::move(actual_text)});
}

void CaseContext::count_rules(const reference::Journal& journal) {
  for (std::size_t i = 0; i < journal.uses.size(); ++i)
    report.coverage.rule_uses[i] += journal.uses[i];
}

bool CaseContext::compare_results(std::size_t input, const Run& actual) {
  ++report.coverage.evaluations;
  if (same_outcome(expected(input).run, actual)) return true;
  disagree(failure_kinds::wrong_result, input, describe(expected(input).run), describe(actual));
  return false;
}

void CaseContext::compare_forcing(std::size_t input, const Run& actual) {
  const Run& wanted = expected(input).run;
  const auto compare = [&](const auto& ours, const auto& theirs, std::string_view verb,
                           const auto& spell) {
    const auto [one, other] = std::ranges::mismatch(ours, theirs);
    if (one == ours.end() && other == theirs.end()) return true;
    const auto alike = one - ours.begin();
    const auto next = [&](const auto& all, auto it) {
      return fmt::format("after {} alike, it {} {}", alike, verb,
                         it == all.end() ? "no more" : spell(*it));
    };
    disagree(failure_kinds::wrong_forcing, input, next(ours, one), next(theirs, other));
    return false;
  };
  if (compare(wanted.forced, actual.forced, "forces", [&](Span it) { return describe(it); }))
    compare(wanted.traced, actual.traced, "traces",
            [](const std::string& it) { return "\"" + it + "\""; });
}

std::string CaseContext::describe(Span span) const {
  if (span == Span()) return "a primitive";
  if (span.begin >= prelude_offset)
    return fmt::format(
        "the prelude's `{}`",
        excerpt(prelude_text().substr(span.begin - prelude_offset, span.end - span.begin)));
  const Position at = source.position(span.begin);
  return fmt::format("`{}` at {}:{}", excerpt(source.text(span)), at.line, at.column);
}

std::string CaseContext::describe(const Run& run) const {
  return visit_cases(
      run.outcome, [](const Returned& it) { return it.value; },
      [&](const Stuck& it) {
        return fmt::format("error: {}, in {}", explain(it), describe(it.span));
      },
      [](const Exhausted& it) { return "undecided: " + it.limit; });
}

}  // namespace matchsmith::lazy::oracles
