// The syntax of dtran, the V⁻ thesis' own implementation: a subset of ours, which
// docs/plugins.md describes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "syntax/core/ast.hpp"
#include "syntax/core/profiles/profile.hpp"

namespace matchsmith::core {

// It takes time exponential in their number.
inline constexpr std::size_t most_dtran_definitions = 12;

// A program with the same results, in which the forms that dtran can express in another way are
// written in that way. It must not bind `fail`.
Program respelled_for_dtran(const Program& program, Dialect dialect);

// The definitions, and the inputs as `# input:` comments. Nothing if dtran has no syntax for some
// part. Our parser reads the text as the same tree.
std::optional<std::string> print_for_dtran(const Program& program);

}  // namespace matchsmith::core
