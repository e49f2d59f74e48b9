// What a piece of code does on all inputs at once, and when one such behaviour falls short of
// another.
#pragma once

#include <cstddef>
#include <vector>

#include "oracles/core/prover/attempt.hpp"

namespace matchsmith::core::oracles::smt {

// A `print`, or a call of a function whose code is not looked at, and so may print.
struct Call {
  Term reach;
  Term function;
  Term argument;
  Result result;
  bool is_in_guard;  // of the source: nothing excuses a call of the target
  // Calls on one path have rising slots, so those that share a slot exclude each other.
  std::size_t slot;
};

// A call of a `val` whose code was run, so that all it does is recorded already.
struct UnfoldedCall {
  Term reach;
  std::size_t definition;
  std::vector<Term> arguments;
  std::size_t slot;  // as for a Call, but counted apart
};

struct Creation {
  Term reach;
  Term closure;
  const Lambda* lambda;
  Span span;
};

struct Behaviour {
  Result result{no, no};
  Term errs = no;
  // The run rests on a guess about a `val`, so a model of it may not be real.
  Term guesses = no;
  std::vector<Call> calls;
  std::vector<UnfoldedCall> unfolded;
  std::vector<Creation> closures;
};

// Conditions under which the source does not err and the target departs from it. Each includes the
// one before.
struct Departure {
  Term in_outcome;
  Term in_output;
  Term in_any_way;
};

Departure departure_of(Terms& terms, const Behaviour& source, const Behaviour& target);

}  // namespace matchsmith::core::oracles::smt
