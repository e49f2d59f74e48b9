// Some spans of a text, any two of which are apart or nested.
#pragma once

#include <iterator>
#include <map>
#include <set>

#include "syntax/source.hpp"

namespace matchsmith::runner {

class Regions {
 public:
  explicit Regions(const std::set<Span>& spans) {
    for (const Span it : spans) {
      if (!covers(it)) ends_[it.begin] = it.end;
    }
  }

  // Whether it lies within one of them.
  [[nodiscard]] bool covers(Span inner) const {
    const auto after = ends_.upper_bound(inner.begin);
    return after != ends_.begin() && inner.end <= std::prev(after)->second;
  }

 private:
  std::map<std::uint32_t, std::uint32_t> ends_;  // of the outermost, by their beginnings
};

}  // namespace matchsmith::runner
