// The fast evaluator of D.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "syntax/core/ast.hpp"
#include "syntax/outcome.hpp"

namespace matchsmith::core::optimized {

struct MachineOptions {
  // Steps allowed for all the definitions together, and again for each input.
  std::uint64_t fuel = 500'000'000;
  // Takes each line that the program prints, without its newline.
  std::function<void(std::string_view)> print;
};

class Machine {
 public:
  // `program` must be valid, closed, and hold no decision but D, as the output of `compile` does.
  Machine(const Program& program, MachineOptions options);
  ~Machine();

  // Gives nothing if every definition gave a value. Inputs can be run only after that.
  std::optional<Halt> run_definitions();
  Outcome run_input(std::size_t index);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace matchsmith::core::optimized
