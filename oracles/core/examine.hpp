// All the core language's oracles, those that use Z3 included.
#pragma once

#include <vector>

#include "oracles/core/panel.hpp"

namespace matchsmith::core::oracles {

SolverChecks solver_checks();

// As those of a Panel that has the solver's checks.
const Panel& full_panel();
std::vector<OracleInfo> oracle_table();
CaseReport examine(const TestCase& test_case, const Examination& examination,
                   const StageListener& listener = {}, const Implementation& implementation = {});
CaseReport examine(const std::string& text, const Examination& examination,
                   const StageListener& listener = {});

}  // namespace matchsmith::core::oracles
