// The tokens of the core language.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "syntax/core/ast.hpp"
#include "syntax/source.hpp"

namespace matchsmith::core {

// The words `match`, `test`, `join`, `jump`, `data`, `not`, `absurd` and `default` are Word tokens:
// a program written for dtran may use them as names, so the parser decides.
enum class TokenKind : std::uint8_t {
  Word,
  QuotedWord,
  Constructor,
  Integer,
  Character,
  String,
  Val,
  If,
  Fi,
  Then,
  Else,
  Case,
  Of,
  When,
  Let,
  In,
  Unless,
  Backslash,
  ExistsSign,
  NotSign,
  Box,
  Arrow,
  FatArrow,
  LeftArrow,
  Equals,
  Bar,
  Ampersand,
  Comma,
  Semicolon,
  Dot,
  DotDot,
  Open,
  Close,
  End,
};

struct Token {
  TokenKind kind;
  Span span;
};

struct Comment {
  Span span;       // from the '#' to the end of the line
  bool ends_line;  // code stands before it on its line
};

struct Lexed {
  std::vector<Token> tokens;  // the last is End
  std::vector<Comment> comments;
};

// Throws Refusal.
Lexed lex(const Source& source, Span span);

// The value of an Integer, Character or String token. Throws Refusal.
Literal literal_of(const Source& source, const Token& token);

// The inverse of literal_of.
std::string spell(const Literal& literal);
std::string spell(const Range& range);

// Whether `text` is exactly one token of this kind.
bool is_single_token(std::string_view text, TokenKind kind);

}  // namespace matchsmith::core
