#include "generators/egison/edit.hpp"

#include <algorithm>

#include "syntax/egison/printer.hpp"
#include "syntax/egison/walk.hpp"

namespace matchsmith::egison::generators {
namespace {

// They point into the module, so only one may be made.
using Edits = std::vector<std::function<void()>>;

template <class Item>
void add_removals(Edits& edits, std::vector<Item>& items, std::size_t fewest) {
  for (std::size_t i = 0; i < items.size() && items.size() > fewest; ++i)
    edits.emplace_back(
        [&items, i] { items.erase(items.begin() + static_cast<std::ptrdiff_t>(i)); });
}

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
  add_removals(edits, module.items, 0);
  const Nodes nodes = nodes_of(module);
  for (ast::Pattern* pattern : nodes.patterns) {
    edits.emplace_back([pattern] { pattern->form = ast::pattern::Wildcard{}; });
    add_hoists(edits, pattern, parts_of(*pattern).patterns);
  }
  for (ast::Expr* expr : nodes.expressions) {
    add_hoists(edits, expr, parts_of(*expr).expressions);
    visit_cases(
        expr->form, [&](OneOf<Tuple, List> auto& it) { add_removals(edits, it.items, 0); },
        [&](OneOf<Match, Matcher> auto& it) { add_removals(edits, it.clauses, 1); },
        [&](Let& it) { add_removals(edits, it.bindings, 1); },
        [&](AlgebraicMatcher& it) { add_removals(edits, it.signatures, 1); }, [](auto&) {});
    edits.emplace_back([expr] { *expr = numeral(0); });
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
  std::size_t size = print(module).size();
  for (std::size_t before = SIZE_MAX; size < before;) {
    before = size;
    for (std::size_t next = 0;;) {
      ast::Module candidate = module;
      const Edits edits = simplifications(candidate);
      if (next >= edits.size()) break;
      edits[next]();
      const std::size_t shorter = print(candidate).size();
      if (shorter < size && passes(candidate))
        module = std::move(candidate), size = shorter;
      else
        ++next;
    }
  }
  return module;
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
