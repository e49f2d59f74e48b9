#include "generators/egison/edit.hpp"

#include <algorithm>

#include "generators/shrink.hpp"
#include "syntax/egison/printer.hpp"
#include "syntax/egison/walk.hpp"

namespace matchsmith::egison::generators {
namespace {

template <class Node>
void add_hoists(Edits& edits, Node* node, const std::vector<Node*>& parts) {
  for (Node* part : parts) {
    edits.emplace_back([node, part] {
      Node kept = std::move(*part);
      *node = std::move(kept);
    });
  }
}

ast::Expr numeral(std::size_t number) {
  return {ast::expr::Constant{ast::literal::Integer{std::to_string(number)}}};
}

// The boldest come first.
Edits simplifications(ast::Module& module) {
  using namespace ast::expr;
  Edits edits;
  add_removals(module.items, 0, edits);
  const Nodes nodes = nodes_of(module);
  for (ast::Pattern* pattern : nodes.patterns) {
    edits.emplace_back([pattern] { pattern->form = ast::pattern::Wildcard{}; });
    add_hoists(edits, pattern, parts_of(*pattern).patterns);
  }
  for (ast::Expr* expr : nodes.expressions) {
    add_hoists(edits, expr, parts_of(*expr).expressions);
    visit_cases(
        expr->form, [&](OneOf<Tuple, List> auto& it) { add_removals(it.items, 0, edits); },
        [&](OneOf<Match, Matcher> auto& it) { add_removals(it.clauses, 1, edits); },
        [&](Indexed& it) { add_removals(it.subscripts, 1, edits); },
        [&](Derived& it) {
          if (std::holds_alternative<ast::derived::Tensor>(it.form))
            add_removals(it.parts, 1, edits);
        },
        [&](Let& it) { add_removals(it.bindings, 1, edits); },
        [&](AlgebraicMatcher& it) { add_removals(it.signatures, 1, edits); }, [](auto&) {});
    edits.emplace_back([expr] { *expr = numeral(0); });
    edits.emplace_back([expr] { expr->form = Variable{"x"}; });
    edits.emplace_back([expr] { expr->form = Variable{"eq"}; });
  }
  return edits;
}

void mutate_pattern(ast::Pattern& pattern, const ast::Pattern& other, Choices& choices) {
  using namespace ast::pattern;
  switch (choices.weighted({4, 1, 1, 1, 1, 1})) {
    case 0: pattern = other; break;
    case 1: pattern = {And{pattern, other}}; break;
    case 2: pattern = {Or{other, pattern}}; break;
    case 3: pattern = {Not{pattern}}; break;
    case 4: pattern = {Constructor{ast::Name(ast::cons_name), {other, pattern}}}; break;
    default: pattern = {Constructor{ast::Name(ast::join_name), {{Wildcard{}}, pattern}}};
  }
}

void mutate_expression(ast::Expr& expr, const ast::Expr& other, Choices& choices) {
  using namespace ast::expr;
  constexpr const char* collections[] = {"list", "multiset", "set"};
  if (choices.one_in(3)) return void(expr = other);
  visit_cases(
      expr.form,
      [&](Match& it) {
        it.order =
            it.order == ast::Order::DepthFirst ? ast::Order::BreadthFirst : ast::Order::DepthFirst;
      },
      [&](List& it) { it.items.push_back(it.items.empty() ? other : choices.pick(it.items)); },
      [&](Constant& it) { it.literal = ast::literal::Integer{std::to_string(choices.below(5))}; },
      [&](Variable& it) {
        if (std::ranges::count(collections, it.name) > 0) it.name = choices.pick(collections);
      },
      [](auto&) {});
}

}  // namespace

ast::Module reduce(ast::Module module, const std::function<bool(const ast::Module&)>& passes) {
  std::erase_if(module.items,
                [](const ast::Item& it) { return std::holds_alternative<ast::item::Comment>(it); });
  for (ast::Item& item : module.items) {
    if (auto* input = std::get_if<ast::item::Input>(&item)) input->expected.reset();
  }
  const auto length_of = [](const ast::Module& it) { return print(it).size(); };
  return shrink(std::move(module), simplifications, length_of, passes);
}

ast::Module mutate(ast::Module module, ast::Module donor, Choices& choices) {
  const Nodes ours = nodes_of(module);
  const Nodes theirs = nodes_of(donor);
  const std::size_t kind = choices.weighted({5, 4, 2, 1});
  if (kind == 0 && !ours.patterns.empty() && !theirs.patterns.empty()) {
    ast::Pattern& pattern = *choices.pick(ours.patterns);
    mutate_pattern(pattern, *choices.pick(theirs.patterns), choices);
  } else if (kind <= 1 && !ours.expressions.empty() && !theirs.expressions.empty()) {
    ast::Expr& expr = *choices.pick(ours.expressions);
    mutate_expression(expr, *choices.pick(theirs.expressions), choices);
  } else if (kind == 2 && !module.items.empty()) {
    choices.pick(simplifications(module))();
  } else if (!donor.items.empty()) {
    module.items.push_back(choices.pick(donor.items));
  }
  return module;
}

}  // namespace matchsmith::egison::generators
