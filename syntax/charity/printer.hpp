// Writes programs as source text, which reads back as the same program.
#pragma once

#include "syntax/charity/parser.hpp"

namespace matchsmith::charity {

// Its own commands, and what it says of itself as a test case.
std::string print(const Program& program);
std::string print_with_comments(const Parsed& parsed, std::string_view source);

// On one line.
std::string print(const Term& term, const Program& program);
std::string print(const Pattern& pattern, const Program& program);
// Parameters with no names are A, B, …
std::string print(const Type& type, const Program& program,
                  const std::vector<std::string>& parameters = {}, const std::string& state = "C");

}  // namespace matchsmith::charity
