// The value of an expression at a point, from its text alone. It uses neither engine, and of the
// library only the list of its names.
#pragma once

#include <set>
#include <span>

#include "oracles/egison/algebra/quantities.hpp"
#include "syntax/egison/ast.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::oracles {

// Its functions throw Unsupported, Invalid, Singular and LimitReached.
class Model {
 public:
  Model(const Definitions& program, std::uint64_t point, SignFrom source)
      : program_(program), point_(point), source_(source) {}

  Table evaluate(const ast::Expr& expr);
  // Whether it has met a symbol or a tensor.
  [[nodiscard]] bool has_met_algebra() const { return has_met_algebra_; }

 private:
  // The point, as derivatives and substitutions have moved it.
  struct Place {
    std::map<std::string, Quantity> moved;
    std::size_t infinitesimals = 0;
    bool has_substituted = false;
    std::map<const ast::Expr*, Table> defined;
  };
  struct Scope {
    std::map<std::string, Table> locals;
    Place* place;
    std::set<std::string> parameters;
    std::set<std::string> stale;  // parameters that got their values before the point moved

    [[nodiscard]] Scope at(Place& other) const { return {locals, &other, parameters, parameters}; }
  };
  static constexpr std::size_t most_infinitesimals = 5;
  using Exprs = std::vector<ast::Expr>;

  Table evaluate(const ast::Expr& expr, const Scope& scope);
  std::vector<Table> evaluate_all(std::span<const ast::Expr> exprs, const Scope& scope);
  Quantity scalar(const ast::Expr& expr, const Scope& scope);
  Quantity symbol(const std::string& name, const Scope& scope);
  Quantity fresh(const std::string& name);
  // `name` ends with the kinds of its indices. Null if the program does not define it.
  [[nodiscard]] const ast::Expr* definition_of(std::string name) const;
  Table variable(const std::string& name, const Scope& scope);
  // Empty unless the expression is a name that neither the program nor the scope binds.
  [[nodiscard]] std::string free_name(const ast::Expr& expr, const Scope& scope) const;
  Table derived(const ast::expr::Derived& derived, const Scope& scope);

  // In model_calls.cpp.
  Table call(const ast::Expr& function, std::span<const ast::Expr> arguments, const Scope& scope);
  Table call_own(const ast::expr::Lambda& lambda, std::vector<Table> arguments, const Scope& home);
  Table call_library(const std::string& name, std::vector<Table> arguments);
  Table call_unknown(const ast::Expr& head, std::span<const ast::Expr> arguments,
                     const Scope& scope);
  Table wedge(const Exprs& parts, const Scope& scope);
  Table derivative(const std::function<Table(const Scope&)>& function, const std::string& name,
                   const Scope& scope);
  Table gradient(const std::function<Table(const Scope&)>& function, Table symbols,
                 const Scope& scope);
  Table substitute(std::span<const ast::Expr> pairs, const ast::Expr& body, const Scope& scope);

  // In model_indices.cpp.
  Table indexed(const ast::expr::Indexed& indexed, const Scope& scope);
  Table declared(const ast::derived::Declared& declared, const ast::Expr& body, Scope scope);

  const Definitions& program_;
  std::uint64_t point_;
  SignFrom source_;
  Budget budget_{200'000, "the evaluation at a point"};
  std::size_t fresh_symbols_ = 0;
  std::size_t depth_ = 0;
  bool has_met_algebra_ = false;
};

// Where a fresh symbol's own name ends.
inline constexpr char fresh_mark = '\t';

}  // namespace matchsmith::egison::oracles
