// Shortens chains of thunks. The accumulator of `foldl (+) 0 xs` is one, with a link for each
// element, and all of it is live. So the collector evaluates the links that are brief, have no
// effect and do not err. The program cannot tell: a link becomes Foreseen, and its steps a Debt.
#pragma once

#include "optimized/egison/debts.hpp"

namespace matchsmith::egison::optimized {

class Machine;

// Evaluates these thunks and those that they need, as far as it can, and says how many it did.
// It never collects.
std::size_t foresee(Machine& machine, Debts& debts, Cells thunks);

}  // namespace matchsmith::egison::optimized
