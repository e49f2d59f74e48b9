// Whether a portable match's host can say it.
#pragma once

#include "syntax/core/portable/inference.hpp"
#include "syntax/core/profiles/profile.hpp"

namespace matchsmith::core::portable {

// Throws Inexpressible. Of the features, it goes by `or`, `when` and `ranges`, which some hosts
// lack.
void require_expressible(const Match& match, Features features);

}  // namespace matchsmith::core::portable
