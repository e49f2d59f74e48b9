// Type inference as in ML, without polymorphic definitions: what makes a program typed.
#pragma once

#include <optional>
#include <string>

#include "syntax/core/ast.hpp"

namespace matchsmith::core {

// Why the valid `program` is ill typed; nothing if it is well typed.
std::optional<std::string> type_error(const Program& program);

}  // namespace matchsmith::core
