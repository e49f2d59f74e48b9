// What the tests of the solver share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "generators/choices.hpp"
#include "oracles/core/smt/prove.hpp"

namespace matchsmith::core::oracles::smt {

// `usual`, unless the environment variable MATCHSMITH_SOLVER_CASES gives another number.
std::size_t case_count(std::size_t usual);

// A generated program with positions, or nothing if this case is one to be refused.
std::optional<Program> generated_program(std::uint64_t index);

// One line for each proof that is not Proved.
std::string complaints(const std::vector<Proof>& proofs);

// The program with one small fault, which may leave it invalid or mean the same.
Program damage(const Program& program, Choices& choices);

}  // namespace matchsmith::core::oracles::smt
