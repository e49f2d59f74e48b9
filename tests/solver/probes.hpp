// Telling a target from its source by running both on the reference, with no help from the prover.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generators/choices.hpp"
#include "syntax/core/ast.hpp"

namespace matchsmith::core::oracles::smt {

// The source's inputs and the names of its `val`s, and then, wherever one of these gives a
// function, uses of that function with further arguments. `source` is valid and closed.
std::vector<ExprPtr> probes_for(const Program& source, ChoiceReading choice, Choices& choices);

struct Difference {
  enum class Kind {
    Unbound,  // the reference refuses the target for a free name
    Outcome,  // a result or an output differs
    Endless,  // the source gives a value or fails, and the target exhausts ample fuel or depth
  };
  Kind kind;
  std::optional<ExprPtr> probe;  // none if the definitions differ before any probe runs
};

// The first difference. `target` is valid, but may have free names.
std::optional<Difference> find_difference(const Program& source, const Program& target,
                                          const std::vector<ExprPtr>& probes, ChoiceReading choice);

}  // namespace matchsmith::core::oracles::smt
