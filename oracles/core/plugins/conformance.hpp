// Whether a program keeps to a profile. Generators only aim at one and reduction knows none, so
// this is what spares a plug-in the forms that it lacks.
#pragma once

#include <optional>
#include <string>

#include "syntax/core/ast.hpp"
#include "syntax/core/profiles/profile.hpp"

namespace matchsmith::core::oracles {

// Those that its text shows, inputs included; in doubt, more. Never `untyped`, which takes type
// inference, nor `errors` and `wide-switches`, which are no forms.
Features features_used(const Program& program);

// What the program has that the profile lacks, such as "the feature `or`"; nothing if it conforms.
std::optional<std::string> beyond_profile(const Program& program, const Profile& profile);

}  // namespace matchsmith::core::oracles
