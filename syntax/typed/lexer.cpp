#include "syntax/typed/lexer.hpp"

#include <algorithm>

#include "syntax/core/lexer.hpp"
#include "syntax/diagnostic.hpp"

namespace matchsmith::typed {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_in_word(char c) {
  return is_digit(c) || is_capital(c) || (c >= 'a' && c <= 'z') || c == '_';
}

class Lexer {
 public:
  Lexer(const Source& source, Span span) : source_(source), at_(span.begin), end_(span.end) {}

  Lexed all() {
    Lexed lexed;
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
    if (is_digit(c) || (c == '-' && run_of(is_digit) > 1)) return integer();
    if (c == '"' || c == '\'') return quoted(c);
    if (is_in_word(c)) {
      const Span span = take(run_of(is_in_word));
      const std::string_view word = source_.text(span);
      if (word == "true" || word == "false")
        return {Token::Kind::Literal, span, Literal{word == "true"}};
      return {is_capital(c) ? Token::Kind::Capitalized : Token::Kind::Word, span};
    }
    for (const std::string_view symbol :
         {"=>", "..", "<=", ">=", "(", ")", "[", "]", "{", "}", "<", ">", ",", "|", "=", ":"}) {
      if (text.starts_with(symbol)) return {Token::Kind::Symbol, take(symbol.size())};
    }
    refuse("syntax", take(1), "this character cannot stand here");
  }

  Token integer() {
    constexpr std::size_t longest = 30;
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
