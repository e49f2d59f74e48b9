// Pictures of decision trees, in Graphviz's DOT language.
#pragma once

#include <string>
#include <unordered_set>

#include "syntax/core/ast.hpp"

namespace matchsmith::core {

// What a run did. It names places by address, so the program must share no subtree.
struct Path {
  std::unordered_set<const Expr*> entered;
  // The tests, lets and comparisons that failed for want of an `else` or an `unless`.
  std::unordered_set<const Expr*> dead_ends;
};

// One box for each `val`, and for each input that holds a tree. A jump is an edge to the subtree
// that its join shares. The nodes and edges of `path` are bold, and have the class `taken`.
std::string to_dot(const Program& program, const Path& path = {});

}  // namespace matchsmith::core
