// Reads programs, and test cases: programs whose comments give inputs and what must come of them.
#pragma once

#include "syntax/lazy/ast.hpp"
#include "syntax/lazy/lexer.hpp"

namespace matchsmith::lazy {

struct Parsed {
  ast::Module module;
  std::vector<Comment> comments;
};

// These throw Refusal. The text starts at `offset` of its source.
Parsed parse_module(std::string_view text, std::uint32_t offset = 0);
ast::Expr parse_expression(std::string_view text, std::uint32_t offset = 0);

struct TestCase {
  ast::Module module;
  // For each input, or for none: its printed value, `error`, or nothing if the case does not say.
  std::vector<std::optional<std::string>> expected;
  std::optional<std::string> static_error;  // its kind
};

TestCase parse_test_case(std::string_view text);

}  // namespace matchsmith::lazy
