// A tensor as a function from positions to components, and the ways to make one from another.
// Positions count from 0.
#pragma once

#include "reference/egison/value.hpp"

namespace matchsmith::egison::reference {

using Position = std::vector<std::size_t>;

struct View {
  Axes axes;
  std::function<Cell*(const Position&)> at;
};

Position shape_of(const Axes& axes);
// Throws LimitReached if there are too many.
std::size_t count_components(const Axes& axes);
// The tensor must outlive the view.
View view_of(const TensorData& tensor);

// Without this axis, on which the position is fixed.
View selected(View view, std::size_t axis, std::size_t place);
View sliced(View view, std::size_t axis, std::size_t first, std::size_t size);
// Its axis n is the old axis `order[n]`.
View permuted(View view, const Position& order);
// Figure 5.4: no two of its axes have one symbol. Throws RuntimeError.
View reduced(View view);
// The axes with these symbols go behind the other labelled axes, and lose their labels.
View released(View view, const std::vector<const AtomName*>& symbols);

}  // namespace matchsmith::egison::reference
