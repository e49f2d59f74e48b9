// Reading a program of the core language as a portable match.
#pragma once

#include "syntax/core/portable/inference.hpp"
#include "syntax/core/profiles/profile.hpp"

namespace matchsmith::core::portable {

// The program must be valid, and the profile must have a host. Of a body, only the names in it are
// kept, and which other bodies it equals. Throws Inexpressible and LimitReached.
Match from_core(const Program& program, const Profile& profile);

}  // namespace matchsmith::core::portable
