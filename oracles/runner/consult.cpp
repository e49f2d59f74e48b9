#include "oracles/runner/consult.hpp"

#include <iterator>

#include "syntax/files.hpp"

namespace matchsmith::runner {
namespace {

// Those who link the library, and look only at `undecided`, see no pass either.
void fail_with(CaseReport& report, const std::string& error) {
  report.error = report.undecided = error;
}

}  // namespace

void add_to(CaseReport& report, CaseReport own) {
  std::ranges::move(own.disagreements, std::back_inserter(report.disagreements));
  std::ranges::move(own.excused, std::back_inserter(report.excused));
  leave_undecided(report, own.undecided);
  if (!own.error.empty()) fail_with(report, own.error);
  report.invalid = report.invalid || own.invalid;
  report.may_hang = report.may_hang || own.may_hang;
  Coverage& sum = report.coverage;
  const Coverage& part = own.coverage;
  sum.evaluations += part.evaluations;
  sum.reachable_clauses += part.reachable_clauses;
  sum.reached_clauses += part.reached_clauses;
  sum.rule_uses.resize(std::max(sum.rule_uses.size(), part.rule_uses.size()));
  for (std::size_t i = 0; i < part.rule_uses.size(); ++i) sum.rule_uses[i] += part.rule_uses[i];
}

OracleInfo ours(std::string name, std::string description, std::uint64_t period,
                std::initializer_list<bool OracleInfo::*> flags) {
  OracleInfo info{std::move(name), "matchsmith", std::move(description), period};
  for (const auto flag : flags) info.*flag = true;
  return info;
}

OracleInfo reader(std::string_view survives) {
  return {
      .name = "reader",
      .target = "reader",
      .description = "any bytes are refused with a diagnostic, or survive " + std::string(survives),
      .takes_invalid = true,
      .finds_inputs = true,
      .takes_bytes = true};
}

OracleInfo erratum(std::string_view name, std::string_view description) {
  return {.name = "thesis/" + std::string(name),
          .target = "thesis",
          .description = std::string(description),
          .is_erratum = true};
}

void consult(const OracleInfo& oracle, const std::string& choice, CaseReport& report,
             const std::function<void()>& check) {
  try {
    check();
  } catch (const LimitReached& limit) {
    leave_undecided(report, oracle.name + ": " + limit.what());
  } catch (const BadInput& bad) {
    // A full disk, say, is no fault of the system under test.
    fail_with(report, oracle.name + ": " + bad.what());
  } catch (const std::exception& error) {
    if (oracle.is_outside()) {
      fail_with(report, oracle.name + ": matchsmith itself failed: " + error.what());
    } else {
      differ(report, failure_kinds::crash, "no crash", std::string("exception: ") + error.what());
    }
  }
  for (Disagreement& it : report.disagreements) {
    if (!it.oracle.empty()) continue;
    it.oracle = oracle.name;
    if (it.choice.empty()) it.choice = choice;
  }
}

void consult_batch(const OracleInfo& oracle, const std::string& choice,
                   const std::vector<CaseReport*>& reports,
                   const std::function<std::vector<CaseReport>()>& check) {
  if (reports.empty()) return;
  std::vector<CaseReport> own;
  CaseReport thrown;
  consult(oracle, choice, thrown, [&] {
    std::vector<CaseReport> given = check();
    if (given.size() != reports.size()) throw BadInput("it did not report on every case");
    own = std::move(given);
  });
  own.resize(reports.size(), thrown);
  for (std::size_t i = 0; i < reports.size(); ++i)
    consult(oracle, choice, *reports[i], [&] { add_to(*reports[i], std::move(own[i])); });
}

bool differ(CaseReport& report, std::string_view kind, const std::string& expected,
            const std::string& actual, const std::string& input) {
  if (expected == actual) return false;
  report.disagreements.push_back({std::string(kind), input, expected, actual});
  return true;
}

void require_refuted(const std::string& oracle, const CaseReport& again, CaseReport& report) {
  if (!again.error.empty()) return fail_with(report, again.error);
  if (!again.disagreements.empty()) return;
  if (!again.undecided.empty()) return leave_undecided(report, again.undecided);
  differ(report, failure_kinds::wrong_result, "a counterexample to " + oracle, "no disagreement");
}

}  // namespace matchsmith::runner
