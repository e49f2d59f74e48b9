// Egison's oracles by name.
#pragma once

#include "oracles/egison/trial.hpp"

namespace matchsmith::egison::oracles {

std::vector<OracleInfo> oracle_table();

CaseReport examine(const std::string& text, const Examination& examination,
                   const StageListener& listener = {}, const Implementation& implementation = {});

}  // namespace matchsmith::egison::oracles
