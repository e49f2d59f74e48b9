// How tightly the operators of expressions and of patterns bind.
#pragma once

#include <map>

#include "syntax/egison/ast.hpp"

namespace matchsmith::egison {

inline constexpr int negation_level = 7;

class Fixities {
 public:
  void declare(const ast::item::Infix& it) { declared_[{it.sort, it.name}] = it.fixity; }
  [[nodiscard]] bool is_declared(ast::Sort sort, std::string_view name) const {
    return declared_.contains({sort, ast::Name(name)});
  }
  // Nothing for an operator that is neither built in nor declared. A name is one in backquotes.
  [[nodiscard]] std::optional<ast::Fixity> find(ast::Sort sort, std::string_view name) const;

 private:
  std::map<std::pair<ast::Sort, ast::Name>, ast::Fixity> declared_;
};

}  // namespace matchsmith::egison
