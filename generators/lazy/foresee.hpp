// What a row of patterns will do with generated inputs, as far as their text shows it.
#pragma once

#include <span>

#include "syntax/lazy/ast.hpp"

namespace matchsmith::lazy::generators {

enum class Outlook { Matches, Fails, Diverges, Unsure };

Outlook foresee(std::span<const ast::Pattern> row, std::span<const ast::Expr> values);

}  // namespace matchsmith::lazy::generators
