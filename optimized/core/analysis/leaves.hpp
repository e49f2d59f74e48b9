// Chooses values for independent places so that given terms differ and given places are in order.
#pragma once

#include <unordered_map>

#include "optimized/core/analysis/samples.hpp"

namespace matchsmith::core::optimized::analysis {

// Each side is an integer, a character, or a leaf that must hold one of the same sort.
struct Ordering {
  Term low;
  Term high;
  bool strict;
};

// The terms are built from the places of `leaves` alone.
struct LeafProblem {
  std::map<Term, Demands> leaves;
  std::vector<std::pair<Term, Term>> different;
  std::vector<Ordering> orderings;
};

using LeafValues = std::unordered_map<Term, Term>;

std::optional<LeafValues> choose_leaves(Terms& terms, Samples& samples, LeafProblem problem);

}  // namespace matchsmith::core::optimized::analysis
