// The generator, for RapidCheck.
#pragma once

#include <rapidcheck.h>

#include "generators/lazy/generate.hpp"

namespace matchsmith::lazy::generators {

// The text of a test case.
rc::Gen<std::string> test_cases(Profile profile = Profile::Full);

}  // namespace matchsmith::lazy::generators
