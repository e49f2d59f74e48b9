// The lengths of the paths through a DAG, counted in tests.
#pragma once

#include "optimized/core/arms.hpp"
#include "optimized/core/compiler.hpp"
#include "optimized/core/dag.hpp"

namespace matchsmith::core::optimized {

// The odds of each arm come from the rows and not from the tree, so all trees of one decision are
// measured on the same inputs. docs/compiler.md gives them.
class PathMeter {
 public:
  // The DAG may still grow.
  PathMeter(Workspace& workspace, const Lowered& lowered, const Dag& dag);

  Paths from(NodeId root);

 private:
  [[nodiscard]] Paths measure(const Node& node) const;
  [[nodiscard]] double mean_below(const node::Switch& test) const;

  const Dag& dag_;
  std::unordered_map<TermId, Arms> classes_;
  Table<NodeId, Paths> paths_;
};

}  // namespace matchsmith::core::optimized
