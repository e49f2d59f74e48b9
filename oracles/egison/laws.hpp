// The oracles that compare runs. The last three judge inputs that are a `matchAll`.
#pragma once

#include "oracles/egison/case_context.hpp"

namespace matchsmith::egison::oracles {

void check_optimized(CaseContext& context);
void check_expectations(CaseContext& context);
void check_warnings(CaseContext& context);
void check_orders(CaseContext& context);
void check_permutation(CaseContext& context);
void check_brute_force(CaseContext& context);

// Null unless the input is a `matchAll` or a `matchAllDFS`.
const ast::expr::Match* match_all_in(const ast::Expr& input);
// The name that `expr` is, if it means the library's. Otherwise empty.
std::string_view library_name(const ast::Expr& expr, const Definitions& program);

}  // namespace matchsmith::egison::oracles
