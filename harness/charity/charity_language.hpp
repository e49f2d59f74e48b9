// Charity, as the harness sees it.
#pragma once

#include "harness/language.hpp"

namespace matchsmith::charity {

const Language& language();

}  // namespace matchsmith::charity
