#include "syntax/core/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "syntax/core/error_kinds.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::core {
namespace {

struct Spelling {
  std::string_view text;
  TokenKind kind;
};

constexpr std::array<Spelling, 19> reserved{{
    {"val", TokenKind::Val},
    {"if", TokenKind::If},
    {"fi", TokenKind::Fi},
    {"then", TokenKind::Then},
    {"else", TokenKind::Else},
    {"case", TokenKind::Case},
    {"of", TokenKind::Of},
    {"when", TokenKind::When},
    {"let", TokenKind::Let},
    {"in", TokenKind::In},
    {"unless", TokenKind::Unless},
    {"true", TokenKind::Constructor},
    {"false", TokenKind::Constructor},
    {"->", TokenKind::Arrow},
    {"=>", TokenKind::FatArrow},
    {"<-", TokenKind::LeftArrow},
    {"=", TokenKind::Equals},
    {"|", TokenKind::Bar},
    {"&", TokenKind::Ampersand},
}};

// A spelling comes before any other that is a prefix of it.
constexpr std::array<Spelling, 18> punctuation{{
    {"(", TokenKind::Open},
    {")", TokenKind::Close},
    {";", TokenKind::Semicolon},
    {",", TokenKind::Comma},
    {"\\", TokenKind::Backslash},
    {"..", TokenKind::DotDot},
    {".", TokenKind::Dot},
    {"[]", TokenKind::Box},
    {"[", TokenKind::Open},
    {"]", TokenKind::Close},
    {"{", TokenKind::Open},
    {"}", TokenKind::Close},
    {"λ", TokenKind::Backslash},
    {"∃", TokenKind::ExistsSign},
    {"¬", TokenKind::NotSign},
    {"□", TokenKind::Box},
    {"→", TokenKind::Arrow},
    {"⇒", TokenKind::FatArrow},
}};

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_small(char c) { return c >= 'a' && c <= 'z'; }
bool is_alphanumeric(char c) { return is_small(c) || is_capital(c) || is_digit(c) || c == '_'; }
bool is_word_part(char c) { return is_alphanumeric(c) || c == '\'' || c == '!' || c == '?'; }
bool is_symbol(char c) {
  return std::string_view("+-*/<>=!?%^&|~@$:").find(c) != std::string::npos;
}

bool is_wide_space(char32_t code) {
  return code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x3000 ||
         code == 0xFEFF;
}

class Lexer {
 public:
  Lexer(const Source& source, Span span)
      : text_(source.text({0, span.end})), start_(span.begin), at_(span.begin) {}

  Lexed run() {
    while (skip_blanks()) {
      const std::uint32_t begin = at_;
      const TokenKind kind = token();
      result_.tokens.push_back({kind, {begin, at_}});
      if (kind == TokenKind::If) ++open_ifs_;
      if ((kind == TokenKind::Fi || kind == TokenKind::Then) && open_ifs_ > 0) --open_ifs_;
      code_on_line_ = true;
    }
    // The end is reported right after the last token, where the missing text belongs.
    const std::uint32_t end = result_.tokens.empty() ? start_ : result_.tokens.back().span.end;
    result_.tokens.push_back({TokenKind::End, {end, end}});
    return std::move(result_);
  }

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
  void advance(std::size_t bytes) { at_ += static_cast<std::uint32_t>(bytes); }
  [[nodiscard]] Decoded next_character() const {
    return decode_utf8(rest()).value_or(Decoded{static_cast<unsigned char>(peek()), 1});
  }

  // dtran's comment in D. A `;` that starts a line is a token where the grammar can take one:
  // between guards, and before `unless`.
  [[nodiscard]] bool at_semicolon_comment() const {
    if (peek() != ';' || code_on_line_ || open_ifs_ > 0) return false;
    constexpr std::string_view unless = "unless";
    const std::size_t word = std::min(rest().find_first_not_of(" \t", 1), rest().size());
    return !rest().substr(word).starts_with(unless) || is_word_part(peek(word + unless.size()));
  }

  // Returns whether a token follows.
  bool skip_blanks() {
    while (at_ < text_.size()) {
      const char c = peek();
      if (c == '#' || at_semicolon_comment()) {
        const std::uint32_t begin = at_;
        advance(std::min(rest().find('\n'), rest().size()));
        result_.comments.push_back({{begin, at_}, code_on_line_});
      } else if (c == ' ' || (c >= '\t' && c <= '\r')) {
        code_on_line_ = code_on_line_ && c != '\n';
        ++at_;
      } else if (static_cast<unsigned char>(c) >= 0x80 && is_wide_space(next_character().code)) {
        advance(next_character().length);
      } else {
        return true;
      }
    }
    return false;
  }

  TokenKind token() {
    const char c = peek();
    if (is_digit(c) || at_negative_number()) return number();
    if (is_alphanumeric(c) || at_made_up_name()) return word();
    if (c == '"') return quoted(TokenKind::String, "string");
    if (c == '\'') return quoted(TokenKind::Character, "character");
    if (c == '`') return quoted_word();
    for (const Spelling& spelling : punctuation) {
      if (spelling.text.front() == c && rest().starts_with(spelling.text)) {
        advance(spelling.text.size());
        return spelling.kind;
      }
    }
    if (is_symbol(c)) return symbols();
    unexpected_character();
  }

  [[nodiscard]] bool at_negative_number() const { return peek() == '-' && is_digit(peek(1)); }

  // dtran's names such as `.x1`. The dot of `\x.x1` touches the name before it; theirs does not.
  [[nodiscard]] bool at_made_up_name() const {
    if (peek() != '.' || (at_ > start_ && is_word_part(text_[at_ - 1]))) return false;
    std::size_t length = 1;
    while (is_small(peek(length))) ++length;
    return length > 1 && is_digit(peek(length));
  }

  TokenKind number() {
    const std::uint32_t begin = at_++;
    while (is_digit(peek())) ++at_;
    if (peek() == '.' && is_digit(peek(1))) {
      refuse(kinds::syntax, {begin, at_}, "numbers are integers; a range is written `1..5`");
    }
    if (is_alphanumeric(peek())) {
      refuse(kinds::syntax, {begin, at_}, "a name cannot start with a digit");
    }
    return TokenKind::Integer;
  }

  TokenKind word() {
    const std::uint32_t begin = at_++;
    while (is_word_part(peek()) || (peek() == '-' && is_alphanumeric(peek(1)))) ++at_;
    return is_capital(text_[begin]) ? TokenKind::Constructor : reserved_or_word(begin);
  }

  TokenKind symbols() {
    const std::uint32_t begin = at_++;
    while (is_symbol(peek()) && !at_negative_number()) ++at_;
    return reserved_or_word(begin);
  }

  [[nodiscard]] TokenKind reserved_or_word(std::uint32_t begin) const {
    const std::string_view spelled = text_.substr(begin, at_ - begin);
    const auto* found = std::ranges::find_if(reserved, [&](const Spelling& it) {
      return it.text.front() == spelled.front() && it.text == spelled;
    });
    return found == reserved.end() ? TokenKind::Word : found->kind;
  }

  TokenKind quoted_word() {
    const std::uint32_t begin = at_++;
    if (!is_small(peek()) || word() != TokenKind::Word || peek() != '`') {
      refuse(kinds::syntax, {begin, at_}, "expected a name between backquotes");
    }
    ++at_;
    return TokenKind::QuotedWord;
  }

  TokenKind quoted(TokenKind kind, std::string_view what) {
    const std::uint32_t begin = at_++;
    while (peek() != text_[begin]) {
      if (peek() == '\\') ++at_;
      if (at_ >= text_.size() || peek() == '\n') {
        refuse(kinds::syntax, {begin, at_}, fmt::format("this {} is not closed on its line", what));
      }
      ++at_;
    }
    ++at_;
    return kind;
  }

  [[noreturn]] void unexpected_character() const {
    const std::optional<Decoded> next = decode_utf8(rest());
    if (!next)
      refuse(kinds::syntax, {at_, at_ + 1}, "this byte is not UTF-8; save the file as UTF-8");
    refuse(kinds::syntax, {at_, at_ + 1},
           fmt::format("unexpected character {} (U+{:04X})", spell(Character{next->code}),
                       static_cast<std::uint32_t>(next->code)));
  }

  std::string_view text_;
  std::uint32_t start_;
  std::uint32_t at_;
  bool code_on_line_ = false;
  std::size_t open_ifs_ = 0;  // that no `fi` or `then` has followed yet
  Lexed result_;
};

}  // namespace

Lexed lex(const Source& source, Span span) { return Lexer(source, span).run(); }

bool is_single_token(std::string_view text, TokenKind kind) {
  const Source source("", std::string(text));
  try {
    const Token first = lex(source, source.file()).tokens.front();
    return first.kind == kind && first.span == source.file();
  } catch (const Refusal&) {
    return false;
  }
}

}  // namespace matchsmith::core
