// Random matches: a composed matcher, a target of its type, and patterns that it can handle.
#pragma once

#include "generators/choices.hpp"
#include "syntax/egison/ast.hpp"

namespace matchsmith::egison::generators {

enum class Profile {
  Valid,    // each pattern suits its matcher, and only a `match` without a result errs
  Full,     // also errors hidden in targets and predicates, and patterns that do not suit
  Algebra,  // only scalars and tensors, which are one program in 8 of the first two
  Scalars,
};

ast::Module generate(Choices& choices, Profile profile);

}  // namespace matchsmith::egison::generators
