#include "optimized/core/overlap.hpp"

#include "optimized/core/allowance.hpp"
#include "optimized/core/rows.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::core::optimized {
namespace {

// Values with other constructors always exist, but no character is a surrogate.
bool has_values(const Interval* interval) {
  return interval == nullptr || interval->kind == RangeKind::Integers ||
         !is_surrogate(static_cast<char32_t>(interval->low)) ||
         !is_surrogate(static_cast<char32_t>(interval->high));
}

// `seen` marks the lists that are known to hold no overlap, or are being looked into.
std::optional<std::size_t> overlap_in(Workspace& workspace, RowLists& lists, RowsId all,
                                      std::vector<bool>& seen) {
  std::vector<RowsId> pending{all};
  while (!pending.empty()) {
    const RowsId rows = pending.back();
    pending.pop_back();
    seen.resize(lists.size());
    if (lists[rows].rest == RowLists::none || seen[number_of(rows)]) continue;
    seen[number_of(rows)] = true;
    const Graph& second = workspace.graphs[lists[lists[rows].rest].first];
    const auto* check = as<graph::Check>(workspace.graphs[lists[rows].first]);
    if (check == nullptr) check = as<graph::Check>(second);
    if (check == nullptr) return std::get<graph::Accept>(second.form).row;
    const Split split = lists.split(rows, check->subject);
    pending.push_back(split.otherwise);
    for (auto arm = split.arms.rbegin(); arm != split.arms.rend(); ++arm) {
      if (has_values(workspace.context.heads.interval(arm->head))) pending.push_back(arm->rows);
    }
  }
  return std::nullopt;
}

enum class Grouping { AllAtOnce, InPairs };

std::optional<std::size_t> search_overlap(Context& context, const resolved::Definition& definition,
                                          const std::vector<GoalSpan>& conditions, Wanted wanted,
                                          Grouping grouping) {
  Workspace workspace(context, definition);
  RowLists lists(workspace, Keep::All);
  const std::vector<GraphId> rows = lower_conditions(workspace, conditions, wanted);
  std::vector<bool> seen;
  if (grouping == Grouping::AllAtOnce) return overlap_in(workspace, lists, lists.list(rows), seen);
  for (std::size_t later = 1; later < rows.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      const std::array pair{rows[earlier], rows[later]};
      if (overlap_in(workspace, lists, lists.list(pair), seen)) return later;
    }
  }
  return std::nullopt;
}

}  // namespace

// Splitting all the rows at once is usually linear, but can be exponential where every pair is
// easy. So it gets about the steps that the pairs would take.
std::optional<std::size_t> find_overlap(Context& context, const resolved::Definition& definition,
                                        const std::vector<GoalSpan>& conditions, Wanted wanted) {
  if (conditions.size() < 2) return std::nullopt;
  const auto search = [&](Grouping grouping) {
    return search_overlap(context, definition, conditions, wanted, grouping);
  };
  const std::uint64_t for_pairs = 4 * steps_per_item * conditions.size() * conditions.size();
  Budget allowance(std::min(for_pairs, context.budget.left() / 2), "compiling");
  const auto found =
      attempt_within(context, allowance, [&] { return search(Grouping::AllAtOnce); });
  context.budget.spend(allowance.spent());
  return found ? *found : search(Grouping::InPairs);
}

}  // namespace matchsmith::core::optimized
