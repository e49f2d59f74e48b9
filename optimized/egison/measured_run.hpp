// A run of the fast engine for those who test its collector.
#pragma once

#include "optimized/egison/run.hpp"

namespace matchsmith::egison::optimized {

enum class Collecting {
  Normally,
  // Every few steps while the heap is small. It overwrites what it frees, and evaluates even the
  // shortest chains of thunks ahead of their time.
  Often
};

struct MeasuredRun {
  Run run;
  std::size_t peak_bytes;  // of the heap
  std::size_t collections;
};

MeasuredRun measured_run(const Definitions& program, const ast::Expr& expr,
                         const RunOptions& options, Collecting collecting);

}  // namespace matchsmith::egison::optimized
