// Families of branches that grow with a number, and how one is put into a decision of the case.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "oracles/core/warnings/stacks.hpp"
#include "syntax/core/ast.hpp"

namespace matchsmith::core::oracles {

// The text of a branch, in which `{first}` and `{second}` stand for those texts once for each link.
// In them, `{0}` is the name of the link before and `{1}` this link's own. `{names}` is all the
// links' names and `{last}` the last; `link_0` and any other name is an input.
struct GrowingShape {
  std::string_view name;
  std::string_view branch;
  std::string_view first;
  std::string_view second;
  StackUse watched = StackUse::Writes;
};

// The text is flat, but what is made of it is deep.
std::span<const GrowingShape> chain_shapes();
// The text itself is deep.
std::span<const GrowingShape> nested_shapes();
// The ways through double with each link, but they meet again, so the work is polynomial.
std::span<const GrowingShape> wide_shapes();

// The first decision that can be lengthened: it has a branch, and no jump, whose label would be
// left behind.
std::optional<IfFi> first_decision(const Program& program);

// The decision alone, with the shape's guards before those of its first branch. What it used of its
// surroundings becomes an input. It must have no name that starts with `link_`.
Program lengthened(IfFi decision, const GrowingShape& shape, std::size_t links);

}  // namespace matchsmith::core::oracles
