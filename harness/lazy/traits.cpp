#include "harness/lazy/traits.hpp"

#include "generators/lazy/sites.hpp"

namespace matchsmith::lazy {

// Forms that are only ways to write a test or a thunk, such as `case` and `if`, are no traits: one
// bug would be a finding for each.
Traits traits_of(ast::Module module) {
  const generators::Sites sites = generators::sites_of(module);
  Traits traits;
  for (const ast::Pattern* it : sites.patterns) {
    if (std::holds_alternative<ast::pattern::As>(it->form)) traits.insert("as-pattern");
    if (std::holds_alternative<ast::pattern::Strict>(it->form)) traits.insert("strict-pattern");
    if (std::holds_alternative<ast::pattern::View>(it->form)) traits.insert("view-pattern");
  }
  for (const ast::Clause* it : sites.clauses) {
    if (!it->bodies.front().guards.empty()) traits.insert("guard");
    if (!it->where.empty()) traits.insert("where");
  }
  if (!sites.matchings.empty()) traits.insert("matching");
  return traits;
}

}  // namespace matchsmith::lazy
