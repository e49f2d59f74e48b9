// Writes programs as source text, which reads back as the same program.
#pragma once

#include "syntax/lazy/parser.hpp"

namespace matchsmith::lazy {

// The inputs become comments.
std::string print(const TestCase& test_case);
// `source` is the text that was parsed. Each comment stays with the line before or after it.
std::string print_with_comments(const Parsed& parsed, std::string_view source);

// On one line.
std::string print(const ast::Expr& expr);
std::string print(const ast::Matching& matching);
std::string print(const Type& type);

}  // namespace matchsmith::lazy
