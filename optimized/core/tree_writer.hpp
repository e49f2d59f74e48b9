// Writes a decision DAG as D.
#pragma once

#include "optimized/core/emitter.hpp"
#include "optimized/core/tree_plan.hpp"

namespace matchsmith::core::optimized {

ExprPtr write_tree(Emitter& emitter, TreePlan& plan);

}  // namespace matchsmith::core::optimized
