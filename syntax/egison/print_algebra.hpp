// The printer's part for the forms of chapter 5.
#pragma once

#include "syntax/egison/ast.hpp"

namespace matchsmith::egison::printing {

// Levels besides those of the operators, 0 to 9. An open form reaches as far right as it can.
inline constexpr int open_level = -1;
inline constexpr int application_level = 11;
inline constexpr int atom_level = 12;
inline constexpr int unindexed_level = 13;

class Writer {
 public:
  virtual ~Writer() = default;
  virtual void put(std::string_view piece) = 0;
  // In parentheses, unless it binds at least as tightly as `level`.
  virtual void expression(const ast::Expr& expr, int level) = 0;
  // `left !name right`
  virtual void wedge(const ast::Name& name, const ast::Expr& left, const ast::Expr& right,
                     int level) = 0;

  template <class Write>
  void within(int own, int level, const Write& write) {
    if (own < level) put("(");
    write();
    if (own < level) put(")");
  }
};

void write(const ast::expr::Indexed& indexed, int level, Writer& out);
void write(const ast::expr::Derived& derived, int level, Writer& out);
std::string text_of(const std::vector<ast::IndexDeclaration>& indices);

// Null unless the expression is this derived form.
template <class Form>
const Form* derived_form(const ast::Expr& expr) {
  const auto* derived = std::get_if<ast::expr::Derived>(&expr.form);
  return derived != nullptr ? std::get_if<Form>(&derived->form) : nullptr;
}
inline const ast::Expr& only_part(const ast::Expr& derived) {
  return std::get<ast::expr::Derived>(derived.form).parts.front();
}

}  // namespace matchsmith::egison::printing
