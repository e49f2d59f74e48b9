// Programs from text, for tests.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/core/ast.hpp"

namespace matchsmith::core {

// Throws Refusal.
Program program_of(std::string_view definitions, const std::vector<std::string>& inputs = {});

std::string repeated(std::string_view text, std::size_t times);

}  // namespace matchsmith::core
