// What the derived forms and the roles of parameters stand for: calls of the library.
#pragma once

#include "syntax/egison/ast.hpp"

namespace matchsmith::egison {

// Each result borrows parts of what it expands, which must outlive it.
ast::Expr expansion_of(const ast::expr::Derived& derived, Span span);
// For a function that has roles.
ast::Expr expansion_of(const ast::expr::Lambda& lambda, Span span);

}  // namespace matchsmith::egison
