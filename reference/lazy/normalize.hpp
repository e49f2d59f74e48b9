// §3.1: every argument becomes a variable, so that its value can be shared.
#pragma once

#include "syntax/lazy/calculus.hpp"

namespace matchsmith::lazy::reference {

// A program in the syntax of Figure 2, with the guards of §3.4. It has no signatures.
struct Normalized {
  Program program;
};

Normalized normalize(const Program& program);

}  // namespace matchsmith::lazy::reference
