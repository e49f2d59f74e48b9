#include "optimized/charity/code.hpp"

#include <set>

namespace matchsmith::charity::optimized {

std::vector<NodeId> successors(const Node& node) {
  using Nodes = std::vector<NodeId>;
  return visit_cases(
      node, [](OneOf<node::Failure, node::Leaf> auto) { return Nodes(); },
      [](node::Try it) { return Nodes{it.failed}; },
      [](const node::Fetch& it) { return Nodes{it.next}; },
      [](const node::Switch& it) { return it.arms; },
      [](const node::Less& it) {
        return Nodes{it.below, it.other};
      });
}

std::vector<NodeId> nodes_from(NodeId root, const Code& code) {
  std::vector<NodeId> order;
  for (std::set<NodeId, std::greater<>> open{root}; !open.empty(); open.erase(open.begin())) {
    order.push_back(*open.begin());
    for (const NodeId next : successors(code.nodes[order.back()])) open.insert(next);
  }
  return order;
}

}  // namespace matchsmith::charity::optimized
