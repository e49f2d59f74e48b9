// Reading and writing literals, with Haskell's escapes.
#pragma once

#include <string>
#include <string_view>

#include "syntax/lazy/ast.hpp"

namespace matchsmith::lazy {

// `text` is a whole token, with its quotes. Throws Refusal.
ast::Literal read_literal(std::string_view text, Span span);

// As Haskell's `show` writes them.
std::string quoted(char32_t character);
std::string quoted(std::u32string_view characters);

}  // namespace matchsmith::lazy
