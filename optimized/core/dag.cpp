// Builds the DAG by splitting the list of rows until its first row accepts. Each list is built
// once.
#include "optimized/core/dag.hpp"

#include <cmath>

#include "optimized/core/allowance.hpp"
#include "optimized/core/chooser.hpp"
#include "optimized/core/paths.hpp"

namespace matchsmith::core::optimized {
namespace {

class Builder {
 public:
  Builder(Workspace& workspace, Decided& result, std::size_t node_budget)
      : workspace_(workspace),
        lists_(workspace, Keep::UpToAccepting),
        chooser_(workspace, lists_),
        result_(result),
        node_budget_(node_budget) {}

  void build(const Lowered& lowered) {
    RowsId rows = lists_.list(lowered.rows);
    for (const TermId attempt : lowered.required) rows = when_true(lists_.split(rows, attempt));
    if (workspace_.context.options.heuristic.is_exhaustive()) search(rows, lowered);
    NodeId root = build(rows);
    for (auto attempt = lowered.required.rbegin(); attempt != lowered.required.rend(); ++attempt) {
      root = add({node::Evaluate{workspace_.terms[*attempt].parts, root, Dag::failure}});
    }
  }

 private:
  static RowsId when_true(const Split& split) {
    return split.arms.empty() ? split.otherwise : split.arms.front().rows;
  }

  NodeId add(Node node) {
    workspace_.context.budget.spend(4 * steps_per_item);
    const NodeId id = result_.dag.add(std::move(node));
    if (!meter_ && number_of(id) > node_budget_) throw TooLarge{};
    return id;
  }

  // Builds every tree, notes the best test for each list, and throws the trees away.
  void search(RowsId rows, const Lowered& lowered) {
    meter_.emplace(workspace_, lowered, result_.dag);
    build(rows);
    meter_.reset();
    built_.clear();
    result_ = {{}, std::vector<bool>(lowered.rows.size())};
  }

  NodeId choose_and_test(RowsId rows) {
    const Heuristic& heuristic = workspace_.context.options.heuristic;
    if (!heuristic.is_exhaustive()) return test(rows, chooser_.choose(rows, heuristic.criteria()));
    if (!meter_) return test(rows, best_.at(rows));
    std::optional<std::pair<Paths, NodeId>> best;
    for (const TermId subject : chooser_.options(rows)) {
      const NodeId tree = test(rows, subject);
      const Paths paths = meter_->from(tree);
      if (best && !is_better(paths, best->first)) continue;
      best = {paths, tree};
      best_[rows] = subject;
    }
    return best->second;
  }

  static bool is_better(const Paths& one, const Paths& other) {
    constexpr double rounding = 1e-9;
    if (std::abs(one.mean - other.mean) > rounding) return one.mean < other.mean;
    return one.tree_size < other.tree_size;
  }

  NodeId build(RowsId rows) {
    if (rows == RowLists::none) return Dag::failure;
    built_.resize(lists_.size());
    if (const std::optional<NodeId> built = built_[number_of(rows)]) return *built;
    ensure_stack();
    const RowList list = lists_[rows];
    const NodeId result = visit_cases(
        workspace_.graphs[list.first].form,
        [&](const graph::Check&) { return choose_and_test(rows); },
        [&](const graph::Assign& it) {
          const NodeId next = build(lists_.list({&it.next, 1}, list.rest));
          return next == Dag::failure ? next : add({node::Assign{it.slot, it.value, next}});
        },
        [&](const graph::Accept& it) {
          result_.has_leaf[it.row] = true;
          return add({node::Leaf{it.body}});
        },
        [&](const graph::Reject&) { return build(list.rest); });
    built_[number_of(rows)] = result;
    return result;
  }

  NodeId test(RowsId rows, TermId subject) {
    const Split split = lists_.split(rows, subject);
    const Term& term = workspace_.terms[subject];
    const bool is_attempt = is<term::Attempt>(term);
    if (!is_attempt && !is<term::Equality>(term)) return branch(subject, split);
    const NodeId yes = build(when_true(split));
    const bool always_holds = is_attempt && !workspace_.terms.can_fail(term.parts[0]);
    const NodeId no = always_holds ? Dag::failure : build(split.otherwise);
    const bool is_kept = is_attempt && workspace_.context.options.keep_calls;
    if (yes == no && !is_kept) return yes;
    if (is_attempt) return add({node::Evaluate{term.parts, yes, no}});
    return add({node::Compare{subject, yes, no}});
  }

  NodeId branch(TermId subject, const Split& split) {
    node::Switch result{subject, {}, build(split.otherwise)};
    for (const Split::Arm& arm : split.arms) {
      const NodeId next = build(arm.rows);
      if (next != result.otherwise) add_arm(result.arms, {arm.head, next});
    }
    return result.arms.empty() ? result.otherwise : add({std::move(result)});
  }

  // Merges adjacent intervals that lead to one node.
  void add_arm(std::vector<node::Arm>& arms, node::Arm arm) {
    Heads& heads = workspace_.context.heads;
    if (!arms.empty() && arms.back().next == arm.next) {
      const Interval* lower = heads.interval(arms.back().head);
      const Interval* upper = heads.interval(arm.head);
      if (lower != nullptr && upper != nullptr && lower->kind == upper->kind &&
          lower->high + 1 == upper->low) {
        arms.back().head = heads.intern(Interval{lower->kind, lower->low, upper->high});
        return;
      }
    }
    arms.push_back(arm);
  }

  Workspace& workspace_;
  RowLists lists_;
  Chooser chooser_;
  Decided& result_;
  std::size_t node_budget_;
  std::optional<PathMeter> meter_;  // while searching
  std::unordered_map<RowsId, TermId> best_;
  std::vector<std::optional<NodeId>> built_;
};

}  // namespace

NodeId Dag::add(Node node) {
  Hash hash = visit_cases(
      node.form, [](const node::Fail&) { return Hash(); },
      [](const node::Leaf& it) { return Hash(it.body); },
      [](const node::Switch& it) {
        Hash heads(it.subject);
        for (const node::Arm& arm : it.arms) heads.add(arm.head);
        return heads;
      },
      [](const node::Evaluate& it) { return Hash(it.terms); },
      [](const node::Compare& it) { return Hash(it.equality); },
      [](const node::Assign& it) { return Hash(it.slot, it.value); });
  for_each_successor(node, [&](NodeId next) { hash.add(next); });
  return nodes_.intern(std::move(node), hash).id;
}

std::optional<std::vector<const Node*>> only_path(const Dag& dag) {
  std::vector<const Node*> path;
  const Node* node = &dag[dag.root()];
  while (!is<node::Leaf>(*node) && !is<node::Fail>(*node)) {
    path.push_back(node);
    const auto* evaluation = as<node::Evaluate>(*node);
    if (const auto* assignment = as<node::Assign>(*node)) {
      node = &dag[assignment->next];
    } else if (evaluation != nullptr && evaluation->failed == Dag::failure) {
      node = &dag[evaluation->next];
    } else {
      return std::nullopt;
    }
  }
  return path;
}

Decided decide(Workspace& workspace, const Lowered& lowered, std::size_t node_budget) {
  Decided result{{}, std::vector<bool>(lowered.rows.size())};
  Builder(workspace, result, node_budget).build(lowered);
  return result;
}

}  // namespace matchsmith::core::optimized
