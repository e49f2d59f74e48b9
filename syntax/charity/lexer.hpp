// Charity's tokens.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "syntax/writer.hpp"

namespace matchsmith::charity {

struct Token {
  enum class Kind : std::uint8_t { Name, Number, Character, String, Sign, End };
  Kind kind = Kind::End;
  Span span;
  std::string text;          // of a string, its characters
  std::int32_t number = 0;   // of a number or a character
  std::uint32_t length = 0;  // of an opening bracket, the tokens up to its partner

  [[nodiscard]] bool is(std::string_view sign) const { return kind == Kind::Sign && text == sign; }
};

struct Lexed {
  std::vector<Token> tokens;  // the last is End
  std::vector<Comment> comments;
};

// `text` starts at `offset` of its source. Reading stops after `:q.`, and the rest is a comment.
// Throws Refusal.
Lexed lex(std::string_view text, std::uint32_t offset);

}  // namespace matchsmith::charity
