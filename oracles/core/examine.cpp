#include "oracles/core/examine.hpp"

#include <algorithm>

#include "oracles/core/differential.hpp"

namespace matchsmith::core::oracles {
namespace {

enum class Takes { AnyProgram, ValidPrograms };
enum class Runs { Once, UnderEachReading };

struct Oracle {
  OracleInfo info;
  std::function<void(Trial&)> check;
  Takes takes = Takes::ValidPrograms;
  Runs runs = Runs::UnderEachReading;
};

OracleInfo ours(std::string name, std::string description, std::uint64_t period = 1) {
  return {std::move(name), "matchsmith", std::move(description), period};
}

std::vector<Oracle> make_oracles() {
  std::vector<Oracle> table{
      {ours("round-trip", "printing a program and parsing it gives the same tree"),
       check_round_trip, Takes::AnyProgram, Runs::Once},
      {ours("expectations", "the reference does what the case's comments say"), check_expectations,
       Takes::AnyProgram},
      {ours("acceptance", "the compiler refuses just the programs that the reference does"),
       check_acceptance, Takes::AnyProgram},
      {ours("compiled", "the compiled D does what the source does, both on the reference"),
       check_compiled},
      {ours("machine", "the fast evaluator does what the reference does on the compiled D"),
       check_machine},
      {ours("trees", "no path through a tree tests a location twice or repeats a call"),
       check_trees},
      {ours("vminus", "patterns do what their translation to V⁻ does"), check_vminus},
      {ours("thesis/repaired", "V⁻ does what the thesis' translation of it does, once repaired"),
       [](Trial& trial) { check_thesis(trial, std::nullopt); }},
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
    if (oracle.takes == Takes::AnyProgram || !report.invalid) oracle.check(trial);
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

}  // namespace matchsmith::core::oracles
