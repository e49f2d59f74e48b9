// Whether any path through a decision tree does the same work twice.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "syntax/core/ast.hpp"

namespace matchsmith::core::oracles {

// Describes a location that some path tests twice, or a call or comparison that it repeats; nothing
// if there is none. A tree is made of the adjacent nodes of D that carry one of the spans `trees`.
// Locations are followed through fields, `let` and the parameters of joins. Throws LimitReached.
std::optional<std::string> find_repeat(const Program& program, const std::set<Span>& trees);

}  // namespace matchsmith::core::oracles
