// Haskell's tokens, each with the column that layout goes by.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "syntax/writer.hpp"

namespace matchsmith::lazy {

struct Token {
  enum class Kind : std::uint8_t { Variable, Constructor, Operator, Literal, Reserved, End };
  Kind kind = Kind::End;
  bool starts_line = false;
  std::uint32_t column = 0;  // from 1, with a tab stop every 8
  Span span;
  std::string_view text;

  [[nodiscard]] bool is(std::string_view reserved) const {
    return kind == Kind::Reserved && text == reserved;
  }
};

struct Lexed {
  std::vector<Token> tokens;  // the last is End
  std::vector<Comment> comments;
};

// `text` starts at `offset` of its source, and must outlive the tokens. Throws Refusal.
Lexed lex(std::string_view text, std::uint32_t offset);

}  // namespace matchsmith::lazy
