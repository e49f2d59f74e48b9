// Source text as tokens. Each knows its column, by which the parser applies the layout rule.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/egison/ast.hpp"

namespace matchsmith::egison {

enum class TokenKind { Name, Keyword, Operator, Punctuation, Literal, End };

struct Token {
  TokenKind kind;
  std::string_view text;
  Span span;
  std::size_t column;
  bool is_glued;  // no space comes before it
  ast::Literal literal;
  std::size_t partner = 0;  // of an opening bracket, the index of the one that closes it
};

struct Tokens {
  std::vector<Token> tokens;  // the last is End
  std::vector<Token> comments;
};

// Spans start at `offset`. Throws Refusal.
Tokens tokenize(std::string_view text, std::uint32_t offset);

bool is_operator_name(std::string_view name);
bool is_capitalized(std::string_view name);

}  // namespace matchsmith::egison
