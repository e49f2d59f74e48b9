// The words of a typed case. Characters and strings are written as in the core language.
#pragma once

#include <string>
#include <vector>

#include "syntax/typed/ast.hpp"

namespace matchsmith::typed {

struct Token {
  enum class Kind { Word, Capitalized, Literal, Symbol, End };
  Kind kind;
  Span span;
  Literal literal;
};

struct Comment {
  std::uint32_t begin;
  std::string text;
  bool ends_a_line;  // of code; otherwise it has a line of its own
};

struct Lexed {
  std::vector<Token> tokens;  // the last is the end
  std::vector<Comment> comments;
};

// Throws Refusal.
Lexed lex(const Source& source, Span span);

}  // namespace matchsmith::typed
