// The oracle `library`. Both engines read one library, which is written in Egison. This holds it to
// a model in C++, on each input that consists of literals, plain functions and calls.
#pragma once

#include "oracles/egison/case_context.hpp"

namespace matchsmith::egison::oracles {

void check_library(CaseContext& context);

// Whether the model knows this name of the library.
bool is_modelled(const std::string& name);

}  // namespace matchsmith::egison::oracles
