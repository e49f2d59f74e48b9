// Mutation and crossover of whole programs with their inputs, for coverage-guided fuzzing. What
// comes out always has a source text. If what went in was valid and ran without error, it mostly
// does too, but only the reference can tell.
#pragma once

#include "generators/choices.hpp"
#include "syntax/core/ast.hpp"

namespace matchsmith::core::generators {

// A few small edits; or, now and then, parts of a newly generated program, or all of one.
Program mutate(const Program& program, Choices& choices);

// `program` with rows, definitions or inputs of `other`.
Program cross_over(const Program& program, const Program& other, Choices& choices);

// The inputs that call one function, with only the definitions that they need. A mutant of that is
// soon examined, and all its inputs bear on the edit.
Program focus(const Program& program, Choices& choices);

// A small new program, from either generator. It may be invalid.
Program fresh_program(Choices& choices);

// The same definitions, with this many inputs added, changed or dropped.
Program aim_again(const Program& program, std::size_t count, Choices& choices);

// The program less some inputs, definitions or rows, for when it has outgrown a fuzzer's buffer.
Program trim(const Program& program, Choices& choices);

}  // namespace matchsmith::core::generators
