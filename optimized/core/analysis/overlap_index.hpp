// Finds the earlier formulas that may hold together with a new one, by the heads that each needs.
// A clause is then judged against those alone, which keeps a table of distinct rows linear.
#pragma once

#include <deque>

#include "optimized/core/analysis/terms.hpp"

namespace matchsmith::core::optimized::analysis {

class OverlapIndex {
 public:
  explicit OverlapIndex(Terms& terms) : terms_(terms), nodes_(1) {}

  void add(Formula formula, std::size_t row);
  // Undoes an `add`.
  void remove(Formula formula, std::size_t row);

  // In order. A row that is left out is certain not to hold when `formula` does.
  std::vector<std::size_t> candidates(Formula formula);

 private:
  // Heads that some places must have.
  using Needs = std::map<Term, Heads>;
  // By the number of bits in an interval's length, which bounds how far before a given interval one
  // that meets it can start.
  using Edges = std::map<std::pair<unsigned, Heads>, std::size_t>;
  struct Node {
    std::map<Term, Edges> edges;
    std::vector<std::size_t> rows;
  };

  void add_ways(Formula formula, Needs needs, std::size_t splits, std::vector<Needs>& ways);
  std::vector<Needs> ways_of(Formula formula);
  void follow(const Edges& edges, const Heads* heads, std::vector<std::size_t>& pending);

  Terms& terms_;
  std::deque<Node> nodes_;  // a trie, whose paths take places in order
};

}  // namespace matchsmith::core::optimized::analysis
