// From λPMC to the code of the fast machine, with a decision DAG for each matching.
#pragma once

#include <functional>

#include "optimized/lazy/bytecode.hpp"
#include "optimized/lazy/dag.hpp"

namespace matchsmith::lazy::optimized {

struct CompileOptions {
  // A matching whose DAG needs more becomes backtracking code.
  std::size_t node_budget = SIZE_MAX;
  // Whether runs report the thunks that they force.
  bool notes_thunks = false;
  // Sees each matching's plan before it is decided, and may change it.
  std::function<void(Plan&)> on_plan;
  std::function<void(const Term& abstraction, const Plan&, const Dag&)> on_decision;
};

// Throws LimitReached.
Bytecode compile(const Program& program, const CompileOptions& options = {});

}  // namespace matchsmith::lazy::optimized
