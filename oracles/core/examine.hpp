// The table of the core language's oracles, and the putting of a case before them.
#pragma once

#include <vector>

#include "oracles/core/trial.hpp"

namespace matchsmith::core::oracles {

std::vector<OracleInfo> oracle_table();

// `test_case` must have been parsed, since trees and clauses are told apart by their positions.
// An exception from the code under test is a disagreement of the kind `crash`.
CaseReport examine(const TestCase& test_case, const Examination& examination,
                   const StageListener& listener = {}, const Implementation& implementation = {});

// Text that was printed from a tree and does not parse is a disagreement of the kind `round-trip`.
CaseReport examine(const std::string& text, const Examination& examination,
                   const StageListener& listener = {});

}  // namespace matchsmith::core::oracles
