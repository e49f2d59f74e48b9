// Random programs of chapter 5, as text. The oracles of the algebra can judge every input.
#pragma once

#include <string>

#include "generators/choices.hpp"

namespace matchsmith::egison::generators {

// Normal forms, derivatives and substitutions.
std::string scalar_program(Choices& choices);
// Those, or else indices, forms or metrics.
std::string algebra_program(Choices& choices);

}  // namespace matchsmith::egison::generators
