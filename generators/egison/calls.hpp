// Calls of the library's functions, on small arguments that they mostly accept.
#pragma once

#include <string>

#include "generators/choices.hpp"

namespace matchsmith::egison::generators {

std::string library_call(Choices& choices);

}  // namespace matchsmith::egison::generators
