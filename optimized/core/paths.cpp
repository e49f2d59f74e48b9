#include "optimized/core/paths.hpp"

namespace matchsmith::core::optimized {

PathMeter::PathMeter(Workspace& workspace, const Lowered& lowered, const Dag& dag) : dag_(dag) {
  std::unordered_map<TermId, std::vector<HeadId>> asked;
  for (const graph::Check* check : workspace.graphs.checks_of(lowered.rows)) {
    asked[check->subject].push_back(check->head);
  }
  for (const auto& [subject, heads] : asked) {
    classes_.emplace(subject, Arms(workspace.context.heads, heads));
  }
}

Paths PathMeter::from(NodeId root) {
  while (paths_.size() < dag_.size()) paths_.add(measure(dag_[NodeId{paths_.size()}]));
  return paths_[root];
}

Paths PathMeter::measure(const Node& node) const {
  Paths paths;
  for_each_successor(node, [&](NodeId next) {
    paths.tree_size += paths_[next].tree_size;
    paths.longest = std::max(paths.longest, paths_[next].longest);
  });
  const auto either = [&](NodeId one, NodeId other) {
    return (paths_[one].mean + paths_[other].mean) / 2;
  };
  paths.mean = visit_cases(
      node.form, [](const OneOf<node::Fail, node::Leaf> auto&) { return 0.0; },
      [&](const node::Assign& it) { return paths_[it.next].mean; },
      [&](const node::Evaluate& it) {
        return it.failed == Dag::failure ? paths_[it.next].mean : either(it.next, it.failed);
      },
      [&](const node::Compare& it) { return 1 + either(it.equal, it.different); },
      [&](const node::Switch& it) { return 1 + mean_below(it); });
  if (is<node::Switch>(node) || is<node::Compare>(node)) {
    ++paths.tree_size;
    ++paths.longest;
  }
  return paths;
}

double PathMeter::mean_below(const node::Switch& test) const {
  const Arms& arms = classes_.at(test.subject);
  const auto all = static_cast<double>(arms.list().size() + 1);
  double rest = all;
  double sum = 0;
  for (const node::Arm& arm : test.arms) {
    const auto [begin, end] = arms.within(arm.head);
    const auto share = static_cast<double>(end - begin);
    sum += share * paths_[arm.next].mean;
    rest -= share;
  }
  return (sum + rest * paths_[test.otherwise].mean) / all;
}

}  // namespace matchsmith::core::optimized
