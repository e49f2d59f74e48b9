// What Maranget's usefulness test ("Warnings for pattern matching") can tell of a matching from its
// patterns alone. It shows the warnings that `check` has left out, which no run can.
#pragma once

#include "syntax/lazy/calculus.hpp"

namespace matchsmith::lazy::oracles {

enum class Covering { Complete, Incomplete, DependsOnGuards };

struct PatternVerdict {
  Covering covering;
  std::vector<Origin> dead;  // the bodies that earlier rows cover, or that have the guard `False`
  bool has_subjects;
};

// The program must be well-typed. Throws LimitReached.
PatternVerdict judge_patterns(const Program& program, const Matching& matching);

}  // namespace matchsmith::lazy::oracles
