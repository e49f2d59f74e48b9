// Decides exactly, over all values, whether two patterns have a value in common.
#pragma once

#include "optimized/core/lower.hpp"

namespace matchsmith::core::optimized {

// If one value makes two of the conditions come out as wanted, gives the place of the later one.
// The conditions hold no expression.
std::optional<std::size_t> find_overlap(Context& context, const resolved::Definition& definition,
                                        const std::vector<GoalSpan>& conditions, Wanted wanted);

}  // namespace matchsmith::core::optimized
