// Which nodes of a DAG become joins, where each is defined, and what it needs.
#pragma once

#include "optimized/core/dag.hpp"

namespace matchsmith::core::optimized {

struct Placement {
  bool is_join = false;
  // The joins that this node immediately dominates. Each can jump only to those before it.
  std::vector<NodeId> joins;
  // The terms that are used from here on and have more than one definition, in order. Any other
  // term is in scope wherever it is used.
  std::vector<TermId> needs;
};

Table<NodeId, Placement> place_joins(const Dag& dag, const Workspace& workspace);

}  // namespace matchsmith::core::optimized
