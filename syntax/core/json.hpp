// Programs as JSON trees, in the format that docs/formats.md describes.
#pragma once

#include <string>
#include <string_view>

#include "syntax/core/ast.hpp"

namespace matchsmith::core {

inline constexpr int json_format = 1;

// The program's definitions, on one line.
std::string to_json(const Program& program);

// No program in source syntax starts as a JSON object does.
bool looks_like_json(std::string_view text);

// The source text of the program that the file of `source` describes. Throws Refusal.
std::string text_from_json(const Source& source);

}  // namespace matchsmith::core
