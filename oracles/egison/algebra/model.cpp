// Names, literals and the derived forms.
#include "oracles/egison/algebra/model.hpp"

#include <algorithm>

#include "syntax/egison/lexer.hpp"
#include "syntax/egison/trusted/library.hpp"

namespace matchsmith::egison::oracles {
namespace {

Table stacked(const std::vector<Table>& items) {
  if (items.empty()) throw Invalid("a tensor is empty");
  Table result({{items.size(), ""}}, {});
  for (const Slot& slot : items[0].slots) result.slots.push_back({slot.size, ""});
  for (const Table& item : items) {
    if (!std::ranges::equal(item.slots, items[0].slots, {}, &Slot::size, &Slot::size))
      throw Invalid("the elements of a tensor differ in shape");
    result.entries.insert(result.entries.end(), item.entries.begin(), item.entries.end());
  }
  return result;
}

}  // namespace

Table Model::evaluate(const ast::Expr& expr) {
  Place place;
  return evaluate(expr, {{}, &place});
}

Table Model::evaluate(const ast::Expr& expr, const Scope& scope) {
  using namespace ast::expr;
  ensure_stack();
  budget_.spend();
  return visit_cases(
      expr.form,
      [&](const Constant& it) -> Table {
        const auto* number = std::get_if<ast::literal::Integer>(&it.literal);
        if (number == nullptr) throw Unsupported();
        const Dual value = Dual::from_digits(number->digits);
        return Quantity{value, value.is_about(0) ? Sign::Unknown : Sign::Positive};
      },
      [&](const Variable& it) { return variable(it.name, scope); },
      [&](const Apply& it) { return call(*it.function, it.arguments, scope); },
      [&](const Indexed& it) { return indexed(it, scope); },
      [&](const Derived& it) { return derived(it, scope); },
      [](const auto&) -> Table { throw Unsupported(); });
}

std::vector<Table> Model::evaluate_all(std::span<const ast::Expr> exprs, const Scope& scope) {
  std::vector<Table> tables;
  for (const ast::Expr& expr : exprs) tables.push_back(evaluate(expr, scope));
  return tables;
}

Quantity Model::scalar(const ast::Expr& expr, const Scope& scope) {
  const Table table = evaluate(expr, scope);
  if (!table.slots.empty()) throw Unsupported();
  return table.entries[0];
}

Quantity Model::symbol(const std::string& name, const Scope& scope) {
  has_met_algebra_ = true;
  const auto moved = scope.place->moved.find(name);
  return moved != scope.place->moved.end() ? moved->second : symbol_at(name, point_);
}

// It serves only as an index, since the text of a result would not tell it from its namesake.
Quantity Model::fresh(const std::string& name) {
  return {0, Sign::Unknown, name + fresh_mark + std::to_string(++fresh_symbols_)};
}

const ast::Expr* Model::definition_of(std::string name) const {
  for (const std::size_t shortest = ast::without_kinds(name).size(); name.size() >= shortest;
       name.pop_back()) {
    if (program_.contains(name)) return program_.at(name);
  }
  return nullptr;
}

std::string Model::free_name(const ast::Expr& expr, const Scope& scope) const {
  const auto* it = std::get_if<ast::expr::Variable>(&expr.form);
  if (it == nullptr) return "";
  return it->is_builtin || !(scope.locals.contains(it->name) || program_.contains(it->name))
             ? it->name
             : "";
}

Table Model::variable(const std::string& name, const Scope& scope) {
  constexpr std::size_t deepest = 100;
  const std::string bare(ast::without_kinds(name));
  if (scope.stale.contains(bare)) throw Unsupported();
  if (scope.locals.contains(bare)) return scope.locals.at(bare);
  const ast::Expr* definition = definition_of(name);
  if (definition == nullptr) {
    if (library().contains(bare) || find_primitive(bare) || is_capitalized(bare) ||
        is_qualified(bare))
      throw Unsupported();
    return symbol(bare, scope);
  }
  if (!scope.place->defined.contains(definition)) {
    if (++depth_ > deepest) throw Unsupported();
    scope.place->defined.emplace(definition, evaluate(*definition, {{}, scope.place}));
    --depth_;
  }
  return scope.place->defined.at(definition);
}

Table Model::derived(const ast::expr::Derived& derived, const Scope& scope) {
  using namespace ast::derived;
  has_met_algebra_ = true;
  const Exprs& parts = derived.parts;
  return visit_cases(
      derived.form, [&](const Tensor&) { return stacked(evaluate_all(parts, scope)); },
      [&](const Quote&) { return call_library("expandAll", evaluate_all(parts, scope)); },
      [&](const Symbol& it) -> Table { return symbol(it.name, scope); },
      [&](const Dummy&) -> Table { return fresh("#"); },
      [&](const Wedge&) { return wedge(parts, scope); },
      [&](const Declared& it) { return declared(it, parts[0], scope); },
      [&](const Typed&) { return evaluate(parts[0], scope); },
      [&](const WithSymbols& it) {
        Scope inner = scope;
        std::vector<std::string> symbols;
        for (const ast::Name& name : it.names)
          symbols.push_back(
              inner.locals.insert_or_assign(name, fresh(name)).first->second.entries[0].symbol);
        return released(evaluate(parts[0], inner), [&](const std::string& symbol) {
          return std::ranges::count(symbols, symbol) > 0;
        });
      },
      [&](const FunctionSymbol& it) -> Table {
        std::vector<Dual> values;
        for (const ast::Expr& part : parts) {
          if (free_name(part, scope).empty() || scope.place->has_substituted) throw Unsupported();
          values.push_back(scalar(part, scope).value);
        }
        if (!program_.contains(it.owner) || !it.position.empty()) throw Unsupported();
        return Quantity{unknown_function(it.owner, values, point_)};
      },
      [](const OneOf<Components, IndexMatch> auto&) -> Table { throw Unsupported(); });
}

}  // namespace matchsmith::egison::oracles
