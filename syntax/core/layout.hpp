// Line breaking, indentation and the placing of comments, for the printer.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "syntax/core/lexer.hpp"
#include "syntax/source.hpp"

namespace matchsmith::core {

class Layout {
 public:
  enum class Mode {
    Breaking,  // each break starts a new line
    Trying,    // breaks are spaces, for as long as the text fits its line
    OneLine,   // breaks are spaces
  };

  explicit Layout(Mode mode) : mode_(mode) {}

  // Each comment will be written at the first break that follows it in the source.
  void keep_comments(const Source& source, std::span<const Comment> comments);

  void text(std::string_view text);

  // A space, or the start of a new line. `next` is where the text after it was written.
  void space_or_break(Anchor next = {});
  void blank_line(Anchor next);

  // Writes `content` on the current line if it fits, and otherwise with its own breaks taken.
  template <class Content>
  void group(Anchor at, const Content& content) {
    if (mode_ == Mode::Trying && overflowed_) return;
    if (mode_ == Mode::Breaking && !has_comment_within(at)) {
      const std::size_t mark = text_.size();
      mode_ = Mode::Trying;
      content();
      mode_ = Mode::Breaking;
      if (!overflowed_) return;
      overflowed_ = false;
      text_.resize(mark);
    }
    content();
  }

  // Makes the groups round this place take their breaks.
  void force_breaks() { overflowed_ = mode_ == Mode::Trying; }
  [[nodiscard]] bool overflowed() const { return overflowed_; }
  [[nodiscard]] bool breaking() const { return mode_ == Mode::Breaking; }

  template <class Content>
  void indented(const Content& content, std::size_t columns = 2) {
    indent_ += columns;
    content();
    indent_ -= columns;
  }

  // The text, followed by the comments that are left.
  std::string finish();

 private:
  [[nodiscard]] bool has_comment_within(Anchor at) const;
  void new_line();
  void write_comments_before(std::uint32_t offset, bool blank_line_first);
  [[nodiscard]] bool blank_line_follows(const Comment& comment) const;

  Mode mode_;
  bool overflowed_ = false;
  std::string text_;
  std::size_t line_start_ = 0;
  std::size_t indent_ = 0;
  const Source* source_ = nullptr;
  std::span<const Comment> comments_;
};

}  // namespace matchsmith::core
