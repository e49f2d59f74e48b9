// Pattern typing, Γ; Δ ⊢ p : τ (§4.3 of The Algebra of Patterns).
#pragma once

#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "syntax/core/ast.hpp"

namespace matchsmith::core::reference::algebra {

struct SimpleType;

// True and False.
struct Boolean {
  bool operator==(const Boolean&) const = default;
};
// Pair a b.
struct Product {
  Box<SimpleType> first;
  Box<SimpleType> second;
  bool operator==(const Product&) const = default;
};
// Inl a and Inr b, which the paper writes ι₁ and ι₂.
struct Sum {
  Box<SimpleType> left;
  Box<SimpleType> right;
  bool operator==(const Sum&) const = default;
};
struct SimpleType {
  std::variant<Boolean, Product, Sum> form;
  bool operator==(const SimpleType&) const = default;
};

// Sorted by name. A name may repeat, for typing leaves that to linearity.
using Context = std::vector<std::pair<Name, SimpleType>>;

struct Contexts {
  Context even;  // Γ, bound when the pattern matches
  Context odd;   // Δ, bound when it does not
  bool operator==(const Contexts&) const = default;
};

// Nothing if the pattern does not have the type.
std::optional<Contexts> type_pattern(const Pattern& pattern, const SimpleType& type);

}  // namespace matchsmith::core::reference::algebra
