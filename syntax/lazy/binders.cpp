#include "syntax/lazy/binders.hpp"

#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy {
namespace {

void add_binders(const ast::Pattern& pattern, std::vector<ast::Name>& all) {
  namespace form = ast::pattern;
  ensure_stack();
  const auto each = [&](const std::vector<ast::Pattern>& parts) {
    for (const ast::Pattern& it : parts) add_binders(it, all);
  };
  visit_cases(
      pattern.form, [](const OneOf<form::Wildcard, ast::Literal> auto&) {},
      [&](const form::Variable& it) {
        all.push_back({it.name, pattern.span});
      },
      [&](const form::As& it) {
        all.push_back({it.name, pattern.span});
        add_binders(*it.inner, all);
      },
      [&](const form::Constructor& it) { each(it.fields); },
      [&](const form::List& it) { each(it.items); },
      [&](const OneOf<form::Strict, form::Lazy, form::View> auto& it) {
        add_binders(*it.inner, all);
      });
}

}  // namespace

std::vector<ast::Name> binders_of(const ast::Pattern& pattern) {
  std::vector<ast::Name> all;
  add_binders(pattern, all);
  return all;
}

}  // namespace matchsmith::lazy
