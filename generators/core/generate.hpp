// Generating core programs with their inputs, and patterns and values for the algebra's laws.
#pragma once

#include <cstddef>

#include "generators/choices.hpp"
#include "generators/core/profile.hpp"
#include "syntax/core/test_case.hpp"

namespace matchsmith::core::generators {

// A program that is valid under both readings, with inputs aimed at its clauses; or, for the
// profile's share of cases, one that must be refused with a diagnostic of the kind in `error`.
TestCase generate(Choices& choices, const Profile& profile);

enum class Linearity { Any, Positive, Negative };

// A pattern without `when` or `<-`, lin+ or lin− if asked, that need not be deterministic. Its
// constructors are `A`, `B`, `S` with one field and `P` with two, and it may hold the integers 0 to
// 2 and ranges of them. Its names are among `x`, `y` and `z`.
PatternPtr generate_pattern(Choices& choices, Linearity linearity = Linearity::Any,
                            std::size_t depth = 3);

// A closed first-order value over the same signature, and `C`, which no pattern mentions.
ExprPtr generate_value(Choices& choices, std::size_t depth = 3);

}  // namespace matchsmith::core::generators
