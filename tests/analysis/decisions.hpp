// Random decisions that are small enough for brute force to cover, and rich in every kind of
// warning.
#pragma once

#include <string>

#include "generators/choices.hpp"

namespace matchsmith::core {

struct RandomDecision {
  std::string text;  // a program, which may have static errors
  bool declares_types;
};

RandomDecision random_decision(Choices& choices);

}  // namespace matchsmith::core
