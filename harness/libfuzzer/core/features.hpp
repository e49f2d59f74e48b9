// The features of core programs: what matters to a match compiler, and shows in no single edge of
// its code. These functions add to `features`.
#pragma once

#include <vector>

#include "harness/libfuzzer/feature.hpp"
#include "optimized/core/compiler.hpp"

namespace matchsmith::core {

// Which forms stand in which, three deep, and which kinds of head meet in a column of a match or in
// a test. Of a compiled program, that is the shape of its DAGs.
void note_shapes(const Program& program, std::vector<Feature>& features);

// The numbers of tests and joins of each tree, and whether it backtracks.
void note_sizes(const std::vector<optimized::Tree>& trees, std::vector<Feature>& features);

// Which rule of the reference follows which, in short runs. The program must be valid.
void note_rules(const Program& program, ChoiceReading choice, std::vector<Feature>& features);

}  // namespace matchsmith::core
