// What a name's spelling says of it: its kind, and its fixity as an operator.
#pragma once

#include <string>
#include <string_view>

namespace matchsmith::lazy {

// Before a name, it reaches the prelude's although the program defines its own.
inline constexpr std::string_view prelude_qualifier = "Prelude.";

std::string_view unqualified(std::string_view name);
bool is_symbol(char c);
bool is_operator(std::string_view name);
bool is_constructor(std::string_view name);

enum class Associativity { Left, Right, None };
struct Fixity {
  int precedence;
  Associativity associativity;
};
inline constexpr int negation_precedence = 6;

// Haskell's, which a program cannot change.
Fixity fixity_of(std::string_view name);

// Whether Haskell's libraries give it a fixity that it lacks here, where programs define it too.
bool has_unsure_fixity(std::string_view name);

// "(+)" and "div"; "+" and "`div`".
std::string as_prefix(std::string_view name);
std::string as_infix(std::string_view name);

}  // namespace matchsmith::lazy
