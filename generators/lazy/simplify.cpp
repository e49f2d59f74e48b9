#include "generators/lazy/simplify.hpp"

#include <algorithm>

#include "generators/lazy/forms.hpp"
#include "generators/lazy/rename.hpp"
#include "generators/lazy/sites.hpp"
#include "syntax/lazy/binders.hpp"
#include "syntax/lazy/printer.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy::generators {
namespace {

// With the first few nodes below it.
template <class Node>
void add_hoists(Node* node, std::vector<Node*> Sites::*sort, Edits& edits) {
  constexpr std::size_t most = 16;
  const std::vector<Node*> below = sites_of(*node).*sort;
  for (std::size_t i = 1; i < std::min(below.size(), most); ++i)
    edits.emplace_back([node, inner = below[i]] { *node = Node(*inner); });
}

void drop_parameter(ast::Module& module, ast::Function& function, std::size_t index) {
  for (ast::Clause& clause : function.clauses) {
    if (index < clause.patterns.size()) erase_at(clause.patterns, index);
  }
  const std::vector<ast::Expr*> exprs = sites_of(module).exprs;
  for (auto it = exprs.rbegin(); it != exprs.rend(); ++it) {
    auto* apply = std::get_if<ast::Apply>(&(*it)->form);
    const auto* called =
        apply != nullptr ? std::get_if<ast::Name>(&apply->function->form) : nullptr;
    if (called != nullptr && called->text == function.name && index < apply->arguments.size() &&
        apply->arguments.size() > 1)
      erase_at(apply->arguments, index);
  }
}

void add_declaration_edits(ast::Module& module, ast::Declarations& group, Edits& edits) {
  add_removals(group, 0, edits);
  for (ast::Declaration& it : group) {
    if (auto* data = std::get_if<ast::Data>(&it.form)) {
      add_removals(data->constructors, 1, edits);
      edits.emplace_back([data] { data->deriving.clear(); });
    }
    if (const auto* bound = std::get_if<ast::PatternBinding>(&it.form)) {
      for (const ast::Name& kept : binders_of(bound->pattern))
        edits.emplace_back([&it, bound, kept] { it = {ast::Function{kept.text, {bound->value}}}; });
    }
    auto* function = std::get_if<ast::Function>(&it.form);
    const std::size_t arity = function != nullptr ? function->clauses.front().patterns.size() : 0;
    for (std::size_t i = 0; arity > 1 && i < arity; ++i)
      edits.emplace_back([&module, function, i] { drop_parameter(module, *function, i); });
  }
}

void add_clause_edits(ast::Clause& clause, Edits& edits) {
  add_removals(clause.bodies, 1, edits);
  for (ast::Guarded& it : clause.bodies)
    add_removals(it.guards, clause.bodies.size() > 1 ? 1 : 0, edits);
}

void add_expr_edits(ast::Expr* expr, Edits& edits) {
  for (const char* simple : {"0", "[]", "True", "undefined"}) {
    edits.emplace_back([expr, word = std::string(simple)] {
      *expr = word == "0" ? number(0) : construct(word, {});
    });
  }
  add_hoists(expr, &Sites::exprs, edits);
  if (auto* list = std::get_if<ast::List>(&expr->form)) add_removals(list->items, 0, edits);
  if (auto* list = std::get_if<ast::Comprehension>(&expr->form))
    add_removals(list->item->guards, 1, edits);
}

}  // namespace

Edits simplifications(ast::Module& module) {
  const Sites sites = sites_of(module);
  Edits edits;
  for (std::size_t i = 0; module.inputs.size() > 2 && i < module.inputs.size(); ++i)
    edits.emplace_back([&module, i] { module.inputs = {ast::Expr(module.inputs[i])}; });
  add_removals(module.inputs, 0, edits);
  for (ast::Declarations* it : sites.groups) add_declaration_edits(module, *it, edits);
  for (std::vector<ast::Clause>* it : sites.matches) add_removals(*it, 1, edits);
  for (ast::Clause* it : sites.clauses) add_clause_edits(*it, edits);
  for (ast::Expr* it : sites.exprs) add_expr_edits(it, edits);
  for (ast::Matching* it : sites.matchings) {
    add_hoists(it, &Sites::matchings, edits);
    if (auto* alternatives = std::get_if<ast::matching::Alternatives>(&it->form))
      add_removals(alternatives->all, 2, edits);
  }
  for (ast::Pattern* it : sites.patterns) {
    edits.emplace_back([it] { *it = {}; });
    add_hoists(it, &Sites::patterns, edits);
    if (auto* as = std::get_if<ast::pattern::As>(&it->form))
      edits.emplace_back([it, as] { *it = variable(std::string(as->name)); });
  }
  return edits;
}

ast::Module reduce(ast::Module module, const std::function<bool(const ast::Module&)>& passes) {
  const auto length_of = [](const ast::Module& it) { return print(TestCase{it}).size(); };
  module = shrink(std::move(module), simplifications, length_of, passes);
  ast::Module renamed = with_short_names(module);
  return passes(renamed) ? renamed : module;
}

}  // namespace matchsmith::lazy::generators
