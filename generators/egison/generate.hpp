// Random matches: a composed matcher, a target of its type, and patterns that it can handle.
#pragma once

#include <functional>
#include <optional>

#include "generators/choices.hpp"
#include "syntax/egison/ast.hpp"

namespace matchsmith::egison::generators {

enum class Profile {
  Valid,    // each pattern suits its matcher, and only a `match` without a result errs
  Full,     // also errors hidden in targets and predicates, and patterns that do not suit
  Algebra,  // only scalars and tensors, which are one program in 8 of the first two
  Scalars,
};

// Whether a program's last expression is the empty list. Nothing if it errs or takes long.
using EmptinessTest = std::function<std::optional<bool>(const ast::Module&)>;

// With a test, a pattern that matches nothing gets other targets. If none suits it, it is mostly
// drawn again.
ast::Module generate(Choices& choices, Profile profile, const EmptinessTest& is_empty = {});

}  // namespace matchsmith::egison::generators
