// The core language as the harness sees it.
#pragma once

#include "harness/language.hpp"

namespace matchsmith::core {

const Language& language();

}  // namespace matchsmith::core
