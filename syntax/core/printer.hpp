// The printer of the core language. Parsing what it prints gives the tree that was printed.
#pragma once

#include <string>

#include "syntax/core/ast.hpp"
#include "syntax/core/parser.hpp"

namespace matchsmith::core {

// The program's definitions, laid out in lines. Its inputs are not printed.
std::string print(const Program& program);

// The same, with the comments of the source that it was parsed from.
std::string print_with_comments(const Parsed& parsed, const Source& source);

// On one line.
std::string print(const Expr& expr);
std::string print(const Pattern& pattern);
std::string print(const Guard& guard);
std::string print(const Arm::Head& head);

}  // namespace matchsmith::core
