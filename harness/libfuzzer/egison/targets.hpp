// Egison's fuzz targets.
#pragma once

#include "harness/libfuzzer/target.hpp"

namespace matchsmith::egison {

FuzzTarget differential_target();
FuzzTarget text_target();

}  // namespace matchsmith::egison
