// How an evaluation ended, in a form that belongs to no evaluator: values appear as their text.
#pragma once

#include <string>
#include <variant>

#include "syntax/source.hpp"

namespace matchsmith {

struct Returned {
  std::string value;
  bool operator==(const Returned&) const = default;
};
struct Failed {
  bool operator==(const Failed&) const = default;
};
// Evaluators word their errors as they like, so any two errors are the same outcome.
struct Erred {
  std::string message;
  bool operator==(const Erred& /*other*/) const { return true; }
};
struct Exhausted {
  std::string limit;
  bool operator==(const Exhausted& /*other*/) const { return true; }
};

using Outcome = std::variant<Returned, Failed, Erred, Exhausted>;

// A definition that gave no value, which ends the run.
struct Halt {
  Outcome outcome;
  Span definition;
};

// The value, "fail", "error: …" or "undecided: …".
std::string describe(const Outcome& outcome);

}  // namespace matchsmith
