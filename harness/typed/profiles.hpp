// Profiles by name.
#pragma once

#include <string_view>

#include "syntax/typed/features.hpp"

namespace matchsmith::typed {

// A name, and then any switches: `full,-or,+guards`. Throws BadInput.
Profile profile_named(std::string_view words);

}  // namespace matchsmith::typed
