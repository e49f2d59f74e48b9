// How each datatype varies with its parameters (§1.1.2).
#pragma once

#include "syntax/charity/ast.hpp"

namespace matchsmith::charity::reference {

// With neither, the parameter is unused.
struct Variance {
  bool is_covariant = false;
  bool is_contravariant = false;
};

// By type, and then by parameter. Throws Refusal if a state variable is not covariant, or is in
// the input of a higher-order destructor.
std::vector<std::vector<Variance>> variances_of(const Program& program);

}  // namespace matchsmith::charity::reference
