// The places in a program that a mutation can change, and the parts that it can reuse.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "generators/choices.hpp"
#include "syntax/core/ast.hpp"

namespace matchsmith::core::generators {

struct Site {
  ExprPtr expr;
  std::size_t definition;
  std::optional<std::size_t> parent;  // a site
  std::size_t child = 0;              // among the parent's children
  std::vector<Name> bound;            // by the parent, round this child
};

// Every expression of a program's definitions, parents first.
class Sites {
 public:
  explicit Sites(const Program& program);

  [[nodiscard]] const std::vector<Site>& all() const { return sites_; }
  // The local names in scope, outermost first.
  [[nodiscard]] std::vector<Name> scope_of(const Site& site) const;
  // `program` is the one that the sites were taken from.
  void replace(Program& program, const Site& site, ExprPtr replacement) const;

 private:
  void add(const Site& site);

  std::vector<Site> sites_;
};

// What a row asks of a value: a clause of its scrutinee, an arm of its subject, an equation of one
// of its sides.
struct Demand {
  ExprPtr subject;
  PatternPtr pattern;
};
// Not those of the decisions inside it.
std::vector<Demand> demands_of(const Expr& decision);

struct Parts {
  explicit Parts(const Program& program);

  std::vector<std::pair<ConName, std::size_t>> constructors;  // with their arities; never empty
  std::vector<Literal> literals;                              // never empty
  std::vector<Name> functions;                                // the `val`s that are lambdas
  std::vector<ExprPtr> expressions;
  std::vector<PatternPtr> patterns;
  std::vector<Clause> clauses;
  std::vector<Branch> branches;
  std::vector<Arm> arms;
};

// What cannot be said in the other form becomes `_`, or the constructor `Other`.
PatternPtr as_pattern(const Expr& expr);
PatternPtr as_pattern(const Arm::Head& head);
ExprPtr as_expr(const Pattern& pattern);

std::vector<Name> free_names_of(const ExprPtr& expr);

// Makes each unbound name one that is in scope. Edits lose binders and move expressions, and this
// one pass spares each of them the repair.
Program with_names_bound(Program program, Choices& choices);

}  // namespace matchsmith::core::generators
