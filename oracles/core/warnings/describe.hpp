// The words in which a user reads what an analysis found.
#pragma once

#include <string_view>

#include "syntax/core/warnings.hpp"
#include "syntax/diagnostic.hpp"

namespace matchsmith::core::oracles {

// The `kind` of the warning's diagnostic.
std::string_view kind_name(WarningKind kind);

// A diagnostic for each warning and each undecided decision, in source order. `overlap`, and
// `ambiguous` in a `match`, are errors. `program` is the one that was analyzed.
Diagnostics describe(const Analysis& analysis, const Program& program);

}  // namespace matchsmith::core::oracles
