// Which clauses of a `match` are worth asking about overlap. Two patterns that demand different
// heads at one place have no value in common, and most pairs in a large `match` are like that.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <utility>
#include <variant>
#include <vector>

#include "syntax/core/ast.hpp"
#include "syntax/limits.hpp"
#include "syntax/numbering.hpp"

namespace matchsmith::core::reference {

class ClauseIndex {
 public:
  explicit ClauseIndex(Budget& budget) : budget_(budget), nodes_(1) {}

  // Adds a pattern, and gives the earlier ones that may share a value with it, in order.
  std::vector<const Pattern*> add(const Pattern& pattern);

 private:
  using Head = std::variant<Literal, std::pair<ConName, std::size_t>>;
  struct Interval {
    Head low;
    Head high;
    bool operator==(const Interval&) const = default;
  };
  // 0 is the whole value, and the others number a place with the index of a field in it.
  using Place = std::size_t;
  // Some of the heads that a value must have if it is to match.
  using Demands = std::map<Place, Interval>;

  struct Edge {
    Interval heads;
    std::size_t node;
  };
  using Edges = std::map<Head, Edge>;  // disjoint, by their high ends
  // A pattern is filed at the end of a path of its own demands.
  struct Node {
    std::map<Place, Edges> edges;
    std::vector<std::size_t> patterns;
  };

  static Interval interval_of(const Range& range);
  void add_demands(const Pattern& pattern, Place place, Demands& demands);
  void add_alternatives(const Pattern& pattern, std::vector<Demands>& alternatives);
  void find(const Demands& demands, std::size_t node, std::set<std::size_t>& found);
  void file(const Demands& demands);

  Budget& budget_;
  Numbering<Place, std::pair<Place, std::size_t>> fields_;
  std::vector<Node> nodes_;
  std::vector<const Pattern*> patterns_;
};

}  // namespace matchsmith::core::reference
