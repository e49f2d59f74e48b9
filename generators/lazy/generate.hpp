// Random programs with inputs that are aimed at their patterns. Parts of the inputs are undefined,
// infinite, or wrapped in `trace`, so that forcing too much or too little shows.
#pragma once

#include "generators/choices.hpp"
#include "syntax/lazy/ast.hpp"

namespace matchsmith::lazy::generators {

enum class Profile {
  Haskell,  // well-typed, and with no black hole, so GHC runs it too
  Full,     // also λPMC's own notation, and a few type errors and black holes
};

// It has no static error.
ast::Module generate(Choices& choices, Profile profile);

}  // namespace matchsmith::lazy::generators
