// What the arguments of a function must be for a run to take one path through its matches.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace matchsmith::lazy::generators {

// A part of the arguments. The empty one stands for any value that no input controls.
using Place = std::string;
Place argument_place(std::size_t index);
Place field_place(const Place& whole, std::size_t constructor, std::size_t field);

// A set of a type's constructors, or of the few literals that its inputs use, with a bit for each.
using Heads = std::uint32_t;
inline Heads only(std::size_t index) { return Heads{1} << index; }
inline Heads first_heads(std::size_t count) { return only(count) - 1; }

struct Test {
  Place place;
  Heads passing;
  Heads all;
};

// Its tests are made in order, until one fails.
struct Condition {
  std::vector<Test> tests;
  bool is_exact = true;  // else it also tests a value that no input controls

  void add(const Condition& next);
};

struct Demand {
  Condition condition;
  bool holds;
};
using Path = std::vector<Demand>;

// The heads that each place may have. A run looks at no other place to follow the path.
using Facts = std::map<Place, Heads>;

// How a condition that is not exact is to fail.
enum class Rigour { ByItsTests, ByLuck };

// Adds to what is known until it meets every demand. `turn` chooses among the ways to do so.
std::optional<Facts> solve(const Path& path, Rigour rigour, Facts known = {}, std::size_t turn = 0);

}  // namespace matchsmith::lazy::generators
