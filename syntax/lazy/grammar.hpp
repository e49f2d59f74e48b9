// The recursive-descent parser, which parse_declarations.cpp and parse_expressions.cpp define.
#pragma once

#include "syntax/lazy/ast.hpp"
#include "syntax/lazy/cursor.hpp"

namespace matchsmith::lazy {

class Grammar : Cursor {
 public:
  using Cursor::Cursor;

  // Each takes all the tokens.
  ast::Declarations whole_module();
  ast::Expr whole_expression();

 private:
  enum class Level { Top, Local };

  ast::Declarations declarations(Level level);
  void add_declaration(Level level, ast::Declarations& all);
  ast::Header header(std::string_view last);
  ast::Data data();
  ast::Signature signature();
  [[nodiscard]] bool at_operator_name() const;
  // An equation or a pattern binding.
  ast::Declaration definition(Level level);
  std::string defined_name();
  // `arrow` stands between the guards and a body.
  ast::Clause clause(std::vector<ast::Pattern> patterns, std::string_view arrow, Span start);
  ast::Guard guard();

  Type type();
  Type applied_type();
  Type atomic_type();
  Type declared_type();

  ast::Pattern pattern();
  ast::Pattern applied_pattern();
  ast::Pattern atomic_pattern();
  std::vector<ast::Pattern> atomic_patterns();
  std::vector<ast::Pattern> patterns_up_to(std::string_view closer);

  ast::Expr expression();
  ast::Expr operators(int least_precedence);
  ast::Expr operand();
  ast::Expr application();
  ast::Expr atom();
  ast::Expr parenthesized(Span start);
  ast::Expr bracketed(Span start);
  std::vector<ast::Clause> case_clauses();
  // The operator that starts here, and how many tokens it takes.
  [[nodiscard]] std::optional<std::pair<ast::Name, std::size_t>> operator_ahead() const;
  ast::Name take_operator();

  ast::Matching alternatives();
  ast::Matching matching();
};

}  // namespace matchsmith::lazy
