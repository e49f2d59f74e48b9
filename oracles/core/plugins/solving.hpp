// What it takes to solve the guards of a branch, beyond reading them as patterns.
#pragma once

#include "syntax/core/ast.hpp"

namespace matchsmith::core::oracles {

// Both hold if the guards cannot be solved.
struct Solving {
  bool out_of_order;  // some guard must wait for a later one
  bool compares;      // some equation has, on both sides, a value that is no constant
};

Solving solving_of(const Branch& branch);

}  // namespace matchsmith::core::oracles
