#include "oracles/lazy/differential.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "optimized/lazy/machine.hpp"
#include "oracles/lazy/theorems.hpp"
#include "oracles/runner/small.hpp"

namespace matchsmith::lazy::oracles {
namespace {

std::uint64_t times(std::uint64_t fuel, std::uint64_t factor) {
  return std::min(fuel, UINT64_MAX / factor) * factor;
}

// Reduction moves terms, so where an error is written does not count.
std::string without_place(const Run& run) {
  if (const auto* value = std::get_if<Returned>(&run.outcome)) return value->value;
  const auto& stuck = std::get<Stuck>(run.outcome);
  return stuck.cause == Stuck::Cause::IllTyped ? "error: a type error" : "error: " + explain(stuck);
}

}  // namespace

void check_expectations(CaseContext& context) {
  const Diagnostics& errors = context.translated.errors;
  const std::string wanted = context.test_case.static_error.value_or("no static error");
  if (context.test_case.static_error ? std::ranges::count(errors, wanted, &Diagnostic::kind) == 0
                                     : !errors.empty()) {
    context.disagree(failure_kinds::wrong_diagnostic, std::nullopt, wanted,
                     errors.empty() ? "no static error" : errors.front().message);
  }
  if (!errors.empty()) return;
  for (const std::size_t i : context.decided_inputs()) {
    if (i >= context.test_case.expected.size() || !context.test_case.expected[i]) continue;
    const Run& run = context.expected(i).run;
    const auto* value = std::get_if<Returned>(&run.outcome);
    if (*context.test_case.expected[i] != (value != nullptr ? value->value : "error"))
      context.disagree(failure_kinds::wrong_result, i, *context.test_case.expected[i],
                       context.describe(run));
  }
}

void check_machine(CaseContext& context) {
  for (const std::size_t i : context.decided_inputs()) {
    reference::Question question = context.question(i);
    // No rule of the natural semantics takes more than three steps.
    question.options.fuel = times(context.fuel, 4);
    const auto on_machine = [&](const TermPtr& e, reference::Heap& heap,
                                reference::Journal& journal) {
      reference::Machine machine(question.normalized.program, heap, journal,
                                 reference::Evaluating{e});
      while (!machine.stack.empty() || !machine.has_result()) context.implementation.step(machine);
      return std::get<reference::Evaluating>(machine.control).e;
    };
    const reference::Evaluated actual = reference::evaluated_by(on_machine, question);
    context.count_rules(actual.journal);
    if (!context.compare_results(i, actual.run)) continue;
    context.compare_forcing(i, actual.run);
    if (!same_heap(context.expected(i).heap, actual.heap))
      context.disagree(failure_kinds::wrong_derivation, i, "the heap of the natural semantics",
                       "another heap");
  }
}

void check_optimized(CaseContext& context) {
  for (const std::size_t i : context.decided_inputs())
    context.compare_results(i, context.optimized(i));
}

void check_forcing(CaseContext& context) {
  for (const std::size_t i : context.decided_inputs())
    context.compare_forcing(i, context.optimized(i));
}

void check_sharing(CaseContext& context) {
  for (const std::size_t i : context.decided_inputs()) {
    const reference::Evaluated& expected = context.expected(i);
    std::vector<Var> entered = expected.journal.entered;
    std::ranges::sort(entered);
    if (std::ranges::adjacent_find(entered) != entered.end())
      context.disagree(failure_kinds::extra_call, i, "each thunk is evaluated once",
                       "the reference evaluates one twice");
    // The reference enters each thunk once, so whoever enters those of a term more often repeats
    // one.
    std::map<Span, std::pair<std::size_t, std::size_t>> counts;
    for (const Span it : expected.run.forced) ++counts[it].first;
    for (const Span it : context.optimized(i).forced) ++counts[it].second;
    for (const auto& [span, count] : counts) {
      if (count.first == 0 || count.second <= count.first) continue;
      context.disagree(failure_kinds::extra_call, i,
                       fmt::format("evaluations of {}: {}", context.describe(span), count.first),
                       std::to_string(count.second));
      break;
    }
  }
}

void check_backtracking(CaseContext& context) {
  optimized::CompileOptions options{.node_budget = 0, .notes_thunks = true};
  std::optional<Span> over_budget;
  options.on_decision = [&](const Term& matching, const optimized::Plan&,
                            const optimized::Dag& dag) {
    if (!dag.backtracks) over_budget = matching.span;
  };
  const optimized::Bytecode bytecode = context.compile(options);
  if (over_budget) {
    context.disagree(failure_kinds::invalid_output, std::nullopt,
                     "no DAG under a budget of 0 nodes",
                     "one for " + context.describe(*over_budget));
  }
  for (const std::size_t i : context.decided_inputs()) {
    const Run actual = optimized::run(context.program(), bytecode, i, context.types().inputs[i],
                                      {context.fuel + 10});
    if (context.compare_results(i, actual)) context.compare_forcing(i, actual);
  }
}

// The rules substitute without sharing, so only results are kept, and a black hole may be a loop.
void check_reductions(CaseContext& context) {
  std::uint64_t draws = 0;
  const auto wanted = [&](reference::Reduction rule) {
    if (context.lot(++draws) % 4 == 0) return false;
    ++context.report.coverage.rule_uses[reference::place_of(rule)];
    return true;
  };
  const reference::Normalized reduced =
      reference::normalize(context.implementation.reduce(context.program(), wanted));
  for (const std::size_t i : context.decided_inputs()) {
    const Run& expected = context.expected(i).run;
    const auto* stuck = std::get_if<Stuck>(&expected.outcome);
    if (stuck != nullptr && stuck->cause == Stuck::Cause::BlackHole) continue;
    const Run actual =
        reference::by_natural_semantics({reduced, i, context.types().inputs[i], {context.fuel}})
            .run;
    if (const auto* exhausted = std::get_if<Exhausted>(&actual.outcome)) {
      context.leave_undecided("reductions: " + exhausted->limit);
      continue;
    }
    ++context.report.coverage.evaluations;
    if (without_place(expected) != without_place(actual))
      context.disagree(failure_kinds::wrong_result, i, without_place(expected),
                       without_place(actual));
  }
}

std::optional<optimized::Place> tested_twice(const optimized::Dag& dag) {
  using namespace optimized;
  std::map<Place, std::vector<NodeId>> tests;
  for (const NodeId id : nodes_in_order(dag)) {
    if (const auto* it = std::get_if<node::Switch>(&dag.nodes[id].form))
      tests[it->subject].push_back(id);
  }
  Budget budget(100'000'000, "following the paths of a DAG");
  for (const auto& [place, nodes] : tests) {
    std::set<NodeId> below;
    for (std::vector<NodeId> open = nodes; nodes.size() > 1 && !open.empty();) {
      const Node& node = dag.nodes[open.back()];
      open.pop_back();
      for (const NodeId next : successors(node)) {
        budget.spend();
        if (below.insert(next).second) open.push_back(next);
      }
    }
    if (std::ranges::any_of(nodes, [&](NodeId it) { return below.contains(it); })) return place;
  }
  return std::nullopt;
}

void check_trees(CaseContext& context) {
  optimized::CompileOptions options;
  options.on_decision = [&](const Term& abstraction, const optimized::Plan&,
                            const optimized::Dag& dag) {
    if (dag.backtracks && runner::is_a_small_match(abstraction.span))
      return context.disagree(failure_kinds::timeout, std::nullopt,
                              "a DAG for " + context.describe(abstraction.span),
                              "backtracking code");
    if (dag.backtracks) return context.leave_undecided("trees: a matching is too large for a DAG");
    if (!tested_twice(dag)) return;
    context.disagree(failure_kinds::repeated_test, std::nullopt, "no path tests a value twice",
                     "one does in " + context.describe(abstraction.span));
  };
  context.compile(options);
}

}  // namespace matchsmith::lazy::oracles
