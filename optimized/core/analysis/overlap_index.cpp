#include "optimized/core/analysis/overlap_index.hpp"

#include <algorithm>
#include <set>

namespace matchsmith::core::optimized::analysis {
namespace {

// Only so many disjunctions, one inside the other, are split into their ways.
constexpr std::size_t max_splits = 2;

// The first of the disjoint intervals that does not lie wholly before `heads`.
auto first_from(const std::map<Heads, std::size_t>& disjoint, const Heads& heads) {
  auto edge = disjoint.lower_bound(heads);
  if (edge != disjoint.begin() && std::prev(edge)->first.meets(heads)) --edge;
  return edge;
}

}  // namespace

void OverlapIndex::add_ways(Formula formula, Needs needs, std::size_t splits,
                            std::vector<Needs>& ways) {
  terms_.budget().spend(1 + 4 * needs.size());
  const All* disjunction = nullptr;
  std::set<Formula> seen;
  for (std::vector<Formula> pending{formula}; !pending.empty();) {
    const Formula next = pending.back();
    pending.pop_back();
    terms_.budget().spend(8);
    const auto* all = std::get_if<All>(&terms_[next]);
    if (all == nullptr) {
      const std::optional<HasHead> test = terms_.head_stated_by(next);
      if (!test) continue;
      Heads& known = needs.try_emplace(test->place, test->heads).first->second;
      if (!known.meets(test->heads)) return;
      known = {known.sort, std::max(known.low, test->heads.low),
               std::min(known.high, test->heads.high)};
    } else if (is_negated(next)) {
      if (disjunction == nullptr || next == never) disjunction = all;
    } else if (seen.insert(next).second) {
      pending.insert(pending.end(), all->parts.rbegin(), all->parts.rend());
    }
  }
  if (disjunction == nullptr || splits == max_splits) return ways.push_back(std::move(needs));
  for (const Formula part : disjunction->parts) add_ways(!part, needs, splits + 1, ways);
}

// If the formula holds, the needs of one of these are met.
std::vector<OverlapIndex::Needs> OverlapIndex::ways_of(Formula formula) {
  std::vector<Needs> ways;
  add_ways(formula, {}, 0, ways);
  std::ranges::sort(ways);
  ways.erase(std::unique(ways.begin(), ways.end()), ways.end());
  return ways;
}

void OverlapIndex::add(Formula formula, std::size_t row) {
  for (const Needs& needs : ways_of(formula)) {
    std::size_t node = 0;
    for (const auto& [place, heads] : needs) {
      Edges& edges = nodes_[node].edges[place];
      const auto near = first_from(edges.disjoint, heads);
      const bool clashes =
          near != edges.disjoint.end() && near->first != heads && near->first.meets(heads);
      node = (clashes ? edges.others : edges.disjoint).emplace(heads, nodes_.size()).first->second;
      if (node < nodes_.size()) continue;
      terms_.budget().spend(60);
      nodes_.emplace_back();
    }
    nodes_[node].rows.push_back(row);
  }
}

// Takes the edges that meet `heads`, or all if it is null.
void OverlapIndex::follow(const Edges& edges, const Heads* heads,
                          std::vector<std::size_t>& pending) {
  terms_.budget().spend(1 + edges.others.size());
  for (const auto& [label, node] : edges.others) {
    if (heads == nullptr || label.meets(*heads)) pending.push_back(node);
  }
  auto edge = heads == nullptr ? edges.disjoint.begin() : first_from(edges.disjoint, *heads);
  for (; edge != edges.disjoint.end() && (heads == nullptr || edge->first.meets(*heads)); ++edge) {
    pending.push_back(edge->second);
  }
}

std::vector<std::size_t> OverlapIndex::candidates(Formula formula) {
  std::vector<std::size_t> rows;
  for (const Needs& needs : ways_of(formula)) {
    for (std::vector<std::size_t> pending{0}; !pending.empty();) {
      const Node& node = nodes_[pending.back()];
      pending.pop_back();
      terms_.budget().spend(1 + node.rows.size());
      rows.insert(rows.end(), node.rows.begin(), node.rows.end());
      for (const auto& [place, edges] : node.edges) {
        const auto need = needs.find(place);
        follow(edges, need == needs.end() ? nullptr : &need->second, pending);
      }
    }
  }
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  return rows;
}

}  // namespace matchsmith::core::optimized::analysis
