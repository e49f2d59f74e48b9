// Reduced ordered binary decision diagrams whose leaves are terms. Diagrams are shared, so two that
// select the same leaf for all values of the bits have the same id.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "oracles/smt/terms.hpp"

namespace matchsmith::smt {

enum class Diagram : std::uint32_t {};

// Names a bit. Lower levels are tested first.
using Level = std::uint32_t;

class Diagrams {
 public:
  // The leaves `no` and `yes`. A diagram with no other leaves is a condition.
  static constexpr Diagram never{0};
  static constexpr Diagram always{1};

  // Each node that is visited costs a step, so the budget bounds memory too.
  explicit Diagrams(Budget& budget);

  Diagram leaf(Term term);
  // `level` must come before all the levels of the two sides.
  Diagram branch(Level level, Diagram clear, Diagram set);
  Diagram choose(Diagram condition, Diagram then, Diagram otherwise);
  // Where the two select a pair of leaves, this selects as the diagram for that pair does.
  using ForLeaves = std::function<Diagram(Term, Term)>;
  Diagram combine(Diagram left, Diagram right, const ForLeaves& for_leaves);

  [[nodiscard]] bool is_leaf(Diagram diagram) const { return level(diagram) == leaf_level; }
  [[nodiscard]] Term term(Diagram leaf) const { return static_cast<Term>(at(leaf).clear); }
  [[nodiscard]] Level level(Diagram diagram) const { return at(diagram).level; }
  // What is left once a bit is known. The diagram must test no earlier one.
  [[nodiscard]] Diagram given(Diagram diagram, Level bit, bool is_set) const {
    const Vertex& vertex = at(diagram);
    if (vertex.level != bit) return diagram;
    return is_set ? vertex.set : vertex.clear;
  }

 private:
  static constexpr Level leaf_level = std::numeric_limits<Level>::max();

  struct Vertex {
    Level level;
    Diagram clear;  // of a leaf, its term
    Diagram set;
    bool operator==(const Vertex&) const = default;
  };
  struct Choice {
    Diagram condition = never;  // in an empty entry
    Diagram then = never;
    Diagram otherwise = never;
    Diagram result = never;
  };
  using Pairs = std::unordered_map<std::uint64_t, Diagram>;

  [[nodiscard]] const Vertex& at(Diagram diagram) const {
    return vertices_[static_cast<std::size_t>(diagram)];
  }
  Diagram intern(const Vertex& vertex);
  std::uint32_t& slot_for(const Vertex& vertex);
  Choice& entry_for(Diagram condition, Diagram then, Diagram otherwise);
  void grow();
  Diagram combine(Diagram left, Diagram right, const ForLeaves& for_leaves, Pairs& done);

  Budget& budget_;
  std::vector<Vertex> vertices_;
  std::vector<std::uint32_t> slots_;  // open addressing: one more than a vertex's index, or 0
  std::vector<Choice> choices_;       // a cache, in which a new entry replaces an old one
};

}  // namespace matchsmith::smt
