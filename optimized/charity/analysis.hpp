// Incomplete abstractions and unreachable phrases, read off the DAGs.
#pragma once

#include "optimized/charity/code.hpp"

namespace matchsmith::charity::optimized {

// Inputs that reach the failure of a DAG.
struct Gap {
  Pattern example;
  bool needs_failing_guard;  // a phrase matches them, but its body is an incomplete case term
};

// The decision may fail, and does not backtrack.
Gap gap_in(const Decision& decision, const Code& code);

// Those with no leaf, by their places among the decision's rows.
std::vector<std::size_t> unreachable_rows(const Decision& decision, const Code& code);

}  // namespace matchsmith::charity::optimized
