// Whether the text that `run --trace` prints is true to the derivation.
#pragma once

#include <functional>

#include "oracles/core/trial.hpp"

namespace matchsmith::core::oracles {

// Tests of the oracle put a faulty one in.
using TraceWriter = std::function<decltype(reference::write)>;

void check_traces_of(const TraceWriter& write, Trial& trial);
void check_traces(Trial& trial);

}  // namespace matchsmith::core::oracles
