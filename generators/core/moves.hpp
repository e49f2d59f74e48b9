// The reducer's moves. Each offers simpler versions of something until one is taken, and says
// whether one was. They are defined in moves_*.cpp.
#pragma once

#include <functional>
#include <span>

#include "syntax/core/ast.hpp"

namespace matchsmith::core::generators {

// True if the candidate is taken, or if no more are wanted.
template <class Candidate>
using Offer = std::function<bool(const Candidate&)>;

// `stand_ins` are the simplest expressions that are in scope here.
bool simplify(const ExprPtr& expr, std::span<const ExprPtr> stand_ins, const Offer<ExprPtr>& offer);
bool simplify(const PatternPtr& pattern, const Offer<PatternPtr>& offer);
// What is offered goes in the guard's place.
bool simplify(const Guard& guard, const Offer<Guards>& offer);

// Nearer to zero, to `a` or to the empty string, nearest first.
std::vector<Literal> simpler_literals(const Literal& literal);

// The literals and the constructors without fields that the program holds, simplest first.
std::vector<ExprPtr> constants_of(const Program& program);

// Changes that must be made in several places at once.
bool simplify_definitions(const Program& program, const Offer<Program>& offer);
bool simplify_constructors(const Program& program, const Offer<Program>& offer);

// Offers names that depend only on the order in which they occur. If that is refused, offers each
// new name by itself. Goes on from whatever is taken.
void shorten_names(Program program, const Offer<Program>& offer);

}  // namespace matchsmith::core::generators
