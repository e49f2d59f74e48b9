// Attempts that give up when they grow too large, so that something smaller can be tried.
#pragma once

#include <optional>
#include <utility>

#include "optimized/core/context.hpp"

namespace matchsmith::core::optimized {

struct TooLarge {};

// What `work` gives, or nothing if it spends all of `allowance` or throws TooLarge. The allowance
// stands in for the context's budget meanwhile.
template <class Work>
std::optional<std::invoke_result_t<Work>> attempt_within(Context& context, Budget& allowance,
                                                         const Work& work) {
  std::swap(context.budget, allowance);
  std::optional<std::invoke_result_t<Work>> result;
  try {
    result.emplace(work());
  } catch (const LimitReached&) {
    // With steps left, it is the stack that is full.
    if (context.budget.left() > 0) throw;
  } catch (const TooLarge&) {
  }
  std::swap(context.budget, allowance);
  return result;
}

}  // namespace matchsmith::core::optimized
