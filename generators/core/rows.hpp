// The rows of any decision, numbered alike: clauses and `default`, branches, arms and `else`.
#pragma once

#include "syntax/core/ast.hpp"

namespace matchsmith::core::generators {

// Where the body of a row is held, which tells the row from every other.
using RowId = const ExprPtr*;

// Null past the last row, and for an expression that is no decision.
inline RowId row_of(const Expr& decision, std::size_t index) {
  const auto listed = [&](const auto& rows, RowId last) {
    return index < rows.size() ? &rows[index].body : index == rows.size() ? last : nullptr;
  };
  if (const auto* ordered = as<Case>(decision)) return listed(ordered->clauses, nullptr);
  if (const auto* if_fi = as<IfFi>(decision)) return listed(if_fi->branches, nullptr);
  if (const auto* match = as<Match>(decision)) {
    return listed(match->clauses, match->fallback ? &match->fallback->body : nullptr);
  }
  if (const auto* test = as<Test>(decision)) {
    return listed(test->arms, test->otherwise ? &*test->otherwise : nullptr);
  }
  if (const auto* compare = as<Compare>(decision)) {
    return index == 0 ? &compare->equal : index == 1 ? &compare->different : nullptr;
  }
  return nullptr;
}

}  // namespace matchsmith::core::generators
