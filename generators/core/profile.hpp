// What a generated program may hold. The oracles need profiles too, so syntax/ defines them.
#pragma once

#include "syntax/core/profiles/profile.hpp"

namespace matchsmith::core::generators {

using core::Feature;
using core::Features;
using core::Profile;
using core::profile_named;
using core::profile_names;

}  // namespace matchsmith::core::generators
