// UTF-8, and the other encodings in which editors save source files.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace matchsmith {

inline constexpr char32_t max_code_point = 0x10FFFF;

constexpr bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

struct Decoded {
  char32_t code;
  std::size_t length;
};

// The first character of `text`, if it is well-formed UTF-8.
std::optional<Decoded> decode_utf8(std::string_view text);

void append_utf8(std::string& text, char32_t code);

// `text` as well-formed UTF-8: a byte that is not part of a character is read as Latin-1.
std::string repair_utf8(std::string_view text);

// Drops a byte-order mark, turns UTF-16 and UTF-32 into UTF-8, and every line ending into "\n".
// Gives nothing for bytes that are not text.
std::optional<std::string> decode_text(std::string_view bytes);

}  // namespace matchsmith
