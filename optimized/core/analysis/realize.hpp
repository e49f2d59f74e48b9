// Whether atoms, some of them negated, can all hold at once. Calls count as unrelated places.
#pragma once

#include "optimized/core/analysis/model.hpp"

namespace matchsmith::core::optimized::analysis {

// A field is tied to its parent only if the atoms say that the parent has that head. So if they
// leave that open, a refusal is still right, but a model may not be.
std::optional<Model> realize(Terms& terms, Samples& samples, const std::vector<Formula>& atoms);

}  // namespace matchsmith::core::optimized::analysis
