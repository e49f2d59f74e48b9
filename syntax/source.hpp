// Source text and positions in it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace matchsmith {

// A half-open range of bytes in a Source.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  friend auto operator<=>(const Span&, const Span&) = default;
};

// Where a piece of syntax was written. Anchors take no part in comparing trees.
struct Anchor {
  Span span;
  friend bool operator==(const Anchor& /*left*/, const Anchor& /*right*/) { return true; }
};

// Lines and columns count from 1, and columns count characters.
struct Position {
  std::string_view file;
  std::size_t line = 1;
  std::size_t column = 1;
  std::string_view line_text;
};

// A file's text, followed by that of any expressions given beside it. All parts share one range
// of offsets, so a Span alone says which part it is in.
class Source {
 public:
  Source(std::string name, std::string text);

  Span append(std::string name, std::string_view text);

  [[nodiscard]] const std::string& name() const { return parts_.front().name; }
  [[nodiscard]] Span file() const { return parts_.front().span; }
  [[nodiscard]] std::string_view text() const { return text(file()); }
  [[nodiscard]] std::string_view text(Span span) const {
    return std::string_view(text_).substr(span.begin, span.end - span.begin);
  }
  [[nodiscard]] Position position(std::uint32_t offset) const;

 private:
  struct Part {
    std::string name;
    Span span;
  };
  void add_part(std::string name, std::size_t begin);

  std::string text_;
  std::vector<Part> parts_;
  std::vector<std::uint32_t> line_starts_;
};

}  // namespace matchsmith
