#include "syntax/lazy/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "syntax/diagnostic.hpp"
#include "syntax/lazy/names.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::lazy {
namespace {

constexpr std::array<std::string_view, 46> reserved_words{
    "case", "class", "data",   "deriving", "do",       "else", "if",     "import",
    "in",   "infix", "infixl", "infixr",   "instance", "let",  "module", "newtype",
    "of",   "then",  "type",   "where",    "_",        "..",   "::",     "=",
    "\\",   "|",     "<-",     "->",       "@",        "~",    "=>",     "(",
    ")",    "[",     "]",      "{",        "}",        ",",    ";",      "`",
    "λ",    "⇒",     "▷",      "↯",        "⌈",        "⌉"};

bool is_reserved(std::string_view text) { return std::ranges::count(reserved_words, text) > 0; }

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_letter(char c) { return is_capital(c) || (c >= 'a' && c <= 'z') || c == '_'; }
bool continues_name(char c) { return is_letter(c) || is_digit(c) || c == '\''; }

bool is_space(char32_t code) {
  return code == ' ' || (code >= '\t' && code <= '\r') || code == 0xA0 || code == 0x202F ||
         (code >= 0x2000 && code <= 0x200A) || code == 0x3000;
}

class Lexer {
 public:
  Lexer(std::string_view text, std::uint32_t offset) : text_(text), offset_(offset) {}

  Lexed run() {
    while (at_ < text_.size()) {
      // A byte that is not UTF-8 is read as Latin-1.
      const Decoded next = decode_utf8(text_.substr(at_))
                               .value_or(Decoded{static_cast<unsigned char>(text_[at_]), 1});
      if (is_space(next.code)) {
        advance_to(at_ + next.length);
      } else if (const std::size_t end = comment_end(); end > at_) {
        lexed_.comments.push_back({span_to(end), starts_line_});
        advance_to(end);
      } else {
        add_token(next);
      }
    }
    const std::uint32_t end = lexed_.tokens.empty() ? offset_ : lexed_.tokens.back().span.end;
    lexed_.tokens.push_back({.span = {end, end}});
    return std::move(lexed_);
  }

 private:
  [[nodiscard]] char at(std::size_t index) const {
    return index < text_.size() ? text_[index] : '\n';
  }

  [[nodiscard]] Span span_to(std::size_t end) const {
    return {offset_ + static_cast<std::uint32_t>(at_), offset_ + static_cast<std::uint32_t>(end)};
  }

  [[nodiscard]] std::size_t skip(std::size_t from, bool (*belongs)(char)) const {
    while (belongs(at(from))) ++from;
    return from;
  }

  void advance_to(std::size_t end) {
    constexpr std::uint32_t tab_stop = 8;
    for (; at_ < end; ++at_) {
      const char c = text_[at_];
      if (c == '\n') {
        column_ = 1;
        starts_line_ = true;
      } else if (c == '\t') {
        column_ += tab_stop - (column_ - 1) % tab_stop;
      } else if ((static_cast<unsigned char>(c) & 0xC0U) != 0x80U) {
        ++column_;
      }
    }
  }

  // Where it is if no comment starts here.
  [[nodiscard]] std::size_t comment_end() const {
    const std::size_t dashes = skip(at_, [](char c) { return c == '-'; });
    if (dashes >= at_ + 2 && !is_symbol(at(dashes)))
      return std::min(text_.find('\n', at_), text_.size());
    if (!text_.substr(at_).starts_with("{-")) return at_;
    std::size_t depth = 0;
    for (std::size_t end = at_; end < text_.size();) {
      const std::string_view two = text_.substr(end, 2);
      end += two == "{-" || two == "-}" ? 2 : 1;
      if (two == "{-") ++depth;
      if (two == "-}" && --depth == 0) return end;
    }
    refuse("syntax", span_to(at_ + 2), "this comment is never closed");
  }

  [[nodiscard]] std::size_t quoted_end() const {
    const char quote = text_[at_];
    for (std::size_t end = at_ + 1; at(end) != '\n'; ++end) {
      if (text_[end] == quote) return end + 1;
      // A gap may hold line breaks, and ends in a backslash of its own.
      if (text_[end] == '\\')
        end = std::min(text_.find_first_not_of(" \t\n", end + 1), text_.size());
    }
    refuse("syntax", span_to(at_ + 1), "this quote is not closed on its line");
  }

  [[nodiscard]] std::pair<Token::Kind, std::size_t> scan(Decoded next) const {
    using enum Token::Kind;
    std::size_t start = at_;
    if (const char after = at(at_ + prelude_qualifier.size());
        text_.substr(at_).starts_with(prelude_qualifier) &&
        (is_letter(after) || is_symbol(after))) {
      start += prelude_qualifier.size();
    }
    const char first = text_[start];
    if (is_letter(first))
      return {is_capital(first) ? Constructor : Variable, skip(start, continues_name)};
    if (is_symbol(first)) return {Operator, skip(start, is_symbol)};
    if (first == '"' || first == '\'') return {Literal, quoted_end()};
    if (is_digit(first)) {
      const std::size_t end = skip(start, continues_name);
      if (at(end) == '.' && is_digit(at(end + 1)))
        refuse("syntax", span_to(skip(end + 1, is_digit)),
               "floating-point numbers are not supported");
      return {Literal, end};
    }
    if (is_reserved(text_.substr(at_, next.length))) return {Reserved, at_ + next.length};
    refuse("syntax", span_to(at_ + next.length),
           fmt::format("the character U+{:04X} can appear only in a literal or a comment",
                       static_cast<std::uint32_t>(next.code)));
  }

  void add_token(Decoded next) {
    const auto [kind, end] = scan(next);
    const std::string_view text = text_.substr(at_, end - at_);
    lexed_.tokens.push_back({is_reserved(text) ? Token::Kind::Reserved : kind, starts_line_,
                             column_, span_to(end), text});
    advance_to(end);
    starts_line_ = false;
  }

  std::string_view text_;
  std::uint32_t offset_;
  std::size_t at_ = 0;
  std::uint32_t column_ = 1;
  bool starts_line_ = true;
  Lexed lexed_;
};

}  // namespace

Lexed lex(std::string_view text, std::uint32_t offset) { return Lexer(text, offset).run(); }

}  // namespace matchsmith::lazy
