// The parser of the core language. Both entry points throw Refusal at the first syntax error.
#pragma once

#include <vector>

#include "syntax/core/ast.hpp"
#include "syntax/core/lexer.hpp"
#include "syntax/diagnostic.hpp"

namespace matchsmith::core {

struct Parsed {
  Program program;
  std::vector<Comment> comments;
  Diagnostics warnings;
};

// Parses the file of `source`.
Parsed parse_program(const Source& source);

// Parses the expression at `span` and adds it to the program's inputs.
void parse_input(const Source& source, Span span, Parsed& parsed);

}  // namespace matchsmith::core
