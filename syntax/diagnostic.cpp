#include "syntax/diagnostic.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/unicode.hpp"

namespace matchsmith {
namespace {

// The characters of `text`, with those that would steer a terminal made harmless.
std::u32string printable(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    const Decoded next = decode_utf8(text).value_or(Decoded{0xFFFD, 1});
    const bool control = next.code < 0x20 || (next.code >= 0x7F && next.code < 0xA0);
    const bool blank = next.code == '\t' || next.code == '\n';
    characters += blank ? U' ' : control ? U'\uFFFD' : next.code;
    text.remove_prefix(next.length);
  }
  return characters;
}

std::string encoded(std::u32string_view characters) {
  std::string text;
  for (const char32_t code : characters) append_utf8(text, code);
  return text;
}

// A long line is cut to a window round the caret.
std::string line_and_caret(const Position& position) {
  constexpr std::size_t reach = 80;
  const std::size_t caret = position.column - 1;
  std::u32string line = printable(position.line_text.substr(0, 4 * (caret + reach + 1)));
  if (line.size() > caret + reach) line.replace(caret + reach, std::u32string::npos, U"…");
  const std::size_t hidden = caret > reach ? caret - reach : 0;
  if (hidden > 0) line.replace(0, hidden + 1, U"…");
  return fmt::format("  {}\n  {}^\n", encoded(line), std::string(caret - hidden, ' '));
}

}  // namespace

void refuse(std::string_view kind, Span span, std::string message) {
  throw Refusal({Severity::Error, std::string(kind), span, std::move(message), std::nullopt});
}

std::string_view severity_name(Severity severity) {
  return severity == Severity::Warning ? "warning" : "error";
}

std::string render(const Diagnostic& diagnostic, const Source& source, Colour colour) {
  const Position position = source.position(diagnostic.span.begin);
  std::string severity = fmt::format("{}:", severity_name(diagnostic.severity));
  if (colour == Colour::On) {
    severity = fmt::format("\x1B[1;{}m{}\x1B[0m",
                           diagnostic.severity == Severity::Warning ? 35 : 31, severity);
  }
  return fmt::format("{}:{}:{}: {} {}\n{}", position.file, position.line, position.column, severity,
                     diagnostic.message, line_and_caret(position));
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::u32string characters = printable(text.substr(0, 16 * longest));
  const auto both_blank = [](char32_t left, char32_t right) { return left == ' ' && right == ' '; };
  characters.erase(std::unique(characters.begin(), characters.end(), both_blank), characters.end());
  if (characters.size() > longest) characters.replace(longest, std::u32string::npos, U"…");
  return encoded(characters);
}

}  // namespace matchsmith
