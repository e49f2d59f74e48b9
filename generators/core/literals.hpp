// The few literals of one generated program. Its patterns, expressions and inputs all draw on them,
// so that they meet and overlap.
#pragma once

#include <string>
#include <vector>

#include "generators/core/types.hpp"

namespace matchsmith::core::generators {

class Literals {
 public:
  Literals(Choices& choices, Features features);

  // The types given here are scalar, and those given for numbers and ranges are ordered.
  Literal any(TypeId type, Choices& choices) const;
  std::int64_t number(RangeKind kind, Choices& choices) const;
  const std::string& text(Choices& choices) const { return choices.pick(strings_); }
  Range range(TypeId type, Choices& choices) const;

  // A string that no program holds.
  [[nodiscard]] const std::string& unused_text() const { return unused_; }

 private:
  std::vector<std::int64_t> integers_;
  std::vector<std::int64_t> characters_;
  std::vector<std::string> strings_;
  std::string unused_ = "other";
};

RangeKind kind_of(TypeId ordered);
Literal literal_of(RangeKind kind, std::int64_t number);

// The next integer or character above or below, or `number` itself if there is none.
enum class Direction { Up, Down };
std::int64_t neighbour(RangeKind kind, std::int64_t number, Direction direction);

}  // namespace matchsmith::core::generators
