// Stands for a matcher of your own.
#pragma once

#include <algorithm>

#include "syntax/core/ast.hpp"

using namespace matchsmith::core;

inline bool accepts(const Pattern& pattern, const Expr& value) {
  const auto* literal = as<Constant>(value);
  if (const auto* it = as<Or>(pattern))
    return accepts(*it->left, value) || accepts(*it->right, value);
  if (const auto* it = as<And>(pattern))
    return accepts(*it->left, value) && accepts(*it->right, value);
  if (const auto* it = as<Not>(pattern)) return !accepts(*it->operand, value);
  if (const auto* it = as<Constant>(pattern)) return literal != nullptr && *literal == *it;
  if (const auto* it = as<Range>(pattern)) {
    const auto* number = literal != nullptr ? std::get_if<std::int64_t>(&literal->value) : nullptr;
    return number != nullptr && it->low.value_or(*number) <= *number &&
           *number <= it->high.value_or(*number);
  }
  if (const auto* it = as<Destruct>(pattern)) {
    const auto* built = as<Construct>(value);
    return built != nullptr && built->constructor == it->constructor &&
           std::ranges::equal(it->fields, built->fields,
                              [](auto& part, auto& field) { return accepts(*part, *field); });
  }
  return !is<Absurd>(pattern);
}
