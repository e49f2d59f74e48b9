#include "reference/core/clause_index.hpp"

#include <limits>

#include "syntax/unicode.hpp"

namespace matchsmith::core::reference {

ClauseIndex::Interval ClauseIndex::interval_of(const Range& range) {
  using Limits = std::numeric_limits<std::int64_t>;
  if (range.kind == RangeKind::Integers) {
    return {Literal(range.low.value_or(Limits::min())),
            Literal(range.high.value_or(Limits::max()))};
  }
  return {Literal(Character{static_cast<char32_t>(range.low.value_or(0))}),
          Literal(Character{static_cast<char32_t>(range.high.value_or(max_code_point))})};
}

// Leaving out a demand is always safe, so `not` and `|` make none.
void ClauseIndex::add_demands(const Pattern& pattern, Place place, Demands& demands) {
  ensure_stack();
  if (const auto* constant = as<Constant>(pattern)) {
    demands.emplace(place, Interval{constant->value, constant->value});
  } else if (const auto* range = as<Range>(pattern)) {
    const Interval heads = interval_of(*range);
    if (heads.low <= heads.high) demands.emplace(place, heads);
  } else if (const auto* both = as<And>(pattern)) {
    add_demands(*both->left, place, demands);
    add_demands(*both->right, place, demands);
  } else if (const auto* destruct = as<Destruct>(pattern)) {
    const Head form = std::pair(destruct->constructor, destruct->fields.size());
    demands.emplace(place, Interval{form, form});
    for (std::size_t i = 0; i < destruct->fields.size(); ++i) {
      add_demands(*destruct->fields[i], 1 + fields_({place, i}), demands);
    }
  }
}

void ClauseIndex::add_alternatives(const Pattern& pattern, std::vector<Demands>& alternatives) {
  ensure_stack();
  if (const auto* either = as<Or>(pattern)) {
    add_alternatives(*either->left, alternatives);
    add_alternatives(*either->right, alternatives);
  } else {
    add_demands(pattern, 0, alternatives.emplace_back());
  }
}

void ClauseIndex::find(const Demands& demands, std::size_t node, std::set<std::size_t>& found) {
  ensure_stack();
  budget_.spend(1 + nodes_[node].patterns.size() + nodes_[node].edges.size());
  found.insert(nodes_[node].patterns.begin(), nodes_[node].patterns.end());
  for (const auto& [place, edges] : nodes_[node].edges) {
    const auto demand = demands.find(place);
    const bool is_free = demand == demands.end();
    auto edge = is_free ? edges.begin() : edges.lower_bound(demand->second.low);
    for (; edge != edges.end() && (is_free || edge->second.heads.low <= demand->second.high);
         ++edge) {
      find(demands, edge->second.node, found);
    }
  }
}

void ClauseIndex::file(const Demands& demands) {
  std::size_t node = 0;
  for (const auto& [place, heads] : demands) {
    Edges& edges = nodes_[node].edges[place];
    const auto next = edges.lower_bound(heads.low);
    if (next == edges.end() || heads.high < next->second.heads.low) {
      node = nodes_.size();
      edges.emplace(heads.high, Edge{heads, node});
      nodes_.emplace_back();
    } else if (next->second.heads == heads) {
      node = next->second.node;
    }  // else the demand is left out, so that the edges stay disjoint
  }
  std::vector<std::size_t>& filed = nodes_[node].patterns;
  if (filed.empty() || filed.back() != patterns_.size()) filed.push_back(patterns_.size());
}

std::vector<const Pattern*> ClauseIndex::add(const Pattern& pattern) {
  std::vector<Demands> alternatives;
  add_alternatives(pattern, alternatives);
  std::set<std::size_t> found;
  for (const Demands& demands : alternatives) find(demands, 0, found);
  for (const Demands& demands : alternatives) file(demands);
  patterns_.push_back(&pattern);
  std::vector<const Pattern*> earlier;
  earlier.reserve(found.size());
  for (const std::size_t index : found) earlier.push_back(patterns_[index]);
  return earlier;
}

}  // namespace matchsmith::core::reference
