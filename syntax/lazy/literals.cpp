#include "syntax/lazy/literals.hpp"

#include <array>
#include <charconv>

#include "syntax/diagnostic.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::lazy {
namespace {

constexpr std::array<std::string_view, 33> control_names{
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
    "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
    "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP"};
constexpr std::string_view short_escapes = "abtnvfr";  // of the codes from 7
constexpr char32_t first_short_escape = 7;
constexpr char32_t delete_code = 127;

// Takes the digits from the front of `text`.
template <class Number>
std::optional<Number> take_number(std::string_view& text, int base) {
  Number number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return error == std::errc() ? std::optional(number) : std::nullopt;
}

int base_for(char letter) {
  return letter == 'x' || letter == 'X' ? 16 : letter == 'o' || letter == 'O' ? 8 : 10;
}

std::int64_t read_integer(std::string_view text, Span span) {
  const int base = text.size() > 2 && text[0] == '0' ? base_for(text[1]) : 10;
  if (base != 10) text.remove_prefix(2);
  const std::optional<std::int64_t> number = take_number<std::int64_t>(text, base);
  if (!text.empty()) refuse("syntax", span, "this is not a whole number");
  if (!number) refuse("syntax", span, "this number does not fit in 64 bits");
  return *number;
}

// `text` starts after the backslash. An empty escape or a gap gives nothing.
std::optional<char32_t> take_escape(std::string_view& text, Span span) {
  const auto take = [&](std::size_t length, std::optional<std::size_t> code) {
    text.remove_prefix(length);
    return code ? std::optional(static_cast<char32_t>(*code)) : std::nullopt;
  };
  const char first = text.front();
  if (first == '&') return take(1, std::nullopt);
  if (first == '\\' || first == '"' || first == '\'') return take(1, first);
  if (const std::size_t at = short_escapes.find(first); at != std::string_view::npos)
    return take(1, first_short_escape + at);
  if (const std::size_t at = text.find_first_not_of(" \t\n"); at > 0 && at < text.size()) {
    if (text[at] == '\\') return take(at + 1, std::nullopt);
  }
  if (first == '^' && text.size() > 1 && text[1] >= '@' && text[1] <= '_')
    return take(2, text[1] - '@');
  if (text.starts_with("DEL")) return take(3, delete_code);
  for (std::size_t code = 0; code < control_names.size(); ++code) {
    if (text.starts_with(control_names[code])) return take(control_names[code].size(), code);
  }
  const int base = base_for(first);
  if (base != 10) text.remove_prefix(1);
  const std::optional<std::uint32_t> code = take_number<std::uint32_t>(text, base);
  if (!code || *code > max_code_point) refuse("syntax", span, "this literal has a bad escape");
  return *code;
}

std::string escaped(char32_t code, char quote) {
  if (code == '\\' || code == static_cast<char32_t>(quote)) return {'\\', static_cast<char>(code)};
  if (code == delete_code) return "\\DEL";
  if (code > delete_code) return "\\" + std::to_string(code);
  if (code >= ' ') return {static_cast<char>(code)};
  if (code >= first_short_escape && code - first_short_escape < short_escapes.size())
    return {'\\', short_escapes[code - first_short_escape]};
  return "\\" + std::string(control_names.at(code));
}

}  // namespace

ast::Literal read_literal(std::string_view text, Span span) {
  const char quote = text.front();
  if (quote != '"' && quote != '\'') return read_integer(text, span);
  std::u32string characters;
  for (text = text.substr(1, text.size() - 2); !text.empty();) {
    const std::optional<Decoded> next = decode_utf8(text);
    if (!next || text == "\\") refuse("syntax", span, "this literal is not well-formed text");
    text.remove_prefix(next->length);
    const std::optional<char32_t> code = next->code == '\\' ? take_escape(text, span) : next->code;
    if (code) characters += *code;
  }
  if (quote == '"') return characters;
  if (characters.size() != 1) refuse("syntax", span, "single quotes hold exactly one character");
  return characters.front();
}

std::string quoted(char32_t character) { return "'" + escaped(character, '\'') + "'"; }

std::string quoted(std::u32string_view characters) {
  constexpr char32_t shift_out = 14;
  std::string text = "\"";
  char32_t previous = 0;
  for (const char32_t code : characters) {
    const bool would_join = (previous > delete_code && code >= '0' && code <= '9') ||
                            (previous == shift_out && code == 'H');
    text += (would_join ? "\\&" : "") + escaped(code, '"');
    previous = code;
  }
  return text + "\"";
}

}  // namespace matchsmith::lazy
