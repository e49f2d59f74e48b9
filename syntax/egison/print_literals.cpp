// Strings, characters and floats as text that reads back.
#include <fmt/format.h>

#include "syntax/egison/printer.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::egison {
namespace {

std::string escaped(char32_t code, char quote) {
  if (code == '\n') return "\\n";
  if (code == '\t') return "\\t";
  if (code < ' ' || code == 0x7F) return fmt::format("\\{}", std::uint32_t{code});
  std::string text = code == '\\' || code == static_cast<char32_t>(quote) ? "\\" : "";
  append_utf8(text, code);
  return text;
}

}  // namespace

std::string print_string(std::string_view text) {
  std::string result = "\"";
  for (bool follows_number = false; !text.empty();) {
    const Decoded next = decode_utf8(text).value_or(Decoded{'?', 1});
    if (follows_number && next.code >= '0' && next.code <= '9') result += "\\&";
    const std::string piece = escaped(next.code, '"');
    follows_number = piece.size() > 1 && piece[0] == '\\' && piece[1] >= '0' && piece[1] <= '9';
    result += piece;
    text.remove_prefix(next.length);
  }
  return result + '"';
}

std::string print_character(char32_t code) { return "'" + escaped(code, '\'') + "'"; }

std::string print_float(double value) {
  std::string text = fmt::format("{}", value);
  if (text.ends_with("nan")) return "NaN";
  if (text.ends_with("inf")) return value < 0 ? "-Infinity" : "Infinity";
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('e'), text.size()), ".0");
  return text;
}

}  // namespace matchsmith::egison
