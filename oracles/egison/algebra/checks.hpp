// The oracles of the algebra. None trusts the library, which both engines read.
#pragma once

#include "oracles/egison/oracle_set.hpp"

namespace matchsmith::egison::oracles {

// A case is for one of the three oracles that use the model.
enum class Subject { Scalars, Derivatives, Tensors };
void check_values(CaseContext& context, Subject subject);

// An expression from which the program can hide no name.
ast::Expr own_text(std::string_view text);
// Laws that are known to take few steps are broken if they meet a limit.
enum class Cost { Unknown, Small };
// `laws` gives the names of those that its arguments break, or `Nothing` if they are not what it is
// about. Nothing is asked of an input that errs.
void hold_to(const ast::Expr& laws, std::vector<ast::Expr> arguments, std::size_t input,
             CaseContext& context, Cost cost = Cost::Unknown);

void check_identities(CaseContext& context);
void check_forms(CaseContext& context);
void check_curvature(CaseContext& context);
std::vector<CaseReport> examine_with_sympy(const std::vector<const ast::Module*>& cases,
                                           const OracleConfig& config,
                                           const Implementation& implementation);
Oracle sympy_oracle();

// All of them, and the oracle of the rest of the library. Fuzz targets have none.
std::vector<Oracle> algebra_oracles();

}  // namespace matchsmith::egison::oracles
