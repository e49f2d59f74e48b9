// Type inference by Figures 3.1, 3.2, 3.4 and 3.5.
#pragma once

#include <functional>

#include "syntax/charity/walk.hpp"

namespace matchsmith::charity::reference {

struct Typing {
  std::vector<Type> executables;
  // The type of what an abstraction of the program takes. It is worked out only when asked for.
  std::function<Type(const Abstraction&)> domain_of;
};

// The program must outlive the result. Throws Refusal at the first error, and LimitReached.
Typing infer(const Program& program);

// The type with these for its parameters and its state variable.
Type instantiated(const Type& type, const std::vector<Type>& parameters, const Type& state);

}  // namespace matchsmith::charity::reference
