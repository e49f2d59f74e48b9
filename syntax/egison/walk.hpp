// The parts of expressions and patterns, and the names that patterns bind.
#pragma once

#include <functional>

#include "syntax/egison/ast.hpp"

namespace matchsmith::egison {

// Every expression and pattern under a root, the root included. Parents come before their parts.
template <class Expr, class Pattern>
struct NodesOf {
  std::vector<Expr*> expressions;
  std::vector<Pattern*> patterns;
};
using Nodes = NodesOf<ast::Expr, ast::Pattern>;
using ConstNodes = NodesOf<const ast::Expr, const ast::Pattern>;

// The immediate parts, from left to right.
Nodes parts_of(ast::Expr& expr);
Nodes parts_of(ast::Pattern& pattern);
ConstNodes parts_of(const ast::Expr& expr);
ConstNodes parts_of(const ast::Pattern& pattern);

Nodes nodes_of(ast::Module& module);
ConstNodes nodes_of(const ast::Module& module);
ConstNodes nodes_of(const ast::Expr& expr);
ConstNodes nodes_of(const ast::Pattern& pattern);

// From left to right, with repeats.
std::vector<const ast::Name*> variables_of(const ast::DataPattern& pattern);
std::vector<const ast::Name*> variables_of(const ast::PatternPattern& pattern);
// The variables of the pattern itself, not those of matches in its expressions.
std::vector<const ast::pattern::Variable*> variables_of(const ast::Pattern& pattern);

std::vector<const ast::item::Input*> inputs_of(const ast::Module& module);

}  // namespace matchsmith::egison
