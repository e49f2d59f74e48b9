// Runs work on a stack of a chosen size, and watches how it uses the stack between two checks.
#pragma once

#include <cstddef>
#include <functional>

namespace matchsmith::core::oracles {

// Passes on what `work` throws.
void on_stack_of(std::size_t bytes, const std::function<void()>& work);

// False under ASan, which owns the stack below the frames and moves locals off it.
bool can_watch_stack();

// What counts as using the stack. A destructor cannot check for room, so work that drops a deep
// tree can be held to `Checks` only.
enum class StackUse { Checks, Writes };

// Whether `work` ever uses the stack more than `reach` bytes below its latest `ensure_stack`. What
// it writes while a `LimitReached` unwinds it does not count, and that exception ends here.
bool outruns_checks(const std::function<void()>& work, StackUse use, std::size_t reach);

}  // namespace matchsmith::core::oracles
