// The primitives, which the paper leaves out.
#pragma once

#include "reference/lazy/heap.hpp"

namespace matchsmith::lazy::reference {

// δ: the term with which a primitive goes on, once the heap has values for its strict arguments.
// Throws Stuck, and LimitReached for a number beyond 64 bits.
TermPtr delta(const Term& call, const Program& program, Heap& heap, Journal& journal);

}  // namespace matchsmith::lazy::reference
