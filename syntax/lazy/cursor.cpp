#include "syntax/lazy/cursor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "syntax/diagnostic.hpp"

namespace matchsmith::lazy {
namespace {

bool cannot_start_item(const Token& token) {
  return token.kind == Token::Kind::End ||
         (token.kind == Token::Kind::Operator && token.text != "-" && token.text != "!") ||
         is_among(token, {"where", "in", "then", "else", "of", ")", "]", "}", "⌉", ",", "|", "`"});
}

std::string_view unsupported_feature(const Token& token) {
  static const std::map<std::string_view, std::string_view> features{
      {"class", "classes"},
      {"instance", "classes"},
      {"do", "`do` blocks"},
      {"newtype", "`newtype` declarations"},
      {"infix", "fixity declarations"},
      {"infixl", "fixity declarations"},
      {"infixr", "fixity declarations"},
      {"{", "records"}};
  const auto found = features.find(token.text);
  return token.kind == Token::Kind::Reserved && found != features.end() ? found->second : "";
}

}  // namespace

bool is_among(const Token& token, std::initializer_list<std::string_view> reserved) {
  return token.kind == Token::Kind::Reserved && std::ranges::count(reserved, token.text) > 0;
}

Cursor::Cursor(const std::vector<Token>& tokens) : tokens_(tokens), brackets_(tokens.size()) {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (!open.empty() && is_among(tokens[i], {"⇒", "▷", "⌈", "↯"}))
      brackets_[open.back()].holds_matching = true;
    if (is_among(tokens[i], {"(", "[", "{", "⌈"})) open.push_back(i);
    if (open.empty() || !is_among(tokens[i], {")", "]", "}", "⌉"})) continue;
    const std::size_t start = open.back();
    open.pop_back();
    brackets_[start].length = static_cast<std::uint32_t>(i - start);
    if (!open.empty() && brackets_[start].holds_matching && !tokens[start - 1].is("λ"))
      brackets_[open.back()].holds_matching = true;
  }
}

Token Cursor::peek(std::size_t ahead) const {
  const std::size_t index = std::min(at_ + ahead, tokens_.size() - 1);
  Token token = tokens_[index];
  if (token.starts_line && token.column <= indent_ && index != item_start_)
    token.kind = Token::Kind::End;
  return token;
}

Token Cursor::take() {
  const Token token = peek();
  if (token.kind == Token::Kind::End) expected("more");
  ++at_;
  return token;
}

bool Cursor::accept(std::string_view reserved) {
  if (!peek().is(reserved)) return false;
  ++at_;
  return true;
}

void Cursor::expect(std::string_view reserved) {
  if (!accept(reserved)) expected(fmt::format("`{}`", reserved));
}

void Cursor::expected(std::string_view what) const {
  const Token& token = tokens_[at_];
  if (const std::string_view feature = unsupported_feature(token); !feature.empty())
    refuse("syntax", token.span, fmt::format("{} are not supported", feature));
  if (token.kind == Token::Kind::End)
    refuse("syntax", token.span, fmt::format("expected {}, but the text ends", what));
  refuse("syntax", token.span,
         fmt::format("expected {}, but found `{}`{}", what, excerpt(token.text),
                     peek().kind == Token::Kind::End
                         ? ", which is not indented enough to continue the line before"
                         : ""));
}

void Cursor::block(const std::function<void()>& item) {
  const std::uint32_t outer = indent_;
  accept("{") ? braced_block(item) : aligned_block(item);
  indent_ = outer;
}

void Cursor::braced_block(const std::function<void()>& item) {
  indent_ = 0;
  do {
    if (!is_among(peek(), {";", "}"})) item();
  } while (accept(";"));
  expect("}");
}

void Cursor::aligned_block(const std::function<void()>& item) {
  if (cannot_start_item(peek())) return;
  indent_ = peek().column;
  for (bool goes_on = true; goes_on;) {
    item_start_ = at_;
    item();
    bool is_separated = false;
    while (accept(";")) is_separated = true;
    const Token& next = tokens_[at_];
    const bool is_aligned = next.starts_line && next.column == indent_;
    goes_on = !cannot_start_item(next) &&
              (is_aligned || (is_separated && peek().kind != Token::Kind::End));
  }
}

Token Cursor::first_outside_brackets(const std::function<bool(const Token&)>& stops) const {
  for (std::size_t ahead = 0;; ahead += brackets_[at_ + ahead].length + 1) {
    const Token token = peek(ahead);
    if (token.kind == Token::Kind::End || stops(token)) return token;
  }
}

}  // namespace matchsmith::lazy
