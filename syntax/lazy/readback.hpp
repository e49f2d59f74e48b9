// Writes λPMC in the paper's notation, which the parser reads.
#pragma once

#include <set>

#include "syntax/lazy/ast.hpp"
#include "syntax/lazy/calculus.hpp"

namespace matchsmith::lazy {

class Readback {
 public:
  // The program must outlive it. Variables past the program's are places in a heap: l1, l2, …
  explicit Readback(const Program& program);

  // Without the prelude.
  [[nodiscard]] ast::Module module() const;

  // On one line.
  [[nodiscard]] std::string text(Var variable) const;
  [[nodiscard]] std::string text(const Tag& tag) const;
  [[nodiscard]] std::string text(const TermPtr& value) const;
  [[nodiscard]] std::string text(const Matching& value) const;
  // Qualified if the program hides it.
  [[nodiscard]] std::string from_prelude(std::string_view name) const;

 private:
  [[nodiscard]] ast::Expr expr(const TermPtr& value) const;
  [[nodiscard]] ast::Expr bare(const TermPtr& value) const;
  [[nodiscard]] ast::Expr constructed(const Construct& value) const;
  [[nodiscard]] ast::Expr call(const std::string& name,
                               const std::vector<TermPtr>& arguments) const;
  [[nodiscard]] ast::Matching written(const Matching& value) const;
  [[nodiscard]] ast::Pattern written(const Pattern& value) const;
  [[nodiscard]] ast::Declarations declarations(const Bindings& bindings) const;

  const Program& program_;
  std::set<std::string, std::less<>> own_names_;
};

}  // namespace matchsmith::lazy
