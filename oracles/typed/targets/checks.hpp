// The two oracles of a compiler that has an adapter. Each adds to the items' reports, and throws
// BadInput for a fault of the adapter or of the set-up.
#pragma once

#include "oracles/typed/targets/batch.hpp"

namespace matchsmith::typed::oracles {

// The compiled code takes the reference's clause, with its bindings, on each back end.
void check_results(Target& target, const ExternalConfig& outside, std::vector<Item> items);

// The compiler's missing cases, unused clauses and unused alternatives are exact.
void check_diagnostics(Target& target, const ExternalConfig& outside, std::vector<Item> items);

using TargetCheck = decltype(check_results);

}  // namespace matchsmith::typed::oracles
