// From the goals of a decision to one graph for each row.
#pragma once

#include <functional>
#include <map>
#include <unordered_set>

#include "optimized/core/graphs.hpp"

namespace matchsmith::core::optimized {

using GoalSpan = std::span<const resolved::Goal>;
enum class Wanted { Solved, Rejected };

struct Surroundings {
  // What a variable bound outside the decision stands for. Two variables may be one value.
  std::function<term::Input(VariableId)> input;
  // The decisions in guards and scrutinees that are known to need a tree of their own.
  std::unordered_set<resolved::Ref> branching;
};

// Where the graphs of one decision are built.
struct Workspace {
  Workspace(Context& shared, const resolved::Definition& code)
      : context(shared), definition(code), terms(shared.budget), graphs(shared, terms) {}

  Context& context;
  const resolved::Definition& definition;
  Terms terms;
  Graphs graphs;
  // The first name that the source gives a field under each constructor.
  std::map<std::pair<TermId, HeadId>, const Name*> field_names;
};

struct Lowered {
  std::vector<TermId> required;  // the attempts of the scrutinee, which no tree may leave out
  std::vector<GraphId> rows;
  bool reassigns = false;  // whether a path can assign one slot twice
};

Lowered lower_decision(Workspace& workspace, const resolved::Expr& decision,
                       Surroundings& surroundings);

// A graph for each list of goals, which accepts if they come out as wanted and binds nothing.
std::vector<GraphId> lower_conditions(Workspace& workspace, const std::vector<GoalSpan>& conditions,
                                      Wanted wanted);

}  // namespace matchsmith::core::optimized
