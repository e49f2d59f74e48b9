// Runs one input of a program by either semantics, from a heap of its own, and prints its value.
#pragma once

#include "reference/lazy/heap.hpp"

namespace matchsmith::lazy::reference {

inline constexpr std::uint64_t default_fuel = 50'000'000;

struct Evaluated {
  Run run;
  Journal journal;  // less what has moved to the run
  Heap heap;
};

struct Question {
  const Normalized& normalized;
  std::size_t input;
  const Type& type;
  RunOptions options;
};

Evaluated by_natural_semantics(const Question& question);

// `on_row` gets each configuration as a line of a table: its rule, control and top of the stack.
Evaluated by_machine(const Question& question,
                     const std::function<void(std::string_view)>& on_row = {});

// The same with any way to reach weak head normal form.
using Whnf = std::function<TermPtr(const TermPtr&, Heap&, Journal&)>;
Evaluated evaluated_by(const Whnf& whnf, const Question& question);

}  // namespace matchsmith::lazy::reference
