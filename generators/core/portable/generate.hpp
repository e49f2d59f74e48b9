// Portable matches, for the compilers of other languages.
#pragma once

#include "generators/choices.hpp"
#include "syntax/core/portable/match.hpp"
#include "syntax/core/profiles/profile.hpp"

namespace matchsmith::core::portable {

// The profile must have a host, which can express the match.
Match random_match(Choices& choices, const Profile& profile);

}  // namespace matchsmith::core::portable
