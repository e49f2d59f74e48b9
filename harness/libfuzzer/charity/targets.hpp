// Charity's fuzz targets.
#pragma once

#include "harness/libfuzzer/target.hpp"

namespace matchsmith::charity {

FuzzTarget differential_target();
FuzzTarget text_target();

}  // namespace matchsmith::charity
