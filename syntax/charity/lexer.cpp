#include "syntax/charity/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "syntax/charity/ast.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::charity {
namespace {

// The longer come first.
constexpr std::array<std::string_view, 27> all_signs{
    "{|", "|}", "(|", "|)", "=>", "->", "..", "(", ")", "{", "}", "[", "]", "|",
    ",",  ".",  ":",  ";",  "=",  "*",  "+",  "&", "~", "_", "#", "@", "?"};

class Lexer {
 public:
  Lexer(std::string_view text, std::uint32_t offset) : text_(text), offset_(offset) {}

  Lexed run() {
    for (skip_blanks(); at_ < text_.size() && !has_quit(); skip_blanks()) {
      start_ = at_;
      Token token = scan();
      token.span = so_far();
      pair_brackets(token);
      lexed_.tokens.push_back(std::move(token));
      starts_line_ = false;
    }
    start_ = std::exchange(at_, text_.find_last_not_of(" \t\n") + 1);
    if (start_ < at_) lexed_.comments.push_back({so_far(), true});
    const std::uint32_t end = lexed_.tokens.empty() ? offset_ : lexed_.tokens.back().span.end;
    lexed_.tokens.push_back({.span = {end, end}});
    return std::move(lexed_);
  }

 private:
  [[nodiscard]] unsigned char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? static_cast<unsigned char>(text_[at_ + ahead]) : 0;
  }
  [[nodiscard]] Span so_far() const {
    return {offset_ + static_cast<std::uint32_t>(start_),
            offset_ + static_cast<std::uint32_t>(at_)};
  }
  bool accept(std::string_view word) {
    const bool is_next = text_.substr(at_).starts_with(word);
    if (is_next) at_ += word.size();
    return is_next;
  }

  [[nodiscard]] bool has_quit() const {
    const std::vector<Token>& all = lexed_.tokens;
    const std::size_t size = all.size();
    return size >= 3 && all[size - 1].is(".") && all[size - 2].text == "q" &&
           all[size - 3].is(":") && (size == 3 || all[size - 4].is("."));
  }

  void skip_blanks() {
    while (at_ < text_.size()) {
      start_ = at_;
      if (accept("\n")) {
        starts_line_ = true;
      } else if (accept("%")) {
        at_ = std::min(text_.find('\n', at_), text_.size());
        lexed_.comments.push_back({so_far(), starts_line_});
      } else if (accept("(*")) {
        skip_comment();
      } else if (!accept(" ") && !accept("\t") && !accept("\f") && !accept("\r") &&
                 !accept("\u00A0") && !accept("\u202F")) {
        return;
      }
    }
  }

  void skip_comment() {
    const Span opener = so_far();
    for (std::size_t depth = 1; depth > 0;) {
      if (at_ >= text_.size()) refuse("syntax", opener, "this comment is never closed");
      if (accept("(*")) {
        ++depth;
      } else if (accept("*)")) {
        --depth;
      } else {
        ++at_;
      }
    }
    lexed_.comments.push_back({so_far(), starts_line_});
  }

  // It saturates.
  std::optional<std::int64_t> digits(int base) {
    std::optional<std::int64_t> value;
    for (;; ++at_) {
      const int digit = std::isdigit(peek()) != 0    ? peek() - '0'
                        : std::isxdigit(peek()) != 0 ? std::tolower(peek()) - 'a' + 10
                                                     : base;
      if (digit >= base) return value;
      value = std::min(value.value_or(0) * base + digit, std::int64_t{INT32_MAX} + 1);
    }
  }

  [[nodiscard]] bool starts_escape() const {
    return peek() == '\\' &&
           std::string_view("cdxob").find(static_cast<char>(peek(1))) != std::string_view::npos;
  }

  std::int32_t escape() {
    const unsigned char form = peek(1);
    for (at_ += 2; peek() == ' ' || peek() == '\t' || peek() == '\n';) ++at_;
    const std::optional<std::int64_t> code =
        form != 'c'          ? digits(form == 'd'   ? 10
                                      : form == 'x' ? 16
                                      : form == 'o' ? 8
                                                    : 2)
        : at_ < text_.size() ? std::optional<std::int64_t>(static_cast<unsigned char>(text_[at_++]))
                             : std::nullopt;
    if (!code || *code > last_character)
      refuse("syntax", so_far(), "a character has a code from 0 to 127");
    return static_cast<std::int32_t>(*code);
  }

  Token string() {
    Token token{Token::Kind::String};
    const Span opener = so_far();
    while (!accept("\"")) {
      if (at_ >= text_.size()) refuse("syntax", opener, "this string is never closed");
      if (peek() > last_character) refuse("syntax", opener, "a string holds only ASCII characters");
      if (!accept("\n")) token.text += starts_escape() ? static_cast<char>(escape()) : text_[at_++];
    }
    return token;
  }

  Token scan() {
    using enum Token::Kind;
    if (std::isalpha(peek()) != 0) {
      while (std::isalnum(peek()) != 0 || peek() == '_' || peek() == '\'') ++at_;
      const std::string word(text_.substr(start_, at_ - start_));
      const bool starts_command = lexed_.tokens.empty() || lexed_.tokens.back().is(".");
      return {word == "data" || word == "def" || (word == "rf" && starts_command) ? Sign : Name,
              {},
              word};
    }
    if (std::isdigit(peek(peek() == '-' ? 1 : 0)) != 0) {
      const std::int64_t value =
          accept("-") ? -*digits(10) : std::min<std::int64_t>(*digits(10), INT32_MAX);
      return {Number, {}, std::to_string(value), static_cast<std::int32_t>(value)};
    }
    if (starts_escape()) return {Character, {}, "a character", escape()};
    if (accept("\"")) return string();
    for (const std::string_view sign : all_signs) {
      if (accept(sign)) return {Sign, {}, std::string(sign)};
    }
    const Decoded next = decode_utf8(text_.substr(at_)).value_or(Decoded{peek(), 1});
    at_ += next.length;
    refuse("syntax", so_far(),
           fmt::format("the character U+{:04X} cannot stand here",
                       static_cast<std::uint32_t>(next.code)));
  }

  void pair_brackets(const Token& token) {
    if (token.kind != Token::Kind::Sign) return;
    if (token.text.find_first_of("({[") != std::string::npos) open_.push_back(lexed_.tokens.size());
    if (token.text.find_first_of(")}]") == std::string::npos || open_.empty()) return;
    lexed_.tokens[open_.back()].length =
        static_cast<std::uint32_t>(lexed_.tokens.size() - open_.back());
    open_.pop_back();
  }

  std::string_view text_;
  std::uint32_t offset_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;
  bool starts_line_ = true;
  std::vector<std::size_t> open_;
  Lexed lexed_;
};

}  // namespace

Lexed lex(std::string_view text, std::uint32_t offset) { return Lexer(text, offset).run(); }

}  // namespace matchsmith::charity
