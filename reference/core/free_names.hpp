// The names that a piece of syntax uses and does not bind.
#pragma once

#include <functional>
#include <set>

#include "syntax/core/ast.hpp"

namespace matchsmith::core::reference {

using Names = std::set<Name>;
using NameTest = std::function<bool(const Name&)>;

// Whether some free name passes `test`.
bool mentions(const Expr& expr, const NameTest& test);
bool mentions(const Guard& guard, const NameTest& test);

Names free_names(const Expr& expr);
Names free_names(const Guard& guard);
// Those of the expressions in the pattern.
Names free_names(const Pattern& pattern);

}  // namespace matchsmith::core::reference
