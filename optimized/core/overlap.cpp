#include "optimized/core/overlap.hpp"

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

}  // namespace

std::optional<std::size_t> find_overlap(Context& context, const resolved::Definition& definition,
                                        const std::vector<GoalSpan>& conditions, Wanted wanted) {
  if (conditions.size() < 2) return std::nullopt;
  Workspace workspace(context, definition);
  RowLists lists(workspace, Keep::All);
  std::vector<RowsId> pending{lists.list(lower_conditions(workspace, conditions, wanted))};
  std::vector<bool> seen;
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
      if (has_values(context.heads.interval(arm->head))) pending.push_back(arm->rows);
    }
  }
  return std::nullopt;
}

}  // namespace matchsmith::core::optimized
