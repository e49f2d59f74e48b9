// Inputs that aim at each clause, just past it, and at the ends of types.
#pragma once

#include "generators/typed/vocabulary.hpp"

namespace matchsmith::typed::generators {

std::vector<Input> inputs_for(Vocabulary& vocabulary, const Type& subject,
                              const std::vector<Clause>& clauses);

}  // namespace matchsmith::typed::generators
