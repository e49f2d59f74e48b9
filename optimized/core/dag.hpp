// The decision DAG. Nodes are hash-consed, so sharing is maximal, and a node's successors have
// smaller ids than it has.
#pragma once

#include "optimized/core/lower.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized {

enum class NodeId : std::uint32_t {};

namespace node {

struct Fail {
  bool operator==(const Fail&) const = default;
};
struct Leaf {
  TermId body;  // an opaque term
  bool operator==(const Leaf&) const = default;
};
struct Arm {
  HeadId head;
  NodeId next;
  bool operator==(const Arm&) const = default;
};
struct Switch {
  TermId subject;
  std::vector<Arm> arms;
  NodeId otherwise;
  bool operator==(const Switch&) const = default;
};
// Evaluates the terms in order. All but the last are parts of the last and are used nowhere else.
struct Evaluate {
  std::vector<TermId> terms;
  NodeId next;
  NodeId failed;
  bool operator==(const Evaluate&) const = default;
};
struct Compare {
  TermId equality;
  NodeId equal;
  NodeId different;
  bool operator==(const Compare&) const = default;
};
struct Assign {
  TermId slot;
  TermId value;
  NodeId next;
  bool operator==(const Assign&) const = default;
};

}  // namespace node

struct Node {
  std::variant<node::Fail, node::Leaf, node::Switch, node::Evaluate, node::Compare, node::Assign>
      form;
  bool operator==(const Node&) const = default;
};

// `visit` takes each successor by reference, once for each edge.
template <OneOf<Node> AnyNode, class Visit>
void for_each_successor(AnyNode& from, const Visit& visit) {
  visit_cases(
      from.form, [](OneOf<node::Fail, node::Leaf> auto&) {},
      [&](OneOf<node::Switch> auto& it) {
        for (auto& arm : it.arms) visit(arm.next);
        visit(it.otherwise);
      },
      [&](OneOf<node::Evaluate> auto& it) {
        visit(it.next);
        visit(it.failed);
      },
      [&](OneOf<node::Compare> auto& it) {
        visit(it.equal);
        visit(it.different);
      },
      [&](OneOf<node::Assign> auto& it) { visit(it.next); });
}

// Every node but the failure can be reached from the root.
class Dag {
 public:
  static constexpr NodeId failure{0};

  Dag() { add({node::Fail{}}); }

  NodeId add(Node node);
  const Node& operator[](NodeId id) const { return nodes_[id]; }
  [[nodiscard]] std::uint32_t size() const { return nodes_.size(); }
  [[nodiscard]] NodeId root() const { return NodeId{size() - 1}; }

 private:
  Interner<NodeId, Node> nodes_;
};

struct Decided {
  Dag dag;
  std::vector<bool> has_leaf;  // for each row
};

// Throws TooLarge past `node_budget`.
Decided decide(Workspace& workspace, const Lowered& lowered, std::size_t node_budget = SIZE_MAX);

// The nodes before the end, if the DAG has no test and whatever fails in it fails the whole.
std::optional<std::vector<const Node*>> only_path(const Dag& dag);

// Joins each run of evaluations that can be written as one expression.
Dag fuse_calls(Dag dag, const Terms& terms);

}  // namespace matchsmith::core::optimized
