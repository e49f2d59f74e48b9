// Decision DAGs that keep Haskell's order of forcing.
//
// There is no choice of column: the next step is always the first of the first row. What a test
// shows is then used in every row. A row that it refutes still keeps the steps before its own test
// of that place, since the rules would take them, and each may diverge.
#pragma once

#include "optimized/lazy/plan.hpp"

namespace matchsmith::lazy::optimized {

// Nodes are hash-consed, and a node's successors have smaller ids than it has.
enum class NodeId : std::uint32_t {};

namespace node {

struct Failure {};
struct Leaf {
  BodyId body;
};
struct Switch {
  Place subject;
  std::vector<std::pair<Tag, NodeId>> arms;  // in the order of their tags
  NodeId otherwise;
};
struct Perform {
  Action action;
  NodeId next;
};

}  // namespace node

struct Node {
  std::variant<node::Failure, node::Leaf, node::Switch, node::Perform> form;
  friend bool operator==(const Node& left, const Node& right);
};

// Once for each edge.
std::vector<NodeId> successors(const Node& node);

struct Dag {
  Dag() { add({node::Failure{}}); }
  NodeId add(Node node);

  static constexpr NodeId failure{0};
  Interner<NodeId, Node> nodes;
  NodeId root = failure;
  bool backtracks = false;  // and so may test a place again
};

// No path tests a place twice. Nothing if that takes more nodes than the budget, or more work than
// the plan's size allows.
std::optional<Dag> decide(const Plan& plan, std::size_t node_budget = SIZE_MAX);
// One node for each step.
Dag backtrack(const Plan& plan);

// Those that can be reached, each before its successors.
std::vector<NodeId> nodes_in_order(const Dag& dag);

}  // namespace matchsmith::lazy::optimized
