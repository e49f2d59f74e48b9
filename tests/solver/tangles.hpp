// Tiny programs of little else than closures, calls and recursion. Most loop or err somewhere,
// which the generator's programs avoid, and which is where a proof may go round in a circle.
#pragma once

#include "generators/choices.hpp"
#include "syntax/core/ast.hpp"

namespace matchsmith::core::oracles::smt {

// Both are valid and closed. The target is the source with some parts added or written anew.
struct Tangle {
  Program source;
  Program target;
};

Tangle generate_tangle(Choices& choices);

}  // namespace matchsmith::core::oracles::smt
