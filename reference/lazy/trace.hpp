// The machine's run as a table like Figure 6. Each row is named for the rule that leaves it.
#pragma once

#include "reference/lazy/machine.hpp"
#include "syntax/lazy/readback.hpp"

namespace matchsmith::lazy::reference {

class Trace {
 public:
  Trace(const Program& program, std::function<void(std::string_view)> on_row)
      : readback_(program), on_row_(std::move(on_row)) {}

  // Makes a step and shows it, with what it adds to the heap.
  void step(Machine& machine, const Heap& heap);
  void finish(const Machine& machine);

 private:
  [[nodiscard]] std::string text(const Matches& it, std::string_view separator) const;
  [[nodiscard]] std::string text(const Continuation& top) const;
  [[nodiscard]] std::string text(const Machine& machine) const;

  Readback readback_;
  std::function<void(std::string_view)> on_row_;
  std::uint64_t steps_ = 0;
};

}  // namespace matchsmith::lazy::reference
