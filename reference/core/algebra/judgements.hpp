// The two non-deterministic judgements of The Algebra of Patterns (§3.1), with every derivation.
// A value is a closed expression of constructors and literals, and patterns hold no expressions.
#pragma once

#include <utility>
#include <vector>

#include "syntax/core/ast.hpp"

namespace matchsmith::core::reference::algebra {

using Mapping = std::pair<Name, ExprPtr>;
using Substitution = std::vector<Mapping>;
using Substitutions = std::vector<Substitution>;

// Each σ with which the pattern matches the value.
Substitutions matches(const Pattern& pattern, const ExprPtr& value);

// Each σ with which it does not match.
Substitutions mismatches(const Pattern& pattern, const ExprPtr& value);

// Definition 5: the same mappings, in any order and any number of times.
bool equivalent(const Substitution& left, const Substitution& right);

// Whether each substitution of one list is equivalent to one of the other.
bool equivalent(const Substitutions& left, const Substitutions& right);

// Definition 6, for one value.
bool equivalent_on(const Pattern& left, const Pattern& right, const ExprPtr& value);

}  // namespace matchsmith::core::reference::algebra
