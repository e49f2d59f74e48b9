// Telling a target from its source by running both on the reference, with no help from the prover.
#pragma once

#include <optional>
#include <vector>

#include "generators/choices.hpp"
#include "reference/core/evaluator.hpp"

namespace matchsmith::core::oracles::smt {

// The source's inputs and the names of its `val`s, and then, wherever one of these gives a
// function, uses of that function with further arguments. `source` is valid and closed.
std::vector<ExprPtr> probes_for(const Program& source, const reference::Options& options,
                                Choices& choices);

struct Difference {
  enum class Kind {
    Unbound,  // the reference refuses the target for a free name
    Outcome,  // a result or an output differs
    Endless,  // the source gives a value or fails, and the target exhausts ample fuel or depth
  };
  Kind kind;
  std::optional<ExprPtr> probe;  // none if the definitions differ before any probe runs
};

// The first difference. `target` is valid, but may have free names. The fuel is the source's.
std::optional<Difference> find_difference(const Program& source, const Program& target,
                                          const std::vector<ExprPtr>& probes,
                                          const reference::Options& options);

}  // namespace matchsmith::core::oracles::smt
