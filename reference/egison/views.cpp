#include "reference/egison/views.hpp"

#include <algorithm>

#include "syntax/egison/run.hpp"

namespace matchsmith::egison::reference {
namespace {

template <class Items>
auto place_in(Items& items, std::size_t index) {
  return items.begin() + static_cast<std::ptrdiff_t>(index);
}

View diagonal(View view, std::size_t left, std::size_t right) {
  Axis& kept = view.axes[left];
  if (kept.size != view.axes[right].size)
    throw RuntimeError("two axes have the same index, but differ in size");
  if (kept.label->kind != view.axes[right].label->kind) kept.label->kind = ast::IndexKind::Both;
  view.axes.erase(place_in(view.axes, right));
  return {view.axes, [=, at = std::move(view.at)](Position position) {
            position.insert(place_in(position, right), position[left]);
            return at(position);
          }};
}

}  // namespace

Position shape_of(const Axes& axes) {
  Position shape;
  for (const Axis& axis : axes) shape.push_back(axis.size);
  return shape;
}

std::size_t count_components(const Axes& axes) {
  if (axes.size() > max_rank) throw LimitReached("a tensor would have over 64 axes");
  std::size_t count = 1;
  for (const Axis& axis : axes) {
    if (axis.size > max_components / count)
      throw LimitReached("a tensor would have over " + std::to_string(max_components) +
                         " components");
    count *= axis.size;
  }
  return count;
}

View view_of(const TensorData& tensor) {
  return {tensor.axes, [&tensor](const Position& position) {
            std::size_t index = 0;
            for (std::size_t axis = 0; axis < position.size(); ++axis)
              index = index * tensor.axes[axis].size + position[axis];
            return tensor.components[index];
          }};
}

View selected(View view, std::size_t axis, std::size_t place) {
  view.axes.erase(place_in(view.axes, axis));
  return {view.axes, [=, at = std::move(view.at)](Position position) {
            position.insert(place_in(position, axis), place);
            return at(position);
          }};
}

View sliced(View view, std::size_t axis, std::size_t first, std::size_t size) {
  view.axes[axis].size = size;
  return {view.axes, [=, at = std::move(view.at)](Position position) {
            position[axis] += first;
            return at(position);
          }};
}

View permuted(View view, const Position& order) {
  Axes axes;
  for (const std::size_t old : order) axes.push_back(view.axes[old]);
  return {axes, [=, at = std::move(view.at)](const Position& position) {
            Position old(order.size());
            for (std::size_t axis = 0; axis < order.size(); ++axis)
              old[order[axis]] = position[axis];
            return at(old);
          }};
}

View reduced(View view) {
  for (std::size_t right = 0; right < view.axes.size(); ++right) {
    for (std::size_t left = 0; left < right; ++left) {
      const std::optional<Label>& one = view.axes[left].label;
      const std::optional<Label>& other = view.axes[right].label;
      if (one && other && one->symbol == other->symbol)
        return reduced(diagonal(std::move(view), left, right));
    }
  }
  return view;
}

View released(View view, const std::vector<const AtomName*>& symbols) {
  Position kept;
  Position dropped;
  Position omitted;
  for (std::size_t axis = 0; axis < view.axes.size(); ++axis) {
    std::optional<Label>& label = view.axes[axis].label;
    if (!label) {
      omitted.push_back(axis);
    } else if (std::ranges::count(symbols, label->symbol) == 0) {
      kept.push_back(axis);
    } else {
      dropped.push_back(axis);
      label.reset();
    }
  }
  kept.insert(kept.end(), dropped.begin(), dropped.end());
  kept.insert(kept.end(), omitted.begin(), omitted.end());
  return permuted(std::move(view), kept);
}

}  // namespace matchsmith::egison::reference
