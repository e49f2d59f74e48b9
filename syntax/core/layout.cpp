#include "syntax/core/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "syntax/core/directives.hpp"
#include "syntax/limits.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::core {
namespace {

constexpr std::size_t line_width = 100;
// Indentation stops growing here, so that the text of a deep tree stays linear in its size.
constexpr std::size_t deepest_indent = 60;

}  // namespace

void Layout::keep_comments(const Source& source, std::span<const Comment> comments) {
  source_ = &source;
  comments_ = comments;
}

void Layout::text(std::string_view text) {
  text_ += text;
  if (mode_ == Mode::Trying && text_.size() - line_start_ > line_width) overflowed_ = true;
  if (text_.size() > max_printed_bytes) {
    throw LimitReached(fmt::format("the output is larger than {} MiB", max_printed_bytes >> 20U));
  }
}

void Layout::space_or_break(Anchor next) {
  if (mode_ != Mode::Breaking) {
    text(" ");
    return;
  }
  write_comments_before(next.span.begin, false);
  new_line();
}

void Layout::blank_line(Anchor next) {
  write_comments_before(next.span.begin, true);
  new_line();
}

std::string Layout::finish() {
  if (mode_ == Mode::OneLine) return std::move(text_);
  write_comments_before(std::numeric_limits<std::uint32_t>::max(), true);
  while (text_.ends_with('\n')) text_.pop_back();
  if (!text_.empty()) text_ += '\n';
  return std::move(text_);
}

bool Layout::has_comment_within(Anchor at) const {
  const auto first = std::ranges::partition_point(
      comments_, [&](const Comment& comment) { return comment.span.begin < at.span.begin; });
  return first != comments_.end() && first->span.begin < at.span.end;
}

void Layout::new_line() {
  if (text_.empty()) return;
  text_ += '\n';
  line_start_ = text_.size();
  text_.append(std::min(indent_, deepest_indent), ' ');
}

void Layout::write_comments_before(std::uint32_t offset, bool blank_line_first) {
  const auto pending = [&] { return !comments_.empty() && comments_.front().span.begin < offset; };
  const auto write_next = [&] {
    const std::string_view comment = source_->text(comments_.front().span);
    text_ += repair_utf8(comment.substr(0, comment.find_last_not_of(" \t") + 1));
    comments_ = comments_.subspan(1);
  };
  if (pending() && comments_.front().ends_line && !text_.empty()) {
    text_ += "  ";
    write_next();
  }
  if (blank_line_first) new_line();
  while (pending()) {
    const Comment& comment = comments_.front();
    const bool ends_paragraph = indent_ == 0 && blank_line_follows(comment);
    new_line();
    // It must stay a plain comment. One after code could become a directive, and one that starts
    // with `;` could land among guards.
    const std::string_view text = source_->text(comment.span);
    if (text.starts_with(';') || (comment.ends_line && reads_as_directive(text))) text_ += "# ";
    write_next();
    if (ends_paragraph) new_line();
  }
}

bool Layout::blank_line_follows(const Comment& comment) const {
  const std::string_view after = source_->text().substr(comment.span.end);
  return std::ranges::count(after.substr(0, after.find_first_not_of(" \t\n")), '\n') > 1;
}

}  // namespace matchsmith::core
