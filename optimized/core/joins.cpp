#include "optimized/core/joins.hpp"

namespace matchsmith::core::optimized {
namespace {

// A jump would be no shorter than these.
bool is_worth_copying(const Node& node, const Terms& terms) {
  const auto* leaf = as<node::Leaf>(node);
  if (leaf == nullptr) return is<node::Fail>(node);
  const Term& body = terms[leaf->body];
  const resolved::Expr& expr = *std::get<term::Opaque>(body.form).expr;
  if (is<resolved::Mention>(expr)) {
    return body.parts.empty() || !is<term::Known>(terms[body.parts[0]]);
  }
  const auto* build = as<resolved::Build>(expr);
  return build != nullptr && build->fields.empty();
}

// The tree of dominators, grown from the root down. Shortcuts of skew-binary lengths make each
// climb logarithmic.
class Dominators {
 public:
  explicit Dominators(const Dag& dag) : links_(dag.size()) {
    links_[dag.root()] = {dag.root(), dag.root(), 0};
  }

  void set(NodeId node, NodeId parent) {
    const Link& above = links_[parent];
    const Link& further = links_[above.shortcut];
    const bool is_even = above.depth + links_[further.shortcut].depth == 2 * further.depth;
    links_[node] = {parent, is_even ? further.shortcut : parent, above.depth + 1};
  }

  [[nodiscard]] NodeId parent(NodeId node) const { return links_[node].parent; }

  [[nodiscard]] NodeId common(NodeId one, NodeId other) const {
    while (one != other) {
      if (links_[one].depth < links_[other].depth) std::swap(one, other);
      const Link& deeper = links_[one];
      const Link& higher = links_[other];
      if (deeper.depth > higher.depth) {
        one = links_[deeper.shortcut].depth < higher.depth ? deeper.parent : deeper.shortcut;
      } else {
        const bool would_meet = deeper.shortcut == higher.shortcut;
        one = would_meet ? deeper.parent : deeper.shortcut;
        other = would_meet ? higher.parent : higher.shortcut;
      }
    }
    return one;
  }

 private:
  struct Link {
    NodeId parent;
    NodeId shortcut;
    std::uint32_t depth;
  };
  Table<NodeId, Link> links_;
};

// Gives whether there is any join.
bool find_joins(const Dag& dag, const Terms& terms, Table<NodeId, Placement>& placements) {
  std::vector<std::pair<NodeId, NodeId>> edges;  // target, then source
  for (std::uint32_t i = 0; i < dag.size(); ++i) {
    for_each_successor(dag[NodeId{i}], [&](NodeId next) {
      if (!is_worth_copying(dag[next], terms)) edges.emplace_back(next, NodeId{i});
    });
  }
  // A node's sources have larger ids than it has, so their dominators are known by then.
  std::ranges::sort(edges, std::greater());
  Dominators dominators(dag);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    auto [target, source] = edges[i];
    if (i > 0 && edges[i - 1].first == target) {
      placements[target].is_join = true;
      source = dominators.common(source, dominators.parent(target));
    }
    dominators.set(target, source);
  }
  bool found = false;
  for (std::uint32_t i = 0; i < dag.size(); ++i) {
    if (!placements[NodeId{i}].is_join) continue;
    placements[dominators.parent(NodeId{i})].joins.push_back(NodeId{i});
    found = true;
  }
  return found;
}

class Liveness {
 public:
  Liveness(const Workspace& workspace, Table<NodeId, Placement>& placements)
      : context_(workspace.context),
        terms_(workspace.terms),
        placements_(placements),
        definitions_(terms_.size()) {}

  void find(const Dag& dag) {
    for (std::uint32_t i = 0; i < dag.size(); ++i) count_definitions(dag[NodeId{i}]);
    for (std::uint32_t i = 0; i < dag.size(); ++i) {
      placements_[NodeId{i}].needs = needs_of(dag[NodeId{i}]);
    }
  }

 private:
  struct Definitions {
    std::size_t of_itself = 0;
    std::size_t of_its_fields = 0;
  };

  void count_definitions(const Node& node) {
    visit_cases(
        node.form, [](const OneOf<node::Fail, node::Leaf, node::Compare> auto&) {},
        [&](const node::Switch& it) {
          for (const node::Arm& arm : it.arms) {
            if (context_.heads.arity(arm.head) > 0) ++definitions_[it.subject].of_its_fields;
          }
        },
        [&](const node::Evaluate& it) {
          for (const TermId term : it.terms) ++definitions_[term].of_itself;
        },
        [&](const node::Assign& it) { ++definitions_[it.slot].of_itself; });
  }

  std::vector<TermId> needs_of(const Node& node) {
    std::vector<TermId> needs;
    for_each_successor(node, [&](NodeId next) {
      needs.insert(needs.end(), placements_[next].needs.begin(), placements_[next].needs.end());
    });
    const auto use = [&](TermId id) {
      const Term& term = terms_[id];
      const std::size_t definitions = is<term::Field>(term)
                                          ? definitions_[term.parts[0]].of_its_fields
                                          : definitions_[id].of_itself;
      if (definitions > 1) needs.push_back(id);
    };
    visit_cases(
        node.form, [](const node::Fail&) {},
        [&](const node::Leaf& it) { terms_.for_each_operand(it.body, use); },
        [&](const node::Compare& it) { terms_.for_each_operand(it.equality, use); },
        [&](const node::Switch& it) {
          std::erase_if(needs, [&](TermId id) {
            return is<term::Field>(terms_[id]) && terms_[id].parts[0] == it.subject;
          });
          use(it.subject);
        },
        [&](const node::Evaluate& it) {
          for (auto term = it.terms.rbegin(); term != it.terms.rend(); ++term) {
            std::erase(needs, *term);
            terms_.for_each_operand(*term, use);
          }
        },
        [&](const node::Assign& it) {
          std::erase(needs, it.slot);
          terms_.for_each_unknown(it.value, use);
        });
    context_.budget.spend(needs.size());
    std::ranges::sort(needs);
    needs.erase(std::unique(needs.begin(), needs.end()), needs.end());
    return needs;
  }

  Context& context_;
  const Terms& terms_;
  Table<NodeId, Placement>& placements_;
  Table<TermId, Definitions> definitions_;
};

}  // namespace

Table<NodeId, Placement> place_joins(const Dag& dag, const Workspace& workspace) {
  Table<NodeId, Placement> placements(dag.size());
  if (find_joins(dag, workspace.terms, placements)) Liveness(workspace, placements).find(dag);
  return placements;
}

}  // namespace matchsmith::core::optimized
