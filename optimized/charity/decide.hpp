// Pattern abstractions as DAGs, by way of the core language's compiler.
//
// An abstraction becomes a core `case` with no variables, whose bodies only name their rows. A
// destructor and a generalized guard become calls in pattern guards, so the compiler keeps their
// order and repeats none. Its tests of ranges then become balanced trees of comparisons.
#pragma once

#include <map>

#include "optimized/charity/code.hpp"
#include "optimized/core/compiler.hpp"

namespace matchsmith::charity::optimized {

// The slots of one frame. Each part of a value has one, however it is reached.
class Slots {
 public:
  explicit Slots(std::size_t taken) : count_(taken) {}

  Slot fresh() { return static_cast<Slot>(count_++); }
  Load load(Slot from, Step step) {
    const auto [found, is_new] = parts_.try_emplace({from, step});
    if (is_new) found->second = fresh();
    return {from, step, found->second};
  }
  [[nodiscard]] std::size_t count() const { return count_; }

 private:
  std::size_t count_;
  std::map<std::pair<Slot, Step>, Slot> parts_;
};

// Fills in the root and the two flags. Throws LimitReached.
void decide(Decision& decision, const Program& program,
            const core::optimized::CompileOptions& options, Slots& slots, Code& code);

}  // namespace matchsmith::charity::optimized
