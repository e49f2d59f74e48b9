#include "oracles/core/examine.hpp"

#include <fmt/format.h>

#include "oracles/core/differential.hpp"
#include "oracles/core/plugins/oracles.hpp"
#include "oracles/core/smt/prove.hpp"
#include "oracles/core/targets/oracles.hpp"
#include "oracles/core/variants.hpp"
#include "oracles/core/warnings/cross_check.hpp"
#include "oracles/core/warnings/depth.hpp"

namespace matchsmith::core::oracles {
namespace {

void check_proofs(Trial& trial) {
  if (!has_valid_trees(trial)) return;
  for (const smt::Proof& proof :
       smt::prove(trial.program(), trial.compiled()->program, {trial.choice()})) {
    if (const auto* undecided = std::get_if<smt::Undecided>(&proof.verdict)) {
      trial.leave_undecided(fmt::format("prove: {}: {}", proof.name, undecided->reason));
      continue;
    }
    trial.count_comparison();
    if (const auto* refuted = std::get_if<smt::Refuted>(&proof.verdict)) {
      std::string input = refuted->input;
      for (const auto& [name, value] : refuted->assumptions)
        input += fmt::format(", with {} = {}", name, value);
      return trial.disagree(failure_kinds::wrong_result, refuted->source, refuted->target, input);
    }
  }
}

void check_variant_proofs(Trial& trial) {
  for_each_fallback(trial, check_proofs);
  for_each_heuristic(trial, check_proofs);
}

}  // namespace

const Panel& full_panel() {
  static const Panel panel(solver_checks());
  return panel;
}

SolverChecks solver_checks() {
  SolverChecks checks{check_proofs, check_warnings, check_witnesses, check_depth};
  checks.prove_variants = check_variant_proofs;
#ifndef MATCHSMITH_NOTHING_OUTSIDE
  checks.outside = plugin_oracles();
  for (Oracle& oracle : target_oracles()) checks.outside.push_back(std::move(oracle));
#endif
  return checks;
}

std::vector<OracleInfo> oracle_table() { return full_panel().table(); }

CaseReport examine(const TestCase& test_case, const Examination& examination,
                   const StageListener& listener, const Implementation& implementation) {
  return full_panel().examine(test_case, examination, listener, implementation);
}

CaseReport examine(const std::string& text, const Examination& examination,
                   const StageListener& listener) {
  return full_panel().examine(text, examination, listener);
}

}  // namespace matchsmith::core::oracles
