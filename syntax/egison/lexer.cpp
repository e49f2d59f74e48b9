#include "syntax/egison/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "syntax/diagnostic.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::egison {
namespace {

using Words = std::initializer_list<std::string_view>;

bool is_among(std::string_view word, Words words) { return std::ranges::count(words, word) > 0; }

bool is_keyword(std::string_view word) {
  return is_among(word, {"def",
                         "if",
                         "then",
                         "else",
                         "let",
                         "in",
                         "where",
                         "as",
                         "with",
                         "match",
                         "matchDFS",
                         "matchAll",
                         "matchAllDFS",
                         "matcher",
                         "algebraicDataMatcher",
                         "memoizedLambda",
                         "cambda",
                         "do",
                         "loop",
                         "forall",
                         "load",
                         "loadFile",
                         "execute",
                         "infixl",
                         "infixr",
                         "withSymbols",
                         "function",
                         "infix"});
}

constexpr char32_t no_break_space = 0xA0;

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
bool is_space(char32_t c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == no_break_space; }
bool is_in(char32_t c, std::u32string_view set) { return set.find(c) != std::u32string_view::npos; }
bool is_letter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
         (c >= 0xC0 && (c < 0x2000 || c >= 0x3040) && c != 0xFEFF) || is_in(c, U"∂∇");
}
bool is_symbol(char32_t c) {
  return is_in(c, U"+-*/^%&|:<>=.") || (c >= 0x2190 && c < 0x2300 && !is_letter(c));
}

class Lexer {
 public:
  Lexer(std::string_view text, std::uint32_t offset) : text_(text), offset_(offset) {}

  Tokens run() {
    for (bool is_glued = false;; is_glued = true) {
      while (skip_blank()) is_glued = false;
      Token token = begin_token();
      token.is_glued = is_glued;
      if (at_ < text_.size()) token.kind = scan(token.literal);
      result_.tokens.push_back(finished(std::move(token)));
      if (result_.tokens.back().kind == TokenKind::End) return std::move(result_);
      pair_brackets();
    }
  }

 private:
  [[nodiscard]] Decoded decoded(std::size_t at) const {
    if (at >= text_.size()) return {0, 0};
    const auto byte = static_cast<unsigned char>(text_[at]);
    return byte < 0x80 ? Decoded{byte, 1}
                       : decode_utf8(text_.substr(at)).value_or(Decoded{byte, 1});
  }
  [[nodiscard]] char32_t peek(std::size_t bytes = 0) const { return decoded(at_ + bytes).code; }
  [[nodiscard]] bool sees(std::string_view word) const {
    return text_.substr(at_).starts_with(word);
  }
  [[nodiscard]] Span span() const {
    return {offset_ + static_cast<std::uint32_t>(start_),
            offset_ + static_cast<std::uint32_t>(at_)};
  }
  [[nodiscard]] std::string_view word() const { return text_.substr(start_, at_ - start_); }

  char32_t advance() {
    const Decoded next = decoded(at_);
    at_ += next.length;
    column_ = next.code == '\n' ? 1 : next.code == '\t' ? (column_ + 7) / 8 * 8 + 1 : column_ + 1;
    return next.code;
  }
  bool accept(std::string_view ascii) {
    if (!sees(ascii)) return false;
    at_ += ascii.size();
    column_ += ascii.size();
    return true;
  }
  void skip_while(bool (*test)(char32_t)) {
    while (test(peek())) advance();
  }

  Token begin_token() {
    start_ = at_;
    return {TokenKind::End, {}, {}, column_, false, ast::literal::Undefined{}};
  }
  [[nodiscard]] Token finished(Token token) const {
    token.text = word();
    token.span = span();
    return token;
  }

  bool skip_blank() {
    if (is_space(peek())) return advance(), true;
    if (!sees("--") && !sees("{-")) return false;
    Token comment = begin_token();
    if (accept("{-")) {
      for (std::size_t depth = 1; depth > 0;) {
        if (at_ == text_.size()) refuse("syntax", span(), "this comment is never closed");
        if (accept("{-"))
          ++depth;
        else if (accept("-}"))
          --depth;
        else
          advance();
      }
    } else {
      while (at_ < text_.size() && peek() != '\n') advance();
    }
    result_.comments.push_back(finished(std::move(comment)));
    return true;
  }

  void pair_brackets() {
    const Token& last = result_.tokens.back();
    if (last.kind != TokenKind::Punctuation) return;
    if (last.text == "(") open_.push_back(result_.tokens.size() - 1);
    if (last.text != ")" || open_.empty()) return;
    result_.tokens[open_.back()].partner = result_.tokens.size() - 1;
    open_.pop_back();
  }

  TokenKind scan(ast::Literal& literal) {
    const char32_t first = peek();
    if (is_letter(first)) return scan_name(literal);
    if (first == '\'' && !sees_character()) return advance(), TokenKind::Punctuation;
    if (is_digit(first) || first == '"' || first == '\'') {
      literal = first == '"' ? scan_string() : first == '\'' ? scan_character() : scan_number();
      return TokenKind::Literal;
    }
    if (accept("{|") || accept("|}") || accept("[|") || accept("|]")) return TokenKind::Punctuation;
    const bool follows_operand =
        at_ > 0 && (is_letter(decoded(at_ - 1).code) || is_digit(decoded(at_ - 1).code));
    advance();
    if (first == '%' && is_digit(peek()) && !follows_operand) {
      skip_while(is_digit);
      return TokenKind::Name;
    }
    if (is_symbol(first)) {
      while (
          (is_symbol(peek()) && !sees("|}") && !sees("|]") && !(sees("%") && is_digit(peek(1)))) ||
          (is_in(peek(), U"$!?") && is_symbol(peek(1))))
        advance();
      if (is_among(word(), {"+", "-", "*", "/", "^", "."}) && (!sees_character() || peek(1) == ' '))
        accept("'");
      return is_among(word(), {":=", "->", "=>", "..", "..."}) ? TokenKind::Punctuation
                                                               : TokenKind::Operator;
    }
    if (first == '$') return TokenKind::Operator;
    if (is_in(first, U"()[]{},;#?!@~\\_`")) return TokenKind::Punctuation;
    refuse("syntax", span(), fmt::format("unexpected character U+{:04X}", std::uint32_t{first}));
  }

  TokenKind scan_name(ast::Literal& literal) {
    for (;;) {
      if (is_letter(peek()) || is_digit(peek()) || is_in(peek(), U"?'/₀₁₂₃₄₅₆₇₈₉")) {
        advance();
      } else if (peek() == '.' && peek(1) != '.') {
        while (is_symbol(peek()) && !sees("|]")) advance();
      } else {
        break;
      }
    }
    if (word() == "True" || word() == "False")
      literal = ast::literal::Boolean{word() == "True"};
    else if (word() == "something")
      literal = ast::literal::Something{};
    else if (word() != "undefined")
      return is_keyword(word()) ? TokenKind::Keyword : TokenKind::Name;
    return TokenKind::Literal;
  }

  ast::Literal scan_number() {
    skip_while(is_digit);
    const std::size_t whole = at_;
    if (peek() == '.' && is_digit(peek(1))) advance(), skip_while(is_digit);
    if (is_in(peek(), U"eE") &&
        (is_digit(peek(1)) || (is_in(peek(1), U"+-") && is_digit(peek(2))))) {
      advance();
      advance();
      skip_while(is_digit);
    }
    if (at_ == whole) return ast::literal::Integer{std::string(word())};
    double value = 0;
    if (std::from_chars(word().data(), word().data() + word().size(), value).ec != std::errc())
      refuse("syntax", span(), "this number is out of the range of a float");
    return ast::literal::Float{value};
  }

  char32_t scan_escape() {
    constexpr std::string_view letters = "abfnrtv\\\"'";
    constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\\"'";
    const int base = accept("x") ? 16 : accept("o") ? 8 : 10;
    std::uint32_t code = 0;
    const auto [end, error] =
        std::from_chars(text_.data() + at_, text_.data() + text_.size(), code, base);
    if (error == std::errc() && code <= max_code_point && !is_surrogate(code)) {
      while (text_.data() + at_ < end) advance();
      return code;
    }
    const char32_t letter = advance();
    const std::size_t index =
        letter < 0x80 ? letters.find(static_cast<char>(letter)) : letters.size();
    if (base != 10 || index >= letters.size()) refuse("syntax", span(), "unknown escape");
    return static_cast<char32_t>(meanings[index]);
  }

  ast::Literal scan_string() {
    std::string text;
    for (advance(); !accept("\"");) {
      if (at_ == text_.size() || peek() == '\n')
        refuse("syntax", span(), "this string is never closed");
      if (!accept("\\&")) append_utf8(text, accept("\\") ? scan_escape() : advance());
    }
    return ast::literal::String{std::move(text)};
  }

  // Any other apostrophe makes a symbol of the name after it, or ends an operator.
  [[nodiscard]] bool sees_character() const {
    return sees("'") && (peek(1) == '\\' || peek(1 + decoded(at_ + 1).length) == '\'');
  }

  ast::Literal scan_character() {
    advance();
    const char32_t code = accept("\\") ? scan_escape() : advance();
    if (!accept("'")) refuse("syntax", span(), "this character is never closed");
    return ast::literal::Character{code};
  }

  std::string_view text_;
  std::uint32_t offset_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;
  std::size_t column_ = 1;
  std::vector<std::size_t> open_;
  Tokens result_;
};

}  // namespace

Tokens tokenize(std::string_view text, std::uint32_t offset) { return Lexer(text, offset).run(); }

bool is_operator_name(std::string_view name) {
  const char32_t first = decode_utf8(name).value_or(Decoded{'a', 1}).code;
  const bool is_argument = first == '%' && name.size() > 1 && name[1] >= '0' && name[1] <= '9';
  return (is_symbol(first) || is_in(first, U"$@?")) && !is_argument;
}

bool is_capitalized(std::string_view name) { return name.front() >= 'A' && name.front() <= 'Z'; }

}  // namespace matchsmith::egison
