#include "oracles/core/examine.hpp"

#include <algorithm>

#include "oracles/core/audit/oracles.hpp"
#include "oracles/core/differential.hpp"
#include "oracles/core/warnings/cross_check.hpp"

namespace matchsmith::core::oracles {
namespace {

enum class Runs { Once, UnderEachReading };

struct Oracle {
  OracleInfo info;
  std::function<void(Trial&)> check;
  Runs runs = Runs::UnderEachReading;
};

OracleInfo ours(std::string name, std::string description, std::uint64_t period = 1) {
  return {std::move(name), "matchsmith", std::move(description), period};
}

OracleInfo for_any_program(OracleInfo info) {
  info.takes_invalid = true;
  return info;
}

OracleInfo from_comments(OracleInfo info) {
  info.reads_comments = true;
  return info;
}

OracleInfo on_all_inputs(OracleInfo info) {
  info.finds_inputs = true;
  return info;
}

// A case that says `# refutes: ORACLE` is a stored counterexample, which must stay one.
void check_comments(Trial& trial) {
  check_expectations(trial);
  const TestCase& test_case = trial.test_case();
  if (trial.choice() != test_case.choice.value_or(ChoiceReading::Commit)) return;
  for (const std::string& oracle : test_case.refutes) {
    const Examination again{{oracle}, {std::string(reading_name(trial.choice()))}, trial.fuel()};
    if (!examine(TestCase{test_case.program}, again).disagreements.empty()) continue;
    trial.disagree(failure_kinds::wrong_result, "a counterexample to " + oracle, "no disagreement");
  }
}

std::vector<Oracle> make_oracles() {
  std::vector<Oracle> table{
      {for_any_program(ours("round-trip", "printing a program and parsing it gives the same tree")),
       check_round_trip, Runs::Once},
      {from_comments(for_any_program(
           ours("expectations", "the reference does what the case's comments say"))),
       check_comments},
      {for_any_program(
           ours("acceptance", "the compiler refuses just the programs that the reference does")),
       check_acceptance},
      {ours("compiled", "the compiled D does what the source does, both on the reference"),
       check_compiled},
      {ours("machine", "the fast evaluator does what the reference does on the compiled D"),
       check_machine},
      {ours("trees", "no path through a tree tests a location twice or repeats a call"),
       check_trees},
      {on_all_inputs(
           ours("prove", "Z3 proves that the compiled D preserves the source on all inputs", 16)),
       check_proofs},
      {for_any_program(ours("warnings", "two analyses and brute force give the same warnings", 64)),
       check_warnings},
      {ours("vminus", "patterns do what their translation to V⁻ does"), check_vminus},
      {ours("thesis/repaired", "V⁻ does what the thesis' translation of it does, once repaired"),
       [](Trial& trial) { check_thesis(trial, std::nullopt); }},
      {ours("algebra", "`match` does what the algebra's compiler makes of it"), check_algebra},
      {ours("derivations", "each step of the reference's derivations follows its rule"),
       check_derivations},
      {ours("guard-orders", "the thesis' rules give each branch's result in some order of guards"),
       check_guard_orders},
  };
  for (const auto& printed : reference::thesis::errata()) {
    table.push_back(
        {{"thesis/" + std::string(printed.name), "thesis", std::string(printed.description)},
         [erratum = printed.erratum](Trial& trial) { check_thesis(trial, erratum); }});
  }
  return table;
}

const std::vector<Oracle>& oracles() {
  static const std::vector<Oracle> table = make_oracles();
  return table;
}

void consult(const Oracle& oracle, Trial& trial, CaseReport& report) {
  try {
    report.invalid = !trial.errors().empty();
    if (oracle.info.takes_invalid || !report.invalid) oracle.check(trial);
  } catch (const LimitReached& limit) {
    trial.leave_undecided(oracle.info.name + ": " + limit.what());
  } catch (const std::exception& error) {
    trial.disagree(failure_kinds::crash, "no crash", std::string("exception: ") + error.what());
  }
}

}  // namespace

std::vector<OracleInfo> oracle_table() {
  std::vector<OracleInfo> table;
  for (const Oracle& oracle : oracles()) table.push_back(oracle.info);
  return table;
}

CaseReport examine(const TestCase& test_case, const Examination& examination,
                   const StageListener& listener, const Implementation& implementation) {
  CaseReport report;
  report.inputs = test_case.program.inputs.size();
  if (test_case.program == Program{}) report.undecided = "the case is empty";
  Trial trial(test_case, implementation, examination.fuel, report);
  for (const std::string& choice : examination.choices) {
    trial.read_choice_as(reading_named(choice).value());
    for (const Oracle& oracle : oracles()) {
      const std::string& name = oracle.info.name;
      if (std::ranges::count(examination.oracles, name) == 0) continue;
      if (oracle.runs == Runs::Once && &choice != examination.choices.data()) continue;
      if (listener) listener(name, choice);
      const std::size_t before = report.disagreements.size();
      consult(oracle, trial, report);
      for (std::size_t i = before; i < report.disagreements.size(); ++i) {
        report.disagreements[i].oracle = name;
        report.disagreements[i].choice = choice;
      }
    }
    trial.count_coverage();
  }
  return report;
}

CaseReport examine(const std::string& text, const Examination& examination,
                   const StageListener& listener) {
  try {
    return examine(parse_test_case(Source("case", text)), examination, listener);
  } catch (const Refusal& refusal) {
    if (refusal.diagnostic().severity == Severity::Undecided) return {{}, refusal.what()};
    return {{{std::string(failure_kinds::round_trip), "", "a program that parses", refusal.what(),
              "round-trip", examination.choices.front()}}};
  }
}

}  // namespace matchsmith::core::oracles
