// What one decision takes from outside: its subjects and its opaque functions.
#pragma once

#include <set>
#include <unordered_map>

#include "optimized/core/analysis/terms.hpp"

namespace matchsmith::core::optimized::analysis {

struct Opaque {
  const Expr* expr;
  Callee callee;
  Domain domain;
  bool may_fail;
};

// Kept for a whole program, so that nested decisions are not walked once for each level.
using FreeNameCache = std::unordered_map<const Expr*, std::set<Name>>;

class Inputs {
 public:
  Inputs(const Signature& signature, Domains& domains, Terms& terms, FreeNameCache& cache)
      : signature_(signature), domains_(domains), terms_(terms), of_decisions_(cache) {}

  Terms& terms() { return terms_; }
  [[nodiscard]] bool is_predefined(const Name& name, std::string_view text) const {
    return name.text() == text && signature_.is_predefined(name);
  }

  Term scrutinee(const Expr& expr);
  Term outer(const Name& name);
  [[nodiscard]] const std::map<Name, Term>& outer_names() const { return outer_; }

  Opaque call(const Expr& expr, const Name& function, std::size_t arguments);
  Opaque unknown(const Expr& expr);

  const std::set<Name>& free_names(const Expr& expr);

 private:
  const Signature& signature_;
  Domains& domains_;
  Terms& terms_;
  FreeNameCache& of_decisions_;
  std::map<Name, Term> outer_;
  Numbering<Callee, std::variant<std::pair<Name, std::size_t>, const Expr*>> callees_;
  FreeNameCache free_names_;
};

}  // namespace matchsmith::core::optimized::analysis
