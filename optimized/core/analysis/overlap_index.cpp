#include "optimized/core/analysis/overlap_index.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <set>

namespace matchsmith::core::optimized::analysis {
namespace {

// Only so many disjunctions, one inside the other, are split into their ways.
constexpr std::size_t max_splits = 2;

// Keeps the order of numbers, and lets any two be subtracted.
std::uint64_t offset_of(std::int64_t number) {
  return static_cast<std::uint64_t>(number) ^ (std::uint64_t{1} << 63U);
}

std::pair<unsigned, Heads> label_of(const Heads& heads) {
  return {static_cast<unsigned>(std::bit_width(offset_of(heads.high) - offset_of(heads.low))),
          heads};
}

// No interval that comes before this one, and whose length has so many bits, meets `heads`.
Heads earliest_to_meet(const Heads& heads, unsigned bits) {
  const std::uint64_t longest = bits == 0 ? 0 : ~std::uint64_t{0} >> (64 - bits);
  const std::uint64_t back = std::min(longest, offset_of(heads.low));
  return Heads::only(heads.sort,
                     static_cast<std::int64_t>(static_cast<std::uint64_t>(heads.low) - back));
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
      known = known.within(test->heads);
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
      node = nodes_[node].edges[place].emplace(label_of(heads), nodes_.size()).first->second;
      if (node < nodes_.size()) continue;
      terms_.budget().spend(60);
      nodes_.emplace_back();
    }
    nodes_[node].rows.push_back(row);
  }
}

void OverlapIndex::remove(Formula formula, std::size_t row) {
  for (const Needs& needs : ways_of(formula)) {
    std::vector<Node*> path{&nodes_.front()};
    for (const auto& [place, heads] : needs) {
      path.push_back(&nodes_[path.back()->edges.at(place).at(label_of(heads))]);
    }
    terms_.budget().spend(path.back()->rows.size());
    std::erase(path.back()->rows, row);
    // An edge that leads to no row would still cost every search a step.
    for (auto need = needs.rbegin(); need != needs.rend(); ++need) {
      if (!path.back()->rows.empty() || !path.back()->edges.empty()) break;
      path.pop_back();
      Edges& edges = path.back()->edges.at(need->first);
      edges.erase(label_of(need->second));
      if (edges.empty()) path.back()->edges.erase(need->first);
    }
  }
}

// Takes the edges that meet `heads`, or all if it is null.
void OverlapIndex::follow(const Edges& edges, const Heads* heads,
                          std::vector<std::size_t>& pending) {
  terms_.budget().spend();
  if (heads == nullptr) {
    for (const auto& [label, node] : edges) pending.push_back(node);
    return;
  }
  for (auto edge = edges.begin(); edge != edges.end();) {
    const unsigned bits = edge->first.first;
    const auto end = edges.upper_bound(
        {bits, {heads->sort, heads->high, std::numeric_limits<std::int64_t>::max()}});
    for (edge = edges.lower_bound({bits, earliest_to_meet(*heads, bits)}); edge != end; ++edge) {
      terms_.budget().spend();
      if (edge->first.second.meets(*heads)) pending.push_back(edge->second);
    }
    terms_.budget().spend();
    edge = edges.lower_bound({bits + 1, Heads::only(Sort{}, Heads::every(Sort::Integer).low)});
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
