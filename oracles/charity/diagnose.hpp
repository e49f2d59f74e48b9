// What `check` says of a well-typed program.
#pragma once

#include <map>

#include "optimized/charity/code.hpp"
#include "reference/charity/infer.hpp"
#include "syntax/diagnostic.hpp"

namespace matchsmith::charity::oracles {

// The error `missing` for each abstraction that must be complete and is not, and the warning
// `unreachable` for each phrase that no input reaches.
Diagnostics diagnose(const Program& program, const reference::Typing& typing,
                     const optimized::Code& code);

// By the keys of the abstractions.
std::map<const Term*, const optimized::Decision*> decisions_in(const optimized::Code& code);

}  // namespace matchsmith::charity::oracles
