// Writes a decision DAG as D.
#pragma once

#include "optimized/core/emitter.hpp"
#include "optimized/core/joins.hpp"

namespace matchsmith::core::optimized {

struct TreePlan {
  Workspace& workspace;
  const Dag& dag;
  const Table<NodeId, Placement>& placements;
  bool reassigns;  // whether a slot that is in scope may be assigned again before a jump
  Anchor at;
};

ExprPtr write_tree(Emitter& emitter, const TreePlan& plan);

// Counts the tests, the joins, and the nodes: tests, evaluations and bodies.
Tree measure(const Dag& dag, const Table<NodeId, Placement>& placements);

}  // namespace matchsmith::core::optimized
