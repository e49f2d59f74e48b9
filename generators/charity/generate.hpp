// Random well-typed programs, with terms that are aimed at their patterns.
#pragma once

#include <string>

#include "generators/choices.hpp"

namespace matchsmith::charity::generators {

enum class Profile {
  Complete,  // every abstraction that must be complete is
  Full,      // a few are not, and a few programs divide by zero
};

// Source text, with no regard for layout.
std::string generate(Choices& choices, Profile profile);

}  // namespace matchsmith::charity::generators
