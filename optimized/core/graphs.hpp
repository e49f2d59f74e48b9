// The graph of one row: its two-way tests in the order in which the rules make them, hash-consed.
// On every path, a field is used only after its parent's test and a result only after its attempt,
// unless that test or attempt has been decided already.
#pragma once

#include "optimized/core/terms.hpp"

namespace matchsmith::core::optimized {

enum class GraphId : std::uint32_t {};

namespace graph {

struct Check {
  TermId subject;
  HeadId head;
  GraphId yes;
  GraphId no;
  bool operator==(const Check&) const = default;
};
struct Assign {
  TermId slot;
  TermId value;
  GraphId next;
  bool operator==(const Assign&) const = default;
};
struct Accept {
  std::uint32_t row;
  TermId body;
  bool operator==(const Accept&) const = default;
};
// Level 0 rejects the row. Higher levels stand in for a graph that is plugged in later.
struct Reject {
  std::uint32_t level;
  bool operator==(const Reject&) const = default;
};

}  // namespace graph

struct Graph {
  std::variant<graph::Check, graph::Assign, graph::Accept, graph::Reject> form;
  bool operator==(const Graph&) const = default;
};

// Bounds on the subjects that something checks, which let a search skip most of it.
struct Subjects {
  TermId lowest{UINT32_MAX};
  TermId highest{0};

  [[nodiscard]] bool may_hold(TermId subject) const {
    return lowest <= subject && subject <= highest;
  }
  void add(Subjects other) {
    lowest = std::min(lowest, other.lowest);
    highest = std::max(highest, other.highest);
  }
};

struct GraphFacts {
  Subjects subjects;
  std::uint32_t last_phi = 0;
  std::uint32_t last_checked_phi = 0;
  std::uint32_t last_level = 0;
  bool accepts = false;  // without a check
};

// The subject's value is within `head` or, without one, within no head that is asked about.
struct Fact {
  TermId subject;
  std::optional<HeadId> head;
};

// A graph asks about `head`. Whoever knows that no earlier question has the answer yes may start
// at `from` and not at the root.
struct Question {
  HeadId head;
  GraphId from;
};

class Graphs {
 public:
  static constexpr GraphId rejected{0};

  Graphs(Context& context, Terms& terms);

  // These four decide at once whatever the terms already show.
  GraphId check(TermId subject, HeadId head, GraphId yes, GraphId no);
  GraphId equal(TermId left, TermId right, GraphId yes, GraphId no);
  GraphId assign(TermId slot, TermId value, GraphId next);
  GraphId leaf(const Graph& graph) { return intern(graph); }

  GraphId assume(GraphId id, const Fact& fact);
  GraphId substitute(GraphId id, Substitution& substitution);
  // Replaces the rejections of `level`, which must be the highest in the graph.
  GraphId plug(GraphId id, std::uint32_t level, GraphId replacement);

  void add_questions(GraphId id, TermId subject, std::vector<Question>& questions);

  // Every check in the graphs, once.
  std::vector<const graph::Check*> checks_of(std::span<const GraphId> rows);

  const Graph& operator[](GraphId id) const { return graphs_[id]; }
  [[nodiscard]] const GraphFacts& facts(GraphId id) const { return facts_[id]; }

 private:
  struct Visit {
    std::uint64_t pass = 0;
    GraphId result{};
  };

  GraphId intern(const Graph& graph);
  template <class Rewrite>
  GraphId once(GraphId id, const Rewrite& rewrite);
  template <class Rewrite>
  GraphId with_successors(GraphId id, const Rewrite& rewrite);
  GraphId assuming(GraphId id, const Fact& fact);
  GraphId substituting(GraphId id, Substitution& substitution);
  GraphId plugging(GraphId id, std::uint32_t level, GraphId replacement);
  void add_inner_questions(GraphId id, TermId subject, GraphId from,
                           std::vector<Question>& questions);

  Context& context_;
  Terms& terms_;
  Interner<GraphId, Graph> graphs_;
  Table<GraphId, GraphFacts> facts_;
  Table<GraphId, Visit> visits_;
  std::uint64_t pass_ = 0;
};

}  // namespace matchsmith::core::optimized
