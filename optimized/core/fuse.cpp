// Calls are shared one argument at a time. Where nothing shares a part, this puts it back inside
// its call: `let g = f a in let r = g b in` becomes `let r = f a b in`.
#include "optimized/core/dag.hpp"

namespace matchsmith::core::optimized {
namespace {

class Fuser {
 public:
  Fuser(const Dag& dag, const Terms& terms)
      : dag_(dag), terms_(terms), nodes_(dag.size()), uses_(terms.size()) {
    for (std::uint32_t i = 0; i < dag.size(); ++i) {
      for_each_successor(dag[NodeId{i}], [&](NodeId next) { ++nodes_[next].parents; });
      count_uses(dag[NodeId{i}]);
    }
  }

  Dag fuse() {
    rebuild(dag_.root());
    return std::move(result_);
  }

 private:
  struct NodeFacts {
    std::size_t parents = 0;
    std::optional<NodeId> rebuilt;
  };
  struct TermUses {
    std::size_t by_calls = 0;  // counted once for a call, however many nodes make it
    bool needs_name = false;
    bool is_counted = false;
  };
  // The evaluations of a run from `begin` up to the next group.
  struct Group {
    std::size_t begin;
    TermId result;
    std::optional<NodeId> failed;  // nothing if none of them can fail
  };

  void count_uses(const Node& node) {
    const auto name = [&](TermId term) { uses_[term].needs_name = true; };
    visit_cases(
        node.form, [](const node::Fail&) {},
        [&](const node::Leaf& it) { terms_.for_each_operand(it.body, name); },
        [&](const node::Switch& it) { name(it.subject); },
        [&](const node::Compare& it) { terms_.for_each_operand(it.equality, name); },
        [&](const node::Assign& it) { terms_.for_each_unknown(it.value, name); },
        [&](const node::Evaluate& it) {
          const TermId term = it.terms.back();
          if (std::exchange(uses_[term].is_counted, true)) return;
          if (is<term::Opaque>(terms_[term])) return terms_.for_each_operand(term, name);
          terms_.for_each_operand(term, [&](TermId operand) { ++uses_[operand].by_calls; });
        });
  }

  NodeId rebuild(NodeId id) {
    if (const std::optional<NodeId> rebuilt = nodes_[id].rebuilt) return *rebuilt;
    ensure_stack();
    NodeId result{};
    if (const auto* first = as<node::Evaluate>(dag_[id])) {
      result = rebuild_run(first);
    } else {
      Node copy = dag_[id];
      for_each_successor(copy, [&](NodeId& next) { next = rebuild(next); });
      result = result_.add(std::move(copy));
    }
    nodes_[id].rebuilt = result;
    return result;
  }

  // A run is a line of evaluations that no other path enters.
  NodeId rebuild_run(const node::Evaluate* link) {
    std::vector<TermId> run;
    std::vector<Group> groups;
    NodeId after{};
    while (link != nullptr) {
      Group group{run.size(), link->terms.back(), std::nullopt};
      if (terms_.can_fail(group.result)) group.failed = link->failed;
      run.push_back(group.result);
      absorb(group, groups);
      groups.push_back(group);
      after = link->next;
      link = nodes_[after].parents == 1 ? as<node::Evaluate>(dag_[after]) : nullptr;
    }
    NodeId next = rebuild(after);
    for (; !groups.empty(); groups.pop_back()) {
      const auto begin = run.begin() + static_cast<std::ptrdiff_t>(groups.back().begin);
      const NodeId failed = rebuild(groups.back().failed.value_or(Dag::failure));
      next = result_.add({node::Evaluate{{begin, run.end()}, next, failed}});
      run.erase(begin, run.end());
    }
    return next;
  }

  // Takes operands off the end of the run, last first, which keeps the order of evaluation.
  void absorb(Group& group, std::vector<Group>& groups) {
    std::vector<TermId> operands;
    terms_.for_each_operand(group.result, [&](TermId operand) { operands.push_back(operand); });
    for (; !operands.empty() && !groups.empty(); operands.pop_back()) {
      const Group& last = groups.back();
      const TermUses& uses = uses_[last.result];
      if (last.result != operands.back() || uses.needs_name || uses.by_calls != 1) continue;
      if (group.failed && last.failed && group.failed != last.failed) return;
      if (last.failed) group.failed = last.failed;
      group.begin = last.begin;
      groups.pop_back();
    }
  }

  const Dag& dag_;
  const Terms& terms_;
  Table<NodeId, NodeFacts> nodes_;
  Table<TermId, TermUses> uses_;
  Dag result_;
};

}  // namespace

Dag fuse_calls(Dag dag, const Terms& terms) {
  for (std::uint32_t i = 0; i < dag.size(); ++i) {
    const auto* first = as<node::Evaluate>(dag[NodeId{i}]);
    if (first != nullptr && is<node::Evaluate>(dag[first->next])) return Fuser(dag, terms).fuse();
  }
  return dag;
}

}  // namespace matchsmith::core::optimized
