// The oracles of the algebra. None trusts the library, which both engines read.
#pragma once

#include "oracles/egison/oracle_set.hpp"

namespace matchsmith::egison::oracles {

// A case is for one of the three oracles that use the model.
enum class Subject { Scalars, Derivatives, Tensors };
void check_values(CaseContext& context, Subject subject);

void check_forms(CaseContext& context);
void check_curvature(CaseContext& context);
std::vector<CaseReport> examine_with_sympy(const std::vector<const ast::Module*>& cases,
                                           const OracleConfig& config,
                                           const Implementation& implementation);
Oracle sympy_oracle();

// All of them. Fuzz targets have none.
std::vector<Oracle> algebra_oracles();

}  // namespace matchsmith::egison::oracles
