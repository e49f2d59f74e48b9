// Greedy reduction of a syntax tree by its edits.
#pragma once

#include <functional>
#include <vector>

namespace matchsmith {

// They point into one tree, so only one may be made.
using Edits = std::vector<std::function<void()>>;

template <class Item>
void erase_at(std::vector<Item>& items, std::size_t index) {
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
}

template <class Item>
void add_removals(std::vector<Item>& items, std::size_t fewest, Edits& edits) {
  for (std::size_t i = 0; items.size() > fewest && i < items.size(); ++i)
    edits.emplace_back([&items, i] { erase_at(items, i); });
}

// Makes edits for as long as one lowers the length and keeps `passes` true.
template <class Tree, class EditsOf, class LengthOf, class Passes>
Tree shrink(Tree tree, const EditsOf& edits_of, const LengthOf& length_of, const Passes& passes) {
  std::size_t length = length_of(tree);
  for (bool has_shrunk = true; has_shrunk;) {
    has_shrunk = false;
    for (std::size_t next = 0;;) {
      Tree candidate = tree;
      const Edits edits = edits_of(candidate);
      if (next >= edits.size()) break;
      edits[next]();
      const std::size_t shorter = length_of(candidate);
      if (shorter < length && passes(candidate)) {
        tree = std::move(candidate);
        length = shorter;
        has_shrunk = true;
      } else {
        ++next;
      }
    }
  }
  return tree;
}

}  // namespace matchsmith
