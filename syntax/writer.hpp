// Program text in indented lines that satisfy Haskell's layout rule, with the comments of its
// source put back.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "syntax/source.hpp"

namespace matchsmith {

struct Comment {
  Span span;
  bool starts_line = false;
  // Goes before it if it is moved to a line of its own, where it would mean something.
  std::string_view escape;
};

class Writer {
 public:
  enum class Lines { Many, One };

  // The comments' spans are in `source`.
  explicit Writer(Lines lines, std::string_view source = "", std::span<const Comment> comments = {})
      : lines_(lines), source_(source), comments_(comments) {}

  Writer& operator<<(std::string_view text);
  // A space, which may become a line break that continues the item.
  void gap();
  // A new line at `column`, after the comments that come before `place`; a space on one line.
  void line(std::size_t column, Span place = {});
  void blank_line(Span place);

  // Items that start at `column`. On one line they stand in braces.
  void block(std::size_t column, std::size_t count, const std::function<void(std::size_t)>& item);
  // Starts an item of the current block on a line of its own, unless it is the first and this is
  // its column.
  void item(Span place);
  // Lines that `write` breaks go further in than `column`.
  void under(std::size_t column, const std::function<void()>& write);

  [[nodiscard]] std::size_t column() const { return column_; }
  [[nodiscard]] std::size_t indent() const { return indent_; }
  [[nodiscard]] std::size_t lines_written() const { return lines_written_; }

  // With the comments that are left.
  std::string finish();

 private:
  struct Gap {
    std::size_t offset;
    std::size_t column;
    std::size_t depth;
  };

  void end_line();
  void put_trailing_comments(Span place);
  void put_comments(std::size_t column, Span place);

  Lines lines_;
  std::string_view source_;
  std::span<const Comment> comments_;
  std::string text_;
  std::size_t column_ = 0;
  std::size_t indent_ = 0;
  std::size_t lines_written_ = 0;
  std::size_t depth_ = 0;  // of brackets
  std::optional<Gap> best_gap_;
  bool is_first_item_ = true;
};

}  // namespace matchsmith
