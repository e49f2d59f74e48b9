#include "oracles/core/targets/target.hpp"

#include <algorithm>
#include <charconv>

namespace matchsmith::core::oracles::targets {

void Listing::add(const std::string& lines) {
  if (lines.empty()) return;
  text_ += lines + "\n";
  lines_ += 1 + static_cast<std::size_t>(std::ranges::count(lines, '\n'));
}

void Listing::add_head(const std::string& lines) {
  matches_.push_back({lines_ + 1});
  add(lines);
}

void Listing::add_row(const std::string& line) {
  add(line);
  matches_.back().rows.push_back(lines_);
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

std::optional<std::size_t> number_after(std::string_view mark, std::string_view line) {
  const std::size_t at = line.find(mark);
  if (at == std::string_view::npos) return std::nullopt;
  line.remove_prefix(at + mark.size());
  std::size_t number = 0;
  const auto read = std::from_chars(line.data(), line.data() + line.size(), number);
  return read.ec == std::errc() ? std::optional(number) : std::nullopt;
}

}  // namespace matchsmith::core::oracles::targets
