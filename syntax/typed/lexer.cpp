#include "syntax/typed/lexer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>

#include "syntax/core/lexer.hpp"
#include "syntax/diagnostic.hpp"

namespace matchsmith::typed {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_in_word(char c) {
  return is_digit(c) || is_capital(c) || (c >= 'a' && c <= 'z') || c == '_';
}

using Limits = std::numeric_limits<double>;

std::optional<Literal> literal_named(std::string_view word) {
  if (word == "true" || word == "false") return Literal{word == "true"};
  if (word == "null") return Literal{Null{}};
  if (word == "nan") return Literal{Float{Limits::quiet_NaN()}};
  if (word == "inf") return Literal{Float{Limits::infinity()}};
  return std::nullopt;
}

class Lexer {
 public:
  Lexer(const Source& source, Span span) : source_(source), at_(span.begin), end_(span.end) {}

  Lexed all() {
    Lexed lexed;
    lexed.tokens.reserve(std::min<std::size_t>(end_ - at_, 1U << 16U) / 2);
    for (bool has_code = false; at_ < end_;) {
      const char c = rest().front();
      if (c == ' ' || c == '\t' || c == '\n') {
        has_code = has_code && c != '\n';
        ++at_;
      } else if (c == '#') {
        const Span span = take(rest().find('\n'));
        lexed.comments.push_back({span.begin, std::string(source_.text(span)), has_code});
      } else {
        lexed.tokens.push_back(token());
        has_code = true;
      }
    }
    lexed.tokens.push_back({Token::Kind::End, {end_, end_}});
    return lexed;
  }

 private:
  [[nodiscard]] std::string_view rest() const { return source_.text({at_, end_}); }

  Span take(std::size_t length) {
    const std::uint32_t begin = at_;
    at_ += static_cast<std::uint32_t>(std::min(length, rest().size()));
    return {begin, at_};
  }

  // The length of the run that starts after the first character.
  [[nodiscard]] std::size_t run_of(bool (*belongs)(char)) const {
    const std::string_view text = rest();
    return static_cast<std::size_t>(std::find_if_not(text.begin() + 1, text.end(), belongs) -
                                    text.begin());
  }

  Token token() {
    const std::string_view text = rest();
    const char c = text.front();
    if (text.starts_with("0b")) return bits();
    if (is_digit(c) || (c == '-' && run_of(is_digit) > 1)) return number();
    if (c == '-' && text.substr(0, run_of(is_in_word)) == "-inf")
      return {Token::Kind::Literal, take(4), Literal{Float{-Limits::infinity()}}};
    if (c == '"' || c == '\'') return quoted(c);
    if (is_in_word(c)) {
      const Span span = take(run_of(is_in_word));
      const std::string_view word = source_.text(span);
      if (const std::optional<Literal> literal = literal_named(word))
        return {Token::Kind::Literal, span, *literal};
      return {is_capital(c) ? Token::Kind::Capitalized : Token::Kind::Word, span};
    }
    constexpr auto pairs =
        std::to_array<std::string_view>({"=>", "..", "<=", ">=", "==", "!=", "++"});
    for (const std::string_view pair : pairs) {
      if (c == pair.front() && text.starts_with(pair)) return {Token::Kind::Symbol, take(2)};
    }
    if (std::string_view("()[]{}<>,|=:&^?").find(c) != std::string_view::npos)
      return {Token::Kind::Symbol, take(1)};
    refuse("syntax", take(1), "this character cannot stand here");
  }

  Token bits() {
    const Span span = take(run_of(is_in_word));
    const std::string_view digits = source_.text(span).substr(2);
    if (digits.find_first_not_of("01") != std::string_view::npos)
      refuse("syntax", span, "a bit string has only the digits 0 and 1");
    return {Token::Kind::Literal, span, Literal{Bits{std::string(digits)}}};
  }

  // A float has a digit after its point, which tells it from the start of a range.
  Token number() {
    const std::string_view text = rest();
    const std::string_view after = text.substr(run_of(is_digit));
    if (after.size() < 2 || after[0] != '.' || !is_digit(after[1])) return integer();
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const Span span = take(static_cast<std::size_t>(end - text.data()));
    if (error != std::errc()) refuse("syntax", span, "this float is out of range");
    return {Token::Kind::Literal, span, Literal{Float{value}}};
  }

  Token integer() {
    constexpr std::size_t longest = 36;
    const Span span = take(run_of(is_digit));
    const std::string_view digits = source_.text(span);
    if (digits.size() > longest) refuse("syntax", span, "this integer fits no type");
    Integer value = 0;
    for (const char c : digits) value = c == '-' ? 0 : value * 10 + (c - '0');
    return {Token::Kind::Literal, span, Literal{digits.front() == '-' ? -value : value}};
  }

  Token quoted(char quote) {
    const std::string_view text = rest().substr(0, rest().find('\n'));
    std::size_t length = 1;
    while (length < text.size() && text[length] != quote) length += text[length] == '\\' ? 2U : 1U;
    if (length >= text.size()) refuse("syntax", take(1), "this quote is not closed in its line");
    const Span span = take(length + 1);
    const core::Literal read = core::literal_of(
        source_, {quote == '"' ? core::TokenKind::String : core::TokenKind::Character, span});
    const auto* character = std::get_if<core::Character>(&read);
    return {Token::Kind::Literal, span,
            character != nullptr ? Literal{Character{character->code}}
                                 : Literal{std::get<std::string>(read)}};
  }

  const Source& source_;
  std::uint32_t at_;
  std::uint32_t end_;
};

}  // namespace

Lexed lex(const Source& source, Span span) { return Lexer(source, span).all(); }

}  // namespace matchsmith::typed
