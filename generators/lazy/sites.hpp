// The places of a program that an edit can change. The outer ones come first.
#pragma once

#include "syntax/lazy/ast.hpp"

namespace matchsmith::lazy::generators {

// They point into the tree, so one edit spoils them all.
struct Sites {
  std::vector<ast::Declarations*> groups;
  std::vector<std::vector<ast::Clause>*> matches;
  std::vector<ast::Clause*> clauses;
  std::vector<ast::Expr*> exprs;
  std::vector<ast::Pattern*> patterns;
  std::vector<ast::Matching*> matchings;
};

Sites sites_of(ast::Module& module);
Sites sites_of(ast::Declaration& declaration);
Sites sites_of(ast::Expr& expr);
Sites sites_of(ast::Pattern& pattern);
Sites sites_of(ast::Matching& matching);

}  // namespace matchsmith::lazy::generators
