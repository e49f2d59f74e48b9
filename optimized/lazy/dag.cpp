#include "optimized/lazy/dag.hpp"

#include <algorithm>
#include <unordered_set>

#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy::optimized {
namespace {

enum class StepId : std::uint32_t {};
enum class RowId : std::uint32_t {};
enum class MatrixId : std::uint32_t {};

// A path through the plan. One with no body fails after its steps.
struct Row {
  std::vector<StepId> steps;
  std::optional<BodyId> body;
  friend bool operator==(const Row& left, const Row& right) {
    return left.steps == right.steps && left.body == right.body;
  }
};
using Rows = std::vector<RowId>;

struct TooLarge {};

class Decider {
 public:
  Decider(const Plan& plan, std::size_t node_budget)
      : node_budget_(node_budget), work_left_(2'000'000 + 100 * plan.size) {}

  Dag run(const Branch& root) {
    Rows rows;
    std::vector<StepId> path;
    flatten(root, path, rows);
    dag_.root = decide(rows);
    return std::move(dag_);
  }

 private:
  void spend(std::size_t work) {
    if (work > work_left_ || dag_.nodes.size() > node_budget_) throw TooLarge{};
    work_left_ -= work;
  }

  RowId intern(Row row) {
    spend(row.steps.size() + 1);
    const Hash hash(row.steps, row.body.value_or(BodyId{UINT32_MAX}));
    return rows_.intern(std::move(row), hash).id;
  }

  void flatten(const Branch& branch, std::vector<StepId>& path, Rows& rows) {
    ensure_stack();
    for (const Step& step : branch.steps) {
      const Hash hash = visit_cases(
          step, [](const Test& it) { return Hash(it.place, hash_of(it.tag).value()); },
          [](const Action& it) { return hash_of(it); });
      path.push_back(steps_.intern(step, hash).id);
    }
    if (branch.branches.empty()) rows.push_back(intern({path, branch.body}));
    for (const Branch& it : branch.branches) flatten(it, path, rows);
    path.resize(path.size() - branch.steps.size());
  }

  [[nodiscard]] const Test* test_of(Place place, StepId step) const {
    const auto* test = std::get_if<Test>(&steps_[step]);
    return test != nullptr && test->place == place ? test : nullptr;
  }

  // Without the rows that can do nothing: empty ones, repeated ones, and those after a sure one.
  Rows live(const Rows& rows) {
    spend(rows.size() + 1);
    Rows kept;
    std::unordered_set<RowId> seen;
    for (const RowId id : rows) {
      const Row& row = rows_[id];
      if ((row.steps.empty() && !row.body) || !seen.insert(id).second) continue;
      kept.push_back(id);
      if (row.steps.empty()) break;
    }
    return kept;
  }

  NodeId decide(const Rows& all) {
    ensure_stack();
    const Rows rows = live(all);
    if (rows.empty()) return Dag::failure;
    const MatrixId matrix = matrices_.intern(rows, Hash(rows)).id;
    if (const auto known = decided_.find(matrix); known != decided_.end()) return known->second;
    const Row& first = rows_[rows.front()];
    const NodeId made = dag_.add(
        first.steps.empty()
            ? Node{node::Leaf{*first.body}}
            : visit_cases(
                  steps_[first.steps.front()],
                  [&](const Test& it) { return switch_on(it.place, rows); },
                  [&](const Action& it) { return perform(it, first.steps.front(), rows); }));
    return decided_[matrix] = made;
  }

  Node perform(const Action& action, StepId done, Rows rows) {
    for (RowId& id : rows) {
      Row row = rows_[id];
      std::erase(row.steps, done);
      id = intern(std::move(row));
    }
    return {node::Perform{action, decide(rows)}};
  }

  // The row, given that the place has this tag or, without one, none that the row asks about.
  RowId assuming(RowId id, Place place, const std::optional<Tag>& tag) {
    Row row{{}, rows_[id].body};
    for (const StepId step : rows_[id].steps) {
      const Test* test = test_of(place, step);
      if (test == nullptr) {
        row.steps.push_back(step);
      } else if (test->tag != tag) {
        row.body.reset();
        break;
      }
    }
    return intern(std::move(row));
  }

  Node switch_on(Place place, const Rows& rows) {
    std::vector<const Test*> asked;
    std::map<Tag, Rows> arms;
    for (const RowId id : rows) {
      const std::vector<StepId>& steps = rows_[id].steps;
      const auto step =
          std::ranges::find_if(steps, [&](StepId it) { return test_of(place, it) != nullptr; });
      asked.push_back(step == steps.end() ? nullptr : test_of(place, *step));
      if (asked.back() != nullptr) arms[asked.back()->tag];
    }
    Rows otherwise;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const RowId refuted = assuming(rows[i], place, std::nullopt);
      otherwise.push_back(refuted);
      if (asked[i] != nullptr)
        arms[asked[i]->tag].push_back(assuming(rows[i], place, asked[i]->tag));
      // Most rows vanish from the other arms, and skipping those keeps a wide switch linear.
      if (rows_[refuted].steps.empty() && !rows_[refuted].body) continue;
      spend(arms.size());
      for (auto& [tag, arm] : arms) {
        if (asked[i] == nullptr || asked[i]->tag != tag) arm.push_back(refuted);
      }
    }
    node::Switch made{place, {}, decide(otherwise)};
    for (const auto& [tag, arm] : arms) made.arms.emplace_back(tag, decide(arm));
    return {std::move(made)};
  }

  std::size_t node_budget_;
  std::size_t work_left_;
  Dag dag_;
  Interner<StepId, Step> steps_;
  Interner<RowId, Row> rows_;
  Interner<MatrixId, Rows> matrices_;
  std::unordered_map<MatrixId, NodeId> decided_;
};

NodeId add_backtracking(const Branch& branch, NodeId failed, Dag& dag) {
  ensure_stack();
  NodeId next = branch.body ? dag.add({node::Leaf{*branch.body}}) : failed;
  for (auto it = branch.branches.rbegin(); it != branch.branches.rend(); ++it)
    next = add_backtracking(*it, next, dag);
  for (auto step = branch.steps.rbegin(); step != branch.steps.rend(); ++step) {
    next = dag.add(visit_cases(
        *step,
        [&](const Test& it) {
          return Node{node::Switch{it.place, {{it.tag, next}}, failed}};
        },
        [&](const Action& it) {
          return Node{node::Perform{it, next}};
        }));
  }
  return next;
}

}  // namespace

bool operator==(const Node& left, const Node& right) {
  if (left.form.index() != right.form.index()) return false;
  return visit_cases(
      left.form, [](node::Failure) { return true; },
      [&](node::Leaf it) { return it.body == std::get<node::Leaf>(right.form).body; },
      [&](const node::Switch& it) {
        const auto& other = std::get<node::Switch>(right.form);
        return it.subject == other.subject && it.arms == other.arms &&
               it.otherwise == other.otherwise;
      },
      [&](const node::Perform& it) {
        const auto& other = std::get<node::Perform>(right.form);
        return it.action == other.action && it.next == other.next;
      });
}

std::vector<NodeId> successors(const Node& node) {
  std::vector<NodeId> all;
  visit_cases(
      node.form, [](OneOf<node::Failure, node::Leaf> auto) {},
      [&](const node::Perform& it) { all.push_back(it.next); },
      [&](const node::Switch& it) {
        for (const auto& [tag, next] : it.arms) all.push_back(next);
        all.push_back(it.otherwise);
      });
  return all;
}

NodeId Dag::add(Node node) {
  Hash hash(successors(node));
  visit_cases(
      node.form, [](node::Failure) {}, [&](node::Leaf it) { hash.add(it.body); },
      [&](const node::Switch& it) {
        hash.add(Hash(it.subject, hash_of(it.arms.front().first).value()).value());
      },
      [&](const node::Perform& it) { hash.add(hash_of(it.action).value()); });
  return nodes.intern(std::move(node), hash).id;
}

std::optional<Dag> decide(const Plan& plan, std::size_t node_budget) {
  try {
    Dag dag = Decider(plan, node_budget).run(plan.root);
    if (dag.nodes.size() <= node_budget) return dag;
  } catch (const TooLarge&) {
    return std::nullopt;
  }
  return std::nullopt;
}

Dag backtrack(const Plan& plan) {
  Dag dag;
  dag.root = add_backtracking(plan.root, Dag::failure, dag);
  dag.backtracks = true;
  return dag;
}

std::vector<NodeId> nodes_in_order(const Dag& dag) {
  std::vector<bool> is_reached(dag.nodes.size());
  is_reached[number_of(dag.root)] = true;
  std::vector<NodeId> order;
  for (std::uint32_t i = dag.nodes.size(); i-- > 0;) {
    if (!is_reached[i]) continue;
    order.push_back(NodeId{i});
    for (const NodeId next : successors(dag.nodes[NodeId{i}])) is_reached[number_of(next)] = true;
  }
  return order;
}

}  // namespace matchsmith::lazy::optimized
