// The text of one random decision that is small enough for brute force to cover, and rich in every
// kind of warning. It may have static errors.
#pragma once

#include "generators/choices.hpp"
#include "generators/core/dense/kinds.hpp"

namespace matchsmith::core::generators::dense {

// Its free names are its subjects, and these functions: `g` gives a value like the first subject,
// `p` a truth value, and `f0` to `f9` a value of that Kind.
struct Decision {
  std::string text;
  std::vector<Typed> subjects;
};

Decision random_decision(Choices& choices);

}  // namespace matchsmith::core::generators::dense
