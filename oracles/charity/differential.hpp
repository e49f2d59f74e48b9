// The oracles that run a complete program in several ways.
#pragma once

#include "oracles/charity/trial.hpp"

namespace matchsmith::charity::oracles {

void check_expected_values(Trial& trial);
void check_optimized(Trial& trial);
void check_backtracking(Trial& trial);
// What it prints is read again, typed, and run by the direct semantics.
void check_translation(Trial& trial, std::optional<reference::Erratum> kept);

}  // namespace matchsmith::charity::oracles
