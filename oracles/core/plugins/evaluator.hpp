// Compares what a user's evaluator prints with what the reference does.
#pragma once

#include "oracles/core/trial.hpp"

namespace matchsmith::core::oracles {

void check_evaluator(Trial& trial);

}  // namespace matchsmith::core::oracles
