// What the argument of a definition must be for a run to take one path through its cases.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace matchsmith::charity::generators {

// A part of an input. The empty one stands for any value that no input controls.
using Place = std::string;
Place root_place(std::size_t index);
// A side of a pair, a field of a record, or the argument of the constructor with this rank.
Place part_place(const Place& whole, std::size_t index);

// Of numbers, of the codes of characters, or of the ranks of constructors.
struct Interval {
  std::int64_t low;
  std::int64_t high;
};

struct Test {
  Place place;
  Interval passing;
  Interval all;
};

struct Condition {
  std::vector<Test> tests;
  bool is_exact = true;  // else it also tests a value that no input controls

  void add(const Condition& next);
};

// A run meets all of `met` and none of `avoided`.
struct Path {
  std::vector<Condition> met;
  std::vector<Condition> avoided;
};

using Facts = std::map<Place, Interval>;

// How a condition that is not exact is to be avoided.
enum class Rigour { ByItsTests, ByLuck };

// Adds to what is known until a run follows the path. `turn` chooses among the ways to do so.
std::optional<Facts> solve(const Path& path, Rigour rigour, Facts known = {}, std::size_t turn = 0);

}  // namespace matchsmith::charity::generators
