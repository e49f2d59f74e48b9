// The lazy language's fuzz targets.
#pragma once

#include "harness/libfuzzer/target.hpp"

namespace matchsmith::lazy {

FuzzTarget differential_target();
FuzzTarget text_target();

}  // namespace matchsmith::lazy
