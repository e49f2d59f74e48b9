// The oracles that set the two semantics and the fast machine against each other.
#pragma once

#include "oracles/lazy/trial.hpp"

namespace matchsmith::lazy::oracles {

void check_expectations(Trial& trial);
void check_machine(Trial& trial);
void check_optimized(Trial& trial);
void check_forcing(Trial& trial);
void check_sharing(Trial& trial);
void check_backtracking(Trial& trial);
void check_reductions(Trial& trial);
void check_trees(Trial& trial);

// A place that some path tests twice.
std::optional<optimized::Place> tested_twice(const optimized::Dag& dag);

}  // namespace matchsmith::lazy::oracles
