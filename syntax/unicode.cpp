#include "syntax/unicode.hpp"

#include <array>

namespace matchsmith {
namespace {

using namespace std::string_view_literals;

char32_t byte_at(std::string_view text, std::size_t index) {
  return static_cast<unsigned char>(text[index]);
}

struct WideEncoding {
  std::string_view mark;
  std::size_t width;
  bool big_endian;
};

// UTF-32 comes first because its little-endian mark starts like that of UTF-16.
constexpr std::array wide_encodings{
    WideEncoding{"\xFF\xFE\0\0"sv, 4, false}, WideEncoding{"\0\0\xFE\xFF"sv, 4, true},
    WideEncoding{"\xFF\xFE"sv, 2, false}, WideEncoding{"\xFE\xFF"sv, 2, true}};

char32_t unit_at(std::string_view bytes, std::size_t index, const WideEncoding& encoding) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.width; ++i) {
    unit = unit << 8U | byte_at(bytes, index + (encoding.big_endian ? i : encoding.width - 1 - i));
  }
  return unit;
}

std::optional<std::string> narrow(std::string_view bytes, const WideEncoding& encoding) {
  if (bytes.size() % encoding.width != 0) return std::nullopt;
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); i += encoding.width) {
    char32_t code = unit_at(bytes, i, encoding);
    if (encoding.width == 2 && code >= 0xD800 && code < 0xDC00 && i + 2 < bytes.size()) {
      i += 2;
      const char32_t low = unit_at(bytes, i, encoding);
      if (low < 0xDC00 || low > 0xDFFF) return std::nullopt;
      code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
    }
    if (is_surrogate(code) || code > max_code_point) return std::nullopt;
    append_utf8(text, code);
  }
  return text;
}

std::optional<std::string> to_utf8(std::string_view bytes) {
  for (const WideEncoding& encoding : wide_encodings) {
    if (bytes.starts_with(encoding.mark)) {
      return narrow(bytes.substr(encoding.mark.size()), encoding);
    }
  }
  // Programs start with an ASCII character, which gives away UTF-16 without a mark.
  if (bytes.size() >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0')) {
    return narrow(bytes, {"", 2, bytes[0] == '\0'});
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return std::string(bytes);
}

}  // namespace

std::optional<Decoded> decode_utf8(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const char32_t first = byte_at(text, 0);
  if (first < 0x80) return Decoded{first, 1};
  if (first < 0xC0 || first > 0xF4) return std::nullopt;
  const std::size_t length = first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
  if (text.size() < length) return std::nullopt;
  char32_t code = first & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte_at(text, i) & 0xC0U) != 0x80) return std::nullopt;
    code = code << 6U | (byte_at(text, i) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
  if (code < smallest[length] || code > max_code_point || is_surrogate(code)) return std::nullopt;
  return Decoded{code, length};
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const unsigned trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> trailing & 0xFFU) | code >> (6 * trailing));
  for (unsigned i = trailing; i-- > 0;)
    text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
}

std::string repair_utf8(std::string_view text) {
  std::string repaired;
  while (!text.empty()) {
    const Decoded next = decode_utf8(text).value_or(Decoded{byte_at(text, 0), 1});
    append_utf8(repaired, next.code);
    text.remove_prefix(next.length);
  }
  return repaired;
}

std::optional<std::string> decode_text(std::string_view bytes) {
  std::optional<std::string> text = to_utf8(bytes);
  if (!text || text->find('\0') != std::string::npos) return std::nullopt;
  if (text->ends_with('\x1A')) text->pop_back();  // the end-of-file mark of DOS
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text->size(); ++i) {
    const char c = (*text)[i];
    if (c == '\r' && i + 1 < text->size() && (*text)[i + 1] == '\n') continue;
    (*text)[kept++] = c == '\r' ? '\n' : c;
  }
  text->resize(kept);
  return text;
}

}  // namespace matchsmith
