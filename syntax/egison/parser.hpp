// Reads Egison. These functions throw Refusal at the first error.
#pragma once

#include <string_view>

#include "syntax/egison/ast.hpp"

namespace matchsmith::egison {

// Spans start at `offset`.
ast::Module parse_module(std::string_view text, std::uint32_t offset = 0);
// With the operators that `module` declares.
ast::Expr parse_expression(std::string_view text, std::uint32_t offset, const ast::Module& module);

}  // namespace matchsmith::egison
