#include "oracles/lazy/differential.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "optimized/lazy/machine.hpp"
#include "oracles/lazy/theorems.hpp"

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

void check_expectations(Trial& trial) {
  const Diagnostics& errors = trial.translated.errors;
  const std::string wanted = trial.test_case.static_error.value_or("no static error");
  if (trial.test_case.static_error ? std::ranges::count(errors, wanted, &Diagnostic::kind) == 0
                                   : !errors.empty()) {
    trial.disagree(failure_kinds::wrong_diagnostic, std::nullopt, wanted,
                   errors.empty() ? "no static error" : errors.front().message);
  }
  if (!errors.empty()) return;
  for (const std::size_t i : trial.decided_inputs()) {
    if (i >= trial.test_case.expected.size() || !trial.test_case.expected[i]) continue;
    const Run& run = trial.expected(i).run;
    const auto* value = std::get_if<Returned>(&run.outcome);
    if (*trial.test_case.expected[i] != (value != nullptr ? value->value : "error"))
      trial.disagree(failure_kinds::wrong_result, i, *trial.test_case.expected[i],
                     trial.describe(run));
  }
}

void check_machine(Trial& trial) {
  for (const std::size_t i : trial.decided_inputs()) {
    reference::Question question = trial.question(i);
    // No rule of the natural semantics takes more than three steps.
    question.options.fuel = times(trial.fuel, 4);
    const auto on_machine = [&](const TermPtr& e, reference::Heap& heap,
                                reference::Journal& journal) {
      reference::Machine machine(question.normalized.program, heap, journal,
                                 reference::Evaluating{e});
      while (!machine.stack.empty() || !machine.has_result()) trial.implementation.step(machine);
      return std::get<reference::Evaluating>(machine.control).e;
    };
    const reference::Evaluated actual = reference::evaluated_by(on_machine, question);
    trial.count_rules(actual.journal);
    if (!trial.compare_results(i, actual.run)) continue;
    trial.compare_forcing(i, actual.run);
    if (!same_heap(trial.expected(i).heap, actual.heap))
      trial.disagree(failure_kinds::wrong_derivation, i, "the heap of the natural semantics",
                     "another heap");
  }
}

void check_optimized(Trial& trial) {
  for (const std::size_t i : trial.decided_inputs()) trial.compare_results(i, trial.optimized(i));
}

void check_forcing(Trial& trial) {
  for (const std::size_t i : trial.decided_inputs()) trial.compare_forcing(i, trial.optimized(i));
}

void check_sharing(Trial& trial) {
  for (const std::size_t i : trial.decided_inputs()) {
    const reference::Evaluated& expected = trial.expected(i);
    std::vector<Var> entered = expected.journal.entered;
    std::ranges::sort(entered);
    if (std::ranges::adjacent_find(entered) != entered.end())
      trial.disagree(failure_kinds::extra_call, i, "each thunk is evaluated once",
                     "the reference evaluates one twice");
    // The reference enters each thunk once, so whoever enters those of a term more often repeats
    // one.
    std::map<Span, std::pair<std::size_t, std::size_t>> counts;
    for (const Span it : expected.run.forced) ++counts[it].first;
    for (const Span it : trial.optimized(i).forced) ++counts[it].second;
    for (const auto& [span, count] : counts) {
      if (count.first == 0 || count.second <= count.first) continue;
      trial.disagree(failure_kinds::extra_call, i,
                     fmt::format("evaluations of {}: {}", trial.describe(span), count.first),
                     std::to_string(count.second));
      break;
    }
  }
}

void check_backtracking(Trial& trial) {
  const optimized::Bytecode bytecode =
      trial.implementation.compile(trial.program(), {.node_budget = 0, .notes_thunks = true});
  for (const std::size_t i : trial.decided_inputs()) {
    const Run actual =
        optimized::run(trial.program(), bytecode, i, trial.types().inputs[i], {trial.fuel + 10});
    if (trial.compare_results(i, actual)) trial.compare_forcing(i, actual);
  }
}

// The rules substitute without sharing, so only results are kept, and a black hole may be a loop.
void check_reductions(Trial& trial) {
  std::uint64_t draws = 0;
  const auto wanted = [&](reference::Reduction rule) {
    if (trial.lot(++draws) % 4 == 0) return false;
    ++trial.report.coverage.rule_uses[reference::place_of(rule)];
    return true;
  };
  const reference::Normalized reduced =
      reference::normalize(trial.implementation.reduce(trial.program(), wanted));
  for (const std::size_t i : trial.decided_inputs()) {
    const Run& expected = trial.expected(i).run;
    const auto* stuck = std::get_if<Stuck>(&expected.outcome);
    if (stuck != nullptr && stuck->cause == Stuck::Cause::BlackHole) continue;
    const Run actual =
        reference::by_natural_semantics({reduced, i, trial.types().inputs[i], {trial.fuel}}).run;
    if (const auto* exhausted = std::get_if<Exhausted>(&actual.outcome)) {
      trial.leave_undecided("reductions: " + exhausted->limit);
      continue;
    }
    ++trial.report.coverage.evaluations;
    if (without_place(expected) != without_place(actual))
      trial.disagree(failure_kinds::wrong_result, i, without_place(expected),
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

void check_trees(Trial& trial) {
  optimized::CompileOptions options;
  options.on_decision = [&](const Term& abstraction, const optimized::Plan&,
                            const optimized::Dag& dag) {
    if (dag.backtracks) return trial.leave_undecided("trees: a matching is too large for a DAG");
    if (!tested_twice(dag)) return;
    trial.disagree(failure_kinds::repeated_test, std::nullopt, "no path tests a value twice",
                   "one does in " + trial.describe(abstraction.span));
  };
  trial.implementation.compile(trial.program(), options);
}

}  // namespace matchsmith::lazy::oracles
