#include "oracles/core/oracle_set.hpp"

#include "oracles/core/derivations/oracles.hpp"
#include "oracles/core/derivations/trace.hpp"
#include "oracles/core/differential/differential.hpp"
#include "oracles/core/differential/reader.hpp"
#include "oracles/core/differential/spellings.hpp"
#include "oracles/core/differential/statistics.hpp"
#include "oracles/core/differential/theorems.hpp"
#include "oracles/core/differential/variants.hpp"
#include "oracles/core/domains/audit.hpp"

namespace matchsmith::core::oracles {
namespace {

void check_comments(const OracleSet& oracle_set, CaseContext& context) {
  check_expectations(context);
  const TestCase& test_case = context.test_case();
  if (context.choice() != test_case.choice.value_or(ChoiceReading::Commit)) return;
  for (const std::string& oracle : test_case.refutes) {
    const OracleConfig again{
        {oracle}, {std::string(reading_name(context.choice()))}, context.fuel()};
    // A compiler that fails on everything would be refuted by anything.
    oracle_set.set_up(again);
    runner::require_refuted(oracle, oracle_set.examine(TestCase{test_case.program}, again),
                            context.report());
  }
}

}  // namespace

OracleSet::OracleSet(const SolverChecks& solver) {
  using namespace runner;
  add({
      {ours("round-trip", "printing a program and parsing it gives the same tree", 1,
            {takes_invalid}),
       check_round_trip, Oracle::Runs::Once},
      {ours("expectations", "the reference does what the case's comments say", 1,
            {takes_invalid, reads_comments}),
       [this](CaseContext& context) { check_comments(*this, context); }},
      {ours("acceptance", "the compiler refuses just the programs that the reference does", 1,
            {takes_invalid}),
       check_acceptance},
      {ours("compiled", "the compiled D does what the source does, both on the reference"),
       check_compiled},
      {ours("machine", "the fast evaluator does what the reference does on the compiled D"),
       check_machine},
      {ours("trees", "no path through a tree tests a location twice or repeats a call"),
       check_trees},
      {ours("statistics", "the compiler's figures are those of the trees that it wrote", 4),
       check_statistics},
      {ours("spellings", "a local gets a number only where it would hide a name", 4),
       check_spellings},
      {ours("heuristics", "every heuristic's trees pass `compiled`, `trees` and `statistics`", 8),
       check_heuristics},
      {ours("backtracking", "backtracking code is right, and linear in size", 4),
       check_backtracking},
      {ours("prove", "Z3 proves that the compiled D preserves the source on all inputs", 16,
            {finds_inputs}),
       solver.prove},
      {ours("prove-variants", "Z3 proves the same of each heuristic and of backtracking code", 256,
            {finds_inputs}),
       solver.prove_variants},
      {ours("warnings", "two analyses and brute force give the same warnings", 64, {takes_invalid}),
       solver.warnings},
      {ours("witnesses", "the solver-free warnings stand up to short runs", 2, {takes_invalid}),
       solver.witnesses},
      {ours("domains", "a second reading gives each position of a decision the same values", 4,
            {takes_invalid}),
       check_domains, Oracle::Runs::Once},
      {ours("depth", "a long row meets a limit, and never overflows the stack", 256,
            {finds_inputs}),
       solver.depth},
      {ours("vminus", "patterns do what their translation to V⁻ does"), check_vminus},
      {ours("thesis/repaired", "V⁻ does what the thesis' translation of it does, once repaired"),
       [](CaseContext& context) { check_thesis(context, std::nullopt); }},
      {ours("algebra", "`match` does what the algebra's compiler makes of it"), check_algebra},
      {ours("derivations", "each step of the reference's derivations follows its rule"),
       check_derivations},
      {ours("guard-orders", "the thesis' rules give each branch's result in some order of guards"),
       check_guard_orders},
      {ours("traces", "a printed trace shows its derivation", 64), check_traces},
      {ours("theorems", "the algebra's theorems hold of the program's patterns", 32),
       check_theorems},
  });
  for (const auto& it : reference::thesis::errata()) {
    add({{erratum(it.name, it.description),
          [kept = it.erratum](CaseContext& context) { check_thesis(context, kept); }}});
  }
  add({{reader("`fmt` and JSON"), [](std::string_view bytes) { return check_reader(bytes); }}});
  add(solver.outside);
}

}  // namespace matchsmith::core::oracles
