#include "reference/core/algebra/reduction.hpp"

#include <algorithm>

#include "reference/core/pattern_names.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::reference::algebra {
namespace {

bool is_value(const ExprPtr& expr) {
  bool value = is<Constant>(*expr) || is<Construct>(*expr);
  for_each_child(*expr, [&](const ExprPtr& field) { value = value && is_value(field); });
  return value;
}

// E-Cong, for the context whose hole is the first part of `expr` that is no value.
std::vector<ExprPtr> congruence(const ExprPtr& expr, const ExprPtr& hole) {
  std::vector<ExprPtr> results;
  for (const ExprPtr& reduct : reducts(hole)) {
    bool filled = false;
    results.push_back(map_children(expr, [&](const ExprPtr& part) {
      return part.get() == hole.get() && !std::exchange(filled, true) ? reduct : part;
    }));
  }
  return results;
}

}  // namespace

ExprPtr substitute(const ExprPtr& expr, const Substitution& substitution) {
  ensure_stack();
  if (const auto* variable = as<Variable>(*expr)) {
    for (const Mapping& mapping : substitution) {
      if (mapping.first == variable->name) return mapping.second;
    }
  }
  const auto everywhere = [&](const ExprPtr& part) { return substitute(part, substitution); };
  if (!is<Match>(*expr)) return map_children(expr, everywhere);

  Match match = *as<Match>(*expr);
  match.scrutinee = everywhere(match.scrutinee);
  if (match.fallback) match.fallback->body = everywhere(match.fallback->body);
  for (Clause& clause : match.clauses) {
    const Binders bound = names_of(*clause.pattern).even;
    Substitution free = substitution;
    std::erase_if(free, [&](const Mapping& mapping) { return bound.contains(mapping.first); });
    clause.body = substitute(clause.body, free);
  }
  return make_expr(std::move(match), expr->at);
}

std::vector<ExprPtr> reducts(const ExprPtr& expr) {
  ensure_stack();
  if (const auto* construct = as<Construct>(*expr)) {
    const auto hole =
        std::find_if_not(construct->fields.begin(), construct->fields.end(), is_value);
    if (hole != construct->fields.end()) return congruence(expr, *hole);
  }
  const auto* match = as<Match>(*expr);
  if (match == nullptr) return {};
  if (!is_value(match->scrutinee)) return congruence(expr, match->scrutinee);

  std::vector<ExprPtr> results;
  // E-Match
  for (const Clause& clause : match->clauses) {
    for (const Substitution& substitution : matches(*clause.pattern, match->scrutinee)) {
      results.push_back(substitute(clause.body, substitution));
    }
  }
  // E-Default
  const bool none_matches = std::all_of(
      match->clauses.begin(), match->clauses.end(),
      [&](const Clause& clause) { return !mismatches(*clause.pattern, match->scrutinee).empty(); });
  if (none_matches && match->fallback) results.push_back(match->fallback->body);
  return results;
}

}  // namespace matchsmith::core::reference::algebra
