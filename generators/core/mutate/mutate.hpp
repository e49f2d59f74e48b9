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

// The program less some inputs, definitions or rows, for when it has outgrown a fuzzer's buffer.
Program trim(const Program& program, Choices& choices);

}  // namespace matchsmith::core::generators
