// The generator, for RapidCheck.
#pragma once

#include <rapidcheck.h>

#include "generators/egison/generate.hpp"

namespace matchsmith::egison::generators {

// The text of a test case.
rc::Gen<std::string> test_cases(Profile profile = Profile::Full);

}  // namespace matchsmith::egison::generators
