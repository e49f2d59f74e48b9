// The oracles of syntax/typed/trusted, which the reference, the generator, the analyses and the
// adapters' requests all share. Each holds it to a second reading of docs/typed.md.
#pragma once

#include "oracles/report.hpp"
#include "syntax/typed/trusted/features.hpp"

namespace matchsmith::typed::oracles::audit {

using PartTypes = std::function<decltype(part_types)>;

// The case is well typed. The argument before the report is what is under test.
void audit_types(const Case& test_case, const Dialect& dialect, const PartTypes& tested,
                 CaseReport& report);
void audit_features(const Case& test_case, const Dialect& dialect, const Features& tested,
                    CaseReport& report);
void audit_json(const Case& test_case, const std::string& tested, CaseReport& report);
void audit_json_tables(const Case& test_case, CaseReport& report);

}  // namespace matchsmith::typed::oracles::audit
