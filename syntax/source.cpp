#include "syntax/source.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/limits.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith {

Source::Source(std::string name, std::string text) : text_(std::move(text)) {
  add_part(std::move(name), 0);
}

Span Source::append(std::string name, std::string_view text) {
  text_ += '\n';
  const std::size_t begin = text_.size();
  text_ += text;
  add_part(std::move(name), begin);
  return parts_.back().span;
}

void Source::add_part(std::string name, std::size_t begin) {
  if (text_.size() > max_source_bytes) {
    throw LimitReached(fmt::format("{} is larger than {} MiB", name, max_source_bytes >> 20U));
  }
  const Span span{static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(text_.size())};
  parts_.push_back({std::move(name), span});
  line_starts_.push_back(span.begin);
  for (auto at = text_.find('\n', begin); at != std::string::npos; at = text_.find('\n', at + 1)) {
    line_starts_.push_back(static_cast<std::uint32_t>(at + 1));
  }
}

Position Source::position(std::uint32_t offset) const {
  const Part* part = &parts_.front();
  for (const Part& later : parts_) {
    if (later.span.begin <= offset) part = &later;
  }
  offset = std::min(offset, part->span.end);
  const auto line = std::ranges::upper_bound(line_starts_, offset) - 1;
  const auto first_line = std::ranges::lower_bound(line_starts_, part->span.begin);
  std::size_t column = 1;
  for (std::string_view before = text({*line, offset}); !before.empty(); ++column) {
    before.remove_prefix(decode_utf8(before).value_or(Decoded{0, 1}).length);
  }
  const std::string_view rest = text({*line, part->span.end});
  return {part->name, static_cast<std::size_t>(line - first_line) + 1, column,
          rest.substr(0, rest.find('\n'))};
}

}  // namespace matchsmith
