// Marks all that can be reached from some roots. It knows the size of an object from the type of
// the pointer to it, so a pointer may lead into an array, or out of the heap.
#pragma once

#include "optimized/egison/free_variables.hpp"
#include "optimized/egison/tensors.hpp"

namespace matchsmith::egison::optimized {

// Code that is still to run in a frame, as a Thunk is.
struct Thunks {
  const Codes* codes;
  Frame frame;
};
// All the slots of a frame, some of which may be null, and nothing of the frames around it.
struct WholeFrame {
  Frame frame;
  std::size_t slots;
};

class Tracer {
 public:
  Tracer(Heap& heap, FreeVariables& variables, std::size_t long_chain)
      : heap_(heap), variables_(variables), long_chain_(long_chain) {}

  // Any pointer may be null.
  void operator()(const Value& value);
  void operator()(Cell* cell) { reach(cell, 0); }
  void operator()(Cells cells);
  void operator()(value::Thunk thunk);
  void operator()(Thunks thunks);
  void operator()(WholeFrame whole);
  void operator()(std::span<const Index> indices);
  void operator()(const std::invocable<Tracer&> auto& trace) { trace(*this); }
  // The variables that a function, a matcher or a clause uses.
  void scope(const auto& code, Frame frame) { reach(variables_.of(code), frame, 0); }
  // For a value within an object that has just been marked.
  void contents(const Value& value);

  // False if there is none, or it was marked already.
  template <class Object>
  bool mark(const Object* first, std::size_t count = 1) {
    return first != nullptr && heap_.mark(first, count);
  }
  template <class Item>
  void count(const std::vector<Item>& items) {
    heap_.borrow(items.capacity() * sizeof(Item));
  }

  // Follows the cells that have been reached, until there are no more.
  void finish();
  // The thunks that were reached through `long_chain` others in a row.
  [[nodiscard]] const std::vector<Cell*>& chains() const { return chains_; }

 private:
  struct Reached {
    Cell* cell;
    std::size_t thunks_before;
  };

  void reach(Cell* cell, std::size_t thunks_before) {
    if (mark(cell)) open_.push_back({cell, thunks_before});
  }
  void reach(const Places& places, Frame frame, std::size_t thunks_before);
  void reach(const Applied* applied);
  void reach(const Tensor* tensor);

  Heap& heap_;
  FreeVariables& variables_;
  std::size_t long_chain_;
  std::vector<Reached> open_;
  std::vector<Cell*> chains_;
};

}  // namespace matchsmith::egison::optimized
