// The equivalences of patterns in The Algebra of Patterns (Theorems 8, 9, 12 and 13), as a table.
// Two patterns are equivalent if, on every value, they have the same sets of bindings both for
// matching and for not matching (Definition 6).
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "syntax/core/ast.hpp"

namespace matchsmith::core::reference::algebra {

enum class SideCondition {
  None,
  BothSidesLinear,  // each side is lin+ and lin−
};

// Whether every instance that meets the side condition is an equivalence under our rules.
// docs/algebra.md discusses the laws that are refuted.
enum class Standing { Holds, Refuted };

struct Sides {
  PatternPtr left;
  PatternPtr right;
};

// Laws about any constructor are stated for `P` with two fields, and `S` with one as the other.
struct Law {
  int theorem;
  std::string_view name;
  SideCondition condition;
  Standing standing;
  std::size_t subpatterns;
  Sides (*sides)(const std::vector<PatternPtr>& subpatterns);
};

std::span<const Law> laws();

}  // namespace matchsmith::core::reference::algebra
