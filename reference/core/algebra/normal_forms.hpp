// The three steps that normalize a pattern (§5 of The Algebra of Patterns).
#pragma once

#include <set>
#include <variant>
#include <vector>

#include "reference/core/algebra/heads.hpp"

namespace matchsmith::core::reference::algebra {

// Definition 20: `not` stands only before a name, a literal, a range or `K _ … _`.
PatternPtr nnf(const PatternPtr& pattern);

// The paper keeps the conjuncts of a product that match nothing, and they multiply.
enum class Unsatisfiable { Keep, Drop };

// Definition 23: the elementary conjuncts of a pattern in negation normal form.
std::vector<PatternPtr> dnf(const PatternPtr& pattern, Budget& budget,
                            Unsatisfiable unsatisfiable = Unsatisfiable::Keep);

struct Conjunct;

// 𝒞(K̄₁, …, K̄ₘ)
struct Positive {
  Constructor constructor;
  std::vector<Conjunct> fields;
  bool operator==(const Positive& other) const;
};
// ¬{𝒞₁, …, 𝒞ₘ}, and the literals and ranges that the value must fit.
struct Negative {
  Heads excluded;
  Heads required;
  bool operator==(const Negative&) const = default;
};
// Definition 25: {x₁, …, xₙ} & shape.
struct Conjunct {
  using Shape = std::variant<Positive, Negative, Absurd>;
  std::set<Name> names;
  Shape form;
  bool operator==(const Conjunct&) const = default;
};

// §5.3: an elementary conjunct, normalized. It keeps the matches, but not the odd names.
Conjunct norm(const Pattern& conjunct, Budget& budget);

// All three steps, dropping unsatisfiable products on the way.
std::vector<Conjunct> normalize(const PatternPtr& pattern, Budget& budget);

}  // namespace matchsmith::core::reference::algebra
