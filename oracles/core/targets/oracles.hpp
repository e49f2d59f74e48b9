// The oracles of other languages' compilers. docs/targets.md describes them.
#pragma once

#include "oracles/core/panel.hpp"

namespace matchsmith::core::oracles {

std::vector<Oracle> target_oracles();

}  // namespace matchsmith::core::oracles
