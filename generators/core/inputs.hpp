// The search for inputs that reach the rows of a generated program, under both readings.
#pragma once

#include <unordered_set>
#include <vector>

#include "generators/core/builder.hpp"
#include "generators/core/rows.hpp"

namespace matchsmith::core::generators {

struct Inputs {
  // Each is expected to give a value or to fail.
  std::vector<ExprPtr> sound;
  // Some that the search met, and that do the same under both readings.
  std::optional<ExprPtr> returning;
  std::optional<ExprPtr> failing;
  // One that errs, or runs for long.
  std::optional<ExprPtr> erring;
  std::unordered_set<RowId> unreached;
};

Inputs find_inputs(Choices& choices, Features features, const Draft& draft, const Types& types,
                   const Literals& literals);

}  // namespace matchsmith::core::generators
