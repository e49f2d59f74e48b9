// What a value can be tested for. The paper has constructors only; a literal or a range is treated
// like a constructor without fields, except that two ranges may share values.
#pragma once

#include <compare>
#include <set>
#include <string>
#include <variant>

#include "syntax/core/ast.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::reference::algebra {

// 𝒞ⁿ
struct Constructor {
  ConName name;
  std::size_t arity;
  friend auto operator<=>(const Constructor&, const Constructor&) = default;
};

// Inclusive. An integer or character literal is an interval of one value.
struct Interval {
  RangeKind kind;
  std::int64_t low;
  std::int64_t high;
  friend auto operator<=>(const Interval&, const Interval&) = default;
};

using Head = std::variant<Constructor, Interval, std::string>;
using Heads = std::set<Head>;

// Of a constructor pattern, a literal or a range.
Head head_of(const Pattern& pattern);

// The head with `_` for each field.
PatternPtr pattern_of(const Head& head);

// Whether every value with the head `inner` has the head `outer`.
bool covers(const Head& outer, const Head& inner);

// Heads for the same values that share none: each lies inside or outside each of those given.
Heads disjoint_pieces(const Heads& heads, Budget& budget);

}  // namespace matchsmith::core::reference::algebra
