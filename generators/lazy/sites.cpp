#include "generators/lazy/sites.hpp"

#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy::generators {
namespace {

struct Collector {
  Sites found;

  template <class... Parts>
  void all(Parts&... parts) {
    (add(parts), ...);
  }
  template <class Part>
  void add(Box<Part>& part) {
    add(*part);
  }
  template <class Part>
  void add(std::optional<Part>& part) {
    if (part) add(*part);
  }
  template <class Part>
  void add(std::vector<Part>& parts) {
    for (Part& part : parts) add(part);
  }

  void add(ast::Declarations& group) {
    found.groups.push_back(&group);
    for (ast::Declaration& it : group) add(it);
  }

  void add(ast::Declaration& it) {
    if (auto* function = std::get_if<ast::Function>(&it.form)) add(function->clauses);
    if (auto* binding = std::get_if<ast::PatternBinding>(&it.form))
      all(binding->pattern, binding->value);
  }

  void add(std::vector<ast::Clause>& match) {
    ensure_stack();
    found.matches.push_back(&match);
    for (ast::Clause& clause : match) add(clause);
  }

  void add(ast::Clause& clause) {
    found.clauses.push_back(&clause);
    all(clause.patterns, clause.bodies, clause.where);
  }

  void add(ast::Guarded& it) { all(it.guards, it.body); }

  void add(ast::Guard& guard) {
    visit_cases(
        guard, [&](OneOf<ast::Expr, ast::Declarations> auto& it) { add(it); },
        [&](ast::PatternGuard& it) { all(it.pattern, it.value); });
  }

  void add(ast::Pattern& pattern) {
    namespace form = ast::pattern;
    ensure_stack();
    found.patterns.push_back(&pattern);
    visit_cases(
        pattern.form, [](OneOf<form::Wildcard, form::Variable, ast::Literal> auto&) {},
        [&](form::Constructor& it) { add(it.fields); }, [&](form::List& it) { add(it.items); },
        [&](OneOf<form::As, form::Strict, form::Lazy> auto& it) { add(it.inner); },
        [&](form::View& it) { all(it.function, it.inner); });
  }

  void add(ast::Expr& expr) {
    ensure_stack();
    found.exprs.push_back(&expr);
    visit_cases(
        expr.form, [](OneOf<ast::Name, ast::Literal> auto&) {},
        [&](ast::Apply& it) { all(it.function, it.arguments); },
        [&](ast::Infix& it) { all(it.left, it.right); }, [&](ast::Negate& it) { add(it.operand); },
        [&](ast::Lambda& it) { all(it.patterns, it.body); },
        [&](ast::If& it) { all(it.condition, it.yes, it.no); },
        [&](ast::Case& it) { all(it.scrutinee, it.clauses); },
        [&](ast::Let& it) { all(it.declarations, it.body); },
        [&](OneOf<ast::Tuple, ast::List> auto& it) { add(it.items); },
        [&](ast::Range& it) { all(it.first, it.second, it.last); },
        [&](ast::Comprehension& it) { add(it.item); }, [&](ast::Typed& it) { add(it.inner); },
        [&](ast::Abstraction& it) { add(it.matching); });
  }

  void add(ast::Matching& matching) {
    namespace form = ast::matching;
    ensure_stack();
    found.matchings.push_back(&matching);
    visit_cases(
        matching.form, [](form::Fail&) {}, [&](form::Return& it) { add(it.value); },
        [&](form::Match& it) { all(it.pattern, it.rest); },
        [&](form::Supply& it) { all(it.argument, it.rest); },
        [&](form::Alternatives& it) { add(it.all); },
        [&](form::Where& it) { all(it.declarations, it.rest); });
  }
};

template <class... Parts>
Sites collected(Parts&... parts) {
  Collector collector;
  collector.all(parts...);
  return std::move(collector.found);
}

}  // namespace

Sites sites_of(ast::Module& module) { return collected(module.declarations, module.inputs); }
Sites sites_of(ast::Declaration& declaration) { return collected(declaration); }
Sites sites_of(ast::Expr& expr) { return collected(expr); }
Sites sites_of(ast::Pattern& pattern) { return collected(pattern); }
Sites sites_of(ast::Matching& matching) { return collected(matching); }

}  // namespace matchsmith::lazy::generators
