// The search for a run on which given formulas all hold.
#pragma once

#include "optimized/core/analysis/model.hpp"

namespace matchsmith::core::optimized::analysis {

class Search {
 public:
  explicit Search(Terms& terms) : terms_(terms), samples_(terms) {}

  // Exact, and costs nothing for formulas that the goals do not use. Throws LimitReached.
  std::optional<Model> find(std::vector<Formula> goals);

 private:
  class Attempt;

  Terms& terms_;
  Samples samples_;
  // For each node, the variable that it last had. An attempt checks that the variable is its own.
  std::vector<std::uint32_t> variables_;
};

}  // namespace matchsmith::core::optimized::analysis
