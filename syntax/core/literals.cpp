// Reading and writing integers, characters, strings and ranges.
#include <fmt/format.h>

#include <charconv>

#include "syntax/core/error_kinds.hpp"
#include "syntax/core/lexer.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/unicode.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core {
namespace {

// The letter after the backslash, and the character that it stands for at the same index.
constexpr std::string_view escape_letters = "ntr\\'\"";
constexpr std::string_view escaped_characters = "\n\t\r\\'\"";

// Takes `\u{HEX}` off the front of `text`.
std::optional<char32_t> take_code_point(std::string_view& text) {
  const std::size_t close = text.find('}');
  if (!text.starts_with("\\u{") || close == std::string_view::npos) return std::nullopt;
  std::uint32_t code = 0;
  const auto [end, error] = std::from_chars(text.data() + 3, text.data() + close, code, 16);
  if (error != std::errc() || end != text.data() + close || code > max_code_point) {
    return std::nullopt;
  }
  text.remove_prefix(close + 1);
  return code;
}

char32_t take_character(std::string_view& text, Span span) {
  if (text.front() != '\\') {
    const std::optional<Decoded> next = decode_utf8(text);
    if (!next) refuse(kinds::syntax, span, "this literal is not UTF-8; save the file as UTF-8");
    text.remove_prefix(next->length);
    return next->code;
  }
  if (const std::size_t index = escape_letters.find(text[1]); index != std::string_view::npos) {
    text.remove_prefix(2);
    return static_cast<char32_t>(escaped_characters[index]);
  }
  if (const std::optional<char32_t> code = take_code_point(text)) return *code;
  refuse(kinds::syntax, span, R"(unknown escape; there are \n \t \r \\ \' \" and \u{HEX})");
}

void append_escaped(std::string& text, char32_t code, char quote) {
  const bool other_quote = code == static_cast<char32_t>(quote == '"' ? '\'' : '"');
  const std::size_t index =
      code < 0x80 ? escaped_characters.find(static_cast<char>(code)) : std::string_view::npos;
  const bool invisible = code < 0x20 || (code >= 0x7F && code <= 0xA0) || code == 0x2028 ||
                         code == 0x2029 || code == 0xFEFF || (code & 0xFFFEU) == 0xFFFE;
  if (index != std::string_view::npos && !other_quote) {
    text += '\\';
    text += escape_letters[index];
  } else if (invisible || is_surrogate(code)) {
    text += fmt::format("\\u{{{:X}}}", static_cast<std::uint32_t>(code));
  } else {
    append_utf8(text, code);
  }
}

}  // namespace

Literal literal_of(const Source& source, const Token& token) {
  std::string_view text = source.text(token.span);
  if (token.kind == TokenKind::Integer) {
    std::int64_t value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) {
      refuse(kinds::syntax, token.span, "this integer does not fit in 64 bits");
    }
    return value;
  }
  text = text.substr(1, text.size() - 2);
  if (token.kind == TokenKind::Character) {
    if (!text.empty()) {
      const char32_t code = take_character(text, token.span);
      if (text.empty()) return Character{code};
    }
    refuse(kinds::syntax, token.span, "single quotes hold exactly one character");
  }
  std::string value;
  while (!text.empty()) {
    const char32_t code = take_character(text, token.span);
    if (is_surrogate(code)) refuse(kinds::syntax, token.span, "a string cannot hold a surrogate");
    append_utf8(value, code);
  }
  return value;
}

std::string spell(const Literal& literal) {
  return visit_cases(
      literal, [](std::int64_t value) { return std::to_string(value); },
      [](Character character) {
        std::string text = "'";
        append_escaped(text, character.code, '\'');
        return text + "'";
      },
      [](const std::string& value) {
        std::string text = "\"";
        for (std::string_view rest = value; !rest.empty();) {
          const Decoded next = decode_utf8(rest).value_or(Decoded{0xFFFD, 1});
          append_escaped(text, next.code, '"');
          rest.remove_prefix(next.length);
        }
        return text + "\"";
      });
}

std::string spell(const Range& range) {
  const auto end = [&](std::optional<std::int64_t> value) -> std::string {
    if (!value) return "";
    if (range.kind == RangeKind::Integers) return spell(*value);
    return spell(Character{static_cast<char32_t>(*value)});
  };
  return end(range.low) + ".." + end(range.high);
}

}  // namespace matchsmith::core
