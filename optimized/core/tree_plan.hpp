// All that is known of one decision's DAG before it is written.
#pragma once

#include <memory>

#include "optimized/core/joins.hpp"

namespace matchsmith::core::optimized {

struct TreePlan {
  TreePlan(Context& context, const resolved::Definition& definition, Anchor decision)
      : workspace(context, definition), at(decision) {}

  Workspace workspace;
  Anchor at;
  Dag dag;
  Table<NodeId, Placement> placements;
  bool reassigns = false;  // whether a slot that is in scope may be assigned again before a jump
  Tree figures;
};

// For code of so many tokens. A DAG that is linear in its decision stays far below this.
constexpr std::size_t default_node_budget(std::size_t tokens) { return 4'000 + 2 * tokens; }

// Null if the DAG would pass its budget of nodes, or the steps that go with it.
std::unique_ptr<TreePlan> plan_tree(Context& context, const resolved::Definition& definition,
                                    const resolved::Expr& decision, Surroundings& surroundings);

}  // namespace matchsmith::core::optimized
