#include "oracles/lazy/witnesses.hpp"

#include <algorithm>

#include "oracles/lazy/usefulness.hpp"
#include "oracles/runner/regions.hpp"
#include "oracles/runner/small.hpp"
#include "syntax/lazy/names.hpp"

namespace matchsmith::lazy::oracles {
namespace {

// The bodies by their guards, and the clauses that they belong to.
std::map<Span, Span> bodies_of(const Program& program) {
  std::map<Span, Span> bodies;
  const Overloaded visit{[](const Term&) {},
                         [&](const Matching& m) {
                           const auto* it = std::get_if<Return>(&m.form);
                           if (it != nullptr && is_in_source(it->origin.guard))
                             bodies[it->origin.guard] = it->origin.clause;
                         }};
  for (const Binding& it : program.globals) walk(*it.value, visit);
  for (const TermPtr& it : program.inputs) walk(*it, visit);
  return bodies;
}

void try_witness(CaseContext& context, const Diagnostic& warning) {
  const Program& program = context.program();
  const auto function = std::ranges::find(program.globals, warning.span,
                                          [](const Binding& it) { return it.value->span; });
  if (function == program.globals.end()) return;
  const auto* abstraction = std::get_if<Abstraction>(&function->value->form);
  const std::size_t arity = abstraction != nullptr ? arity_of(*abstraction->matching) : 0;
  if (arity == 0) return;
  const std::string call = as_prefix(program[function->name].name) +
                           (arity == 1 ? " (" + *warning.witness + ")" : " " + *warning.witness);
  const Translated applied =
      translate({context.test_case.module.declarations, {parse_expression(call, prelude_offset)}});
  if (!applied.errors.empty())
    return context.disagree(failure_kinds::wrong_diagnostic, std::nullopt,
                            "`" + call + "` is closed", applied.errors.front().message);
  const Run run = reference::by_natural_semantics(
                      {reference::normalize(applied.program), 0, {}, {context.fuel}})
                      .run;
  ++context.report.coverage.evaluations;
  const auto* stuck = std::get_if<Stuck>(&run.outcome);
  if (stuck == nullptr || stuck->cause != Stuck::Cause::NoMatch || stuck->span != warning.span)
    context.disagree(failure_kinds::wrong_diagnostic, std::nullopt,
                     "`" + call + "` finds no alternative",
                     stuck != nullptr ? explain(*stuck) : context.describe(run));
}

void require_plain_warnings(CaseContext& context, const Diagnostics& warnings,
                            const std::set<Span>& unreachable) {
  const auto wrong = [&](const std::string& wanted, Span span, const char* given) {
    context.disagree(failure_kinds::wrong_diagnostic, std::nullopt,
                     wanted + " for " + context.describe(span), given);
  };
  std::multimap<Span, const Matching*> matchings;
  const Overloaded visit{[&](const Term& term) {
                           const auto* it = std::get_if<Abstraction>(&term.form);
                           if (it != nullptr && is_in_source(term.span))
                             matchings.emplace(term.span, it->matching.get());
                         },
                         [](const Matching&) {}};
  for (const Binding& it : context.program().globals) walk(*it.value, visit);
  for (const TermPtr& it : context.program().inputs) walk(*it, visit);
  for (const auto& entry : matchings) {
    const Span span = entry.first;
    const PatternVerdict verdict = judge_patterns(context.program(), *entry.second);
    ++context.report.coverage.evaluations;
    for (const Origin& it : verdict.dead) {
      if (is_in_source(it.clause) && !unreachable.contains(it.clause) &&
          !unreachable.contains(it.guard))
        return wrong("an `unreachable`", it.clause, "no warning");
    }
    // One piece of syntax may stand for several matchings, whose warnings then have one place.
    if (matchings.count(span) > 1) continue;
    const auto missing = std::ranges::find_if(
        warnings, [&](const Diagnostic& it) { return it.kind == "missing" && it.span == span; });
    if (verdict.covering == Covering::Complete && missing != warnings.end())
      return wrong("no warning", span, "missing");
    if (verdict.covering == Covering::Incomplete &&
        (missing == warnings.end() || (!missing->witness && verdict.has_subjects)))
      return wrong("a `missing` with a witness", span, "none");
  }
}

}  // namespace

void check_witnesses(CaseContext& context) {
  const Diagnostics warnings = context.implementation.warnings(context.program());
  if (!context.types().is_well_typed) return;
  std::set<Span> missing;
  std::set<Span> unreachable;
  for (const Diagnostic& it : warnings) {
    if (it.severity == Severity::Undecided && runner::is_a_small_match(it.span))
      return context.disagree(failure_kinds::timeout, std::nullopt,
                              "a verdict on " + context.describe(it.span), it.message);
    if (it.severity == Severity::Undecided)
      return context.leave_undecided("witnesses: " + it.message);
    if (!is_in_source(it.span))
      return context.disagree(failure_kinds::wrong_diagnostic, std::nullopt,
                              "no warning without a place in the file", it.message);
    (it.kind == "missing" ? missing : unreachable).insert(it.span);
    if (it.witness) try_witness(context, it);
  }
  require_plain_warnings(context, warnings, unreachable);
  std::set<Span> reached;
  for (const std::size_t i : context.decided_inputs()) {
    const reference::Evaluated& it = context.expected(i);
    reached.insert(it.journal.returned.begin(), it.journal.returned.end());
    const auto* stuck = std::get_if<Stuck>(&it.run.outcome);
    if (stuck != nullptr && stuck->cause == Stuck::Cause::NoMatch && is_in_source(stuck->span) &&
        !missing.contains(stuck->span))
      context.disagree(failure_kinds::wrong_diagnostic, i,
                       "a `missing` for " + context.describe(stuck->span), "no warning");
  }
  const runner::Regions dead(unreachable);
  for (const auto& [guard, clause] : bodies_of(context.program())) {
    const bool is_reachable = !unreachable.contains(guard) && !unreachable.contains(clause);
    if (!is_reachable && reached.contains(guard))
      context.disagree(failure_kinds::wrong_diagnostic, std::nullopt,
                       "no warning for " + context.describe(clause) + ", which runs",
                       "unreachable");
    if (dead.covers(guard)) continue;
    ++context.report.coverage.reachable_clauses;
    context.report.coverage.reached_clauses += reached.contains(guard) ? 1 : 0;
  }
}

}  // namespace matchsmith::lazy::oracles
