// Small faults for programs that the prover must then not prove. A fault may leave a program
// invalid, or leave its meaning as it was.
#pragma once

#include <array>
#include <string_view>

#include "generators/choices.hpp"
#include "syntax/core/ast.hpp"

namespace matchsmith::core::oracles::smt {

enum class Fault { Decision, Recursion, Closure, PartialApplication, Scope };
// In the order of the enumeration.
inline constexpr std::array<std::string_view, 5> fault_names{"decisions", "recursion", "closures",
                                                             "partial application", "scope"};

Program damage(const Program& program, Fault fault, Choices& choices);

// The same as `damage` with Fault::Decision.
Program damage_decision(const Program& program, Choices& choices);

// The program with one function in a form that the generator does not write: kept in a constructor,
// or made by a `let`, or reaching itself through its own definition. It may be invalid.
Program disguise_function(const Program& program, Choices& choices);

}  // namespace matchsmith::core::oracles::smt
