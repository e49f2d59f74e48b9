// Reports that the system refused memory which was asked for by some other means than `new`.
#pragma once

#include <new>

namespace matchsmith {

// Does as `new` does, so that a program hears of every shortage through its one new-handler. This
// is no LimitReached: those depend on the input alone, and passes recover from them.
[[noreturn]] inline void out_of_memory() {
  if (const std::new_handler handler = std::get_new_handler()) handler();
  throw std::bad_alloc();
}

}  // namespace matchsmith
