#include "syntax/writer.hpp"

#include <algorithm>
#include <utility>

#include "syntax/limits.hpp"

namespace matchsmith {
namespace {

// A line that is longer than this at a gap breaks, at the last of its outermost gaps.
constexpr std::size_t full_line = 90;
constexpr std::size_t least_room = 24;

}  // namespace

Writer& Writer::operator<<(std::string_view text) {
  text_ += text;
  if (text == "(" || text == "[" || text == "λ(") ++depth_;
  if (text == ")" || text == "]") --depth_;
  column_ += static_cast<std::size_t>(std::ranges::count_if(
      text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; }));
  if (text_.size() > max_printed_bytes) throw LimitReached("the printed program is too large");
  return *this;
}

void Writer::gap() {
  if (column_ > indent_ + least_room && (!best_gap_ || depth_ <= best_gap_->depth))
    best_gap_ = {text_.size(), column_, depth_};
  *this << " ";
  if (lines_ == Lines::One || column_ <= full_line || !best_gap_) return;
  const std::size_t margin = indent_ + 4;
  text_.replace(best_gap_->offset, 1, "\n" + std::string(margin, ' '));
  column_ = column_ - best_gap_->column - 1 + margin;
  ++lines_written_;
  best_gap_.reset();
}

void Writer::end_line() {
  best_gap_.reset();
  if (column_ == 0) return;
  text_ += '\n';
  column_ = 0;
  ++lines_written_;
}

void Writer::put_trailing_comments(Span place) {
  while (column_ > 0 && !comments_.empty() && comments_.front().span.begin < place.begin &&
         !comments_.front().starts_line) {
    const Span span = comments_.front().span;
    const std::string_view text = source_.substr(span.begin, span.end - span.begin);
    *this << " " << text;
    comments_ = comments_.subspan(1);
    // It ends its line, or the next one would be the first thing on a line.
    if (text.starts_with("--") || text.starts_with('%') || text.find('\n') != std::string::npos)
      break;
  }
  end_line();
}

void Writer::put_comments(std::size_t column, Span place) {
  put_trailing_comments(place);
  while (!comments_.empty() && comments_.front().span.begin < place.begin) {
    const Span span = comments_.front().span;
    *this << std::string(column, ' ') << comments_.front().escape
          << source_.substr(span.begin, span.end - span.begin);
    end_line();
    comments_ = comments_.subspan(1);
    const std::size_t next = source_.find_first_not_of(" \t\n", span.end);
    if (column == 0 && next != std::string_view::npos &&
        std::ranges::count(source_.substr(span.end, next - span.end), '\n') > 1) {
      text_ += '\n';
    }
  }
}

void Writer::line(std::size_t column, Span place) {
  if (lines_ == Lines::One) return void(*this << " ");
  put_comments(column, place);
  *this << std::string(column, ' ');
}

void Writer::blank_line(Span place) {
  if (lines_ == Lines::One || text_.empty()) return;
  put_trailing_comments(place);
  text_ += '\n';
}

void Writer::block(std::size_t column, std::size_t count,
                   const std::function<void(std::size_t)>& item) {
  const bool is_braced = lines_ == Lines::One || count == 0;
  if (is_braced) *this << (text_.ends_with(' ') ? "{" : " {");
  is_first_item_ = true;
  under(column, [&] {
    for (std::size_t i = 0; i < count; ++i) item(i);
  });
  is_first_item_ = false;
  if (is_braced) *this << " }";
}

void Writer::item(Span place) {
  const bool is_first = std::exchange(is_first_item_, false);
  if (lines_ == Lines::One) return void(*this << (is_first ? " " : "; "));
  if (!is_first || column_ != indent_ || column_ == 0) line(indent_, place);
}

void Writer::under(std::size_t column, const std::function<void()>& write) {
  const std::size_t outer = std::exchange(indent_, column);
  // What follows may be aligned with a place on this line, which must not move.
  best_gap_.reset();
  write();
  best_gap_.reset();
  indent_ = outer;
}

std::string Writer::finish() {
  constexpr Span the_end{UINT32_MAX, UINT32_MAX};
  if (lines_ == Lines::One) return std::move(text_);
  put_trailing_comments(the_end);
  if (!comments_.empty()) blank_line(the_end);
  put_comments(0, the_end);
  return std::move(text_);
}

}  // namespace matchsmith
