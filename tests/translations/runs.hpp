// Runs of the reference evaluator, to compare a translation with its source.
#pragma once

#include <string>

#include "syntax/core/walk.hpp"

namespace matchsmith::core {

// What the program's one input prints, and then its outcome: "1; 2; Done".
std::string transcript(const Program& program, ChoiceReading reading = ChoiceReading::Commit);

// Why `target` is invalid, or does not give the results and the prints of `source`; else empty.
std::string fault_in(const Program& target, const Program& source, ChoiceReading reading);

template <class... Forms>
bool has_any(const Program& program) {
  bool found = false;
  for_each_expr(program, [&](const ExprPtr& expr) { found = (found || ... || is<Forms>(*expr)); });
  return found;
}

}  // namespace matchsmith::core
