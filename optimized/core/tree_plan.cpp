#include "optimized/core/tree_plan.hpp"

#include "optimized/core/allowance.hpp"
#include "optimized/core/paths.hpp"

namespace matchsmith::core::optimized {
namespace {

constexpr std::uint64_t steps_per_node = 2'000;

// Nodes are tests, evaluations and bodies.
void count_nodes(const TreePlan& plan, Tree& tree) {
  for (std::uint32_t i = 1; i < plan.dag.size(); ++i) {
    const Node& node = plan.dag[NodeId{i}];
    if (!is<node::Assign>(node)) ++tree.nodes;
    if (is<node::Switch>(node) || is<node::Compare>(node)) ++tree.tests;
    if (plan.placements[NodeId{i}].is_join) ++tree.joins;
  }
}

}  // namespace

std::unique_ptr<TreePlan> plan_tree(Context& context, const resolved::Definition& definition,
                                    const resolved::Expr& decision, Surroundings& surroundings) {
  const auto plan_within = [&](std::size_t node_budget) {
    auto plan = std::make_unique<TreePlan>(context, definition, Anchor{decision.span});
    Workspace& workspace = plan->workspace;
    Tree& tree = plan->figures;
    const Lowered lowered = lower_decision(workspace, decision, surroundings);
    Decided decided = decide(workspace, lowered, node_budget);
    tree.span = decision.span;
    const auto& rows = std::get<resolved::Decision>(decision.form).rows;
    for (std::size_t i = 0; i < decided.has_leaf.size(); ++i) {
      if (decided.has_leaf[i]) tree.reachable.push_back(rows[i].span);
    }
    plan->dag = fuse_calls(std::move(decided.dag), workspace.terms);
    plan->placements = place_joins(plan->dag, workspace);
    plan->reassigns = lowered.reassigns;
    count_nodes(*plan, tree);
    if (context.options.measure_paths) {
      tree.paths = PathMeter(workspace, lowered, plan->dag).from(plan->dag.root());
    }
    return plan;
  };
  const CompileOptions& options = context.options;
  if (options.heuristic.is_exhaustive() && !options.node_budget) return plan_within(SIZE_MAX);
  const std::size_t usual = default_node_budget(decision.extent.size());
  const std::size_t nodes = options.node_budget.value_or(usual);
  // Half of the steps are kept for the other decisions of the definition.
  Budget allowance(std::min(steps_per_node * std::max(nodes, usual), context.budget.left() / 2),
                   "compiling");
  auto plan = attempt_within(context, allowance, [&] { return plan_within(nodes); });
  context.budget.spend(allowance.spent());
  return plan ? std::move(*plan) : nullptr;
}

}  // namespace matchsmith::core::optimized
