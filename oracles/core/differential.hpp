// The oracles that compare runs and texts. Each reports to the trial.
#pragma once

#include "oracles/core/trial.hpp"
#include "reference/core/thesis/translate.hpp"

namespace matchsmith::core::oracles {

// If it has not, the case is undecided: that is for the oracle `compiled` to report.
bool has_valid_trees(Trial& trial);

// For any program.
void check_round_trip(Trial& trial);
void check_acceptance(Trial& trial);
void check_expectations(Trial& trial);

// For valid programs.
void check_compiled(Trial& trial);
void check_machine(Trial& trial);
void check_trees(Trial& trial);
void check_vminus(Trial& trial);
void check_algebra(Trial& trial);
void check_thesis(Trial& trial, std::optional<reference::thesis::Erratum> erratum);

}  // namespace matchsmith::core::oracles
