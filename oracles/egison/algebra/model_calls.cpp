// Calls: of the program's functions, the library's, and those that nothing defines.
#include <algorithm>

#include "oracles/egison/algebra/model.hpp"
#include "syntax/egison/lexer.hpp"
#include "syntax/egison/trusted/library.hpp"

namespace matchsmith::egison::oracles {
namespace {

const std::vector<ast::Expr>& items_of(const ast::Expr& expr) {
  const auto* list = std::get_if<ast::expr::List>(&expr.form);
  if (list == nullptr) throw Unsupported();
  return list->items;
}

Table flipped(Table table) {
  using enum ast::IndexKind;
  for (Slot& slot : table.slots) {
    if (!slot.symbol.empty())
      slot.kind = slot.kind == Lower ? Upper : slot.kind == Upper ? Lower : slot.kind;
  }
  return table;
}

// With one letter for each axis. A capital is an upper index.
Table lettered(Table table, std::string_view letters) {
  if (table.slots.size() != letters.size()) throw Unsupported();
  for (std::size_t i = 0; i < letters.size(); ++i) {
    const bool is_upper = letters[i] < 'a';
    table.slots[i] = {table.slots[i].size,
                      {'\n', static_cast<char>(letters[i] | ' ')},
                      is_upper ? ast::IndexKind::Upper : ast::IndexKind::Lower};
  }
  return mapped({std::move(table)}, [](const std::vector<Quantity>& it) { return it[0]; });
}

bool can_move(const std::string& symbol) {
  return !symbol.empty() && symbol != "i" && symbol != "w" && symbol != "e" && symbol != "π" &&
         symbol.find(fresh_mark) == std::string::npos;
}

bool is_a_letter(const std::string& symbol) { return symbol.starts_with('\n'); }
bool is_of_a_wedge(const std::string& symbol) { return symbol.starts_with('\v'); }

Table apart(Table table, std::size_t operand) {
  return completed(std::move(table), "\v" + std::to_string(operand) + ".");
}

}  // namespace

Table Model::call(const ast::Expr& function, std::span<const ast::Expr> arguments,
                  const Scope& scope) {
  const std::string name = free_name(function, scope);
  const auto is = [&](std::string_view wanted, std::size_t arity) {
    return name == wanted && arguments.size() == arity;
  };
  if (is("∂/∂", 2) || is("d/d", 2))
    return gradient([&](const Scope& inner) { return evaluate(arguments[0], inner); },
                    flipped(evaluate(arguments[1], scope)), scope);
  if (is("substitute", 2)) return substitute(items_of(arguments[0]), arguments[1], scope);
  if (is("contractWith", 2) && free_name(arguments[0], scope) == "+")
    return summed(evaluate(arguments[1], scope));
  if (is("transpose", 2)) {
    std::vector<std::string> symbols;
    for (const ast::Expr& item : items_of(arguments[0]))
      symbols.push_back(scalar(item, scope).symbol);
    if (std::ranges::count(symbols, "") > 0) throw Unsupported();
    return transposed(symbols, evaluate(arguments[1], scope));
  }
  if (is("tensor", 2)) {
    Table table({}, {});
    double count = 1;
    for (const ast::Expr& item : items_of(arguments[0])) {
      const long size = integer_of(scalar(item, scope)).value_or(0);
      if (size < 1) throw Invalid("an axis has no size");
      table.slots.push_back({static_cast<std::size_t>(size), ""});
      count *= static_cast<double>(size);
    }
    for (const ast::Expr& item : items_of(arguments[1]))
      table.entries.push_back(scalar(item, scope));
    if (count != static_cast<double>(table.entries.size())) throw Invalid("the shape is wrong");
    return has_met_algebra_ = true, table;
  }
  if (is("tensorMap", 2)) {
    const auto* lambda = std::get_if<ast::expr::Lambda>(&arguments[0].form);
    if (lambda == nullptr) throw Unsupported();
    return mapped({evaluate(arguments[1], scope)}, [&](const std::vector<Quantity>& it) {
      return call_own(*lambda, {it[0]}, scope);
    });
  }
  // An argument that errs says nothing about a function that may not need it.
  if (library().contains(name) || find_primitive(name)) {
    const bool is_modelled = is_scalar_function(name, arguments.size()) || is("flipIndices", 1) ||
                             is("antisymmetrize", 1) || is("trace", 1) || is("M.det", 1) ||
                             is("M.inverse", 1) || is(".", 2) || is("∧", 2) || is("M.*", 2);
    if (!is_modelled) throw Unsupported();
    return call_library(name, evaluate_all(arguments, scope));
  }

  const auto* variable = std::get_if<ast::expr::Variable>(&function.form);
  if (variable == nullptr || !name.empty()) return call_unknown(function, arguments, scope);
  const auto* lambda = scope.locals.contains(variable->name)
                           ? nullptr
                           : std::get_if<ast::expr::Lambda>(&program_.at(variable->name)->form);
  if (lambda == nullptr) throw Unsupported();
  std::vector<Table> values;
  try {
    values = evaluate_all(arguments, scope);
  } catch (const Invalid&) {
    throw Unsupported();  // the function may not need that argument
  }
  return call_own(*lambda, std::move(values), {{}, scope.place});
}

Table Model::call_own(const ast::expr::Lambda& lambda, std::vector<Table> arguments,
                      const Scope& home) {
  constexpr std::size_t deepest = 100;
  if (lambda.kind != ast::expr::Lambda::Kind::Plain || lambda.parameters.size() != arguments.size())
    throw Unsupported();
  std::vector<Table> scalars;
  for (std::size_t i = 0; i < lambda.roles.size(); ++i) {
    if (lambda.roles[i] != ast::Role::Tensor)
      scalars.push_back(lambda.roles[i] == ast::Role::Scalar ? arguments[i]
                                                             : flipped(arguments[i]));
  }
  return mapped(scalars, [&](const std::vector<Quantity>& components) {
    Scope inner = home;
    for (std::size_t i = 0, next = 0; i < arguments.size(); ++i) {
      const auto* parameter = std::get_if<ast::dp::Variable>(&lambda.parameters[i].form);
      if (parameter == nullptr) throw Unsupported();
      inner.parameters.insert(parameter->name);
      inner.stale.erase(parameter->name);
      const bool is_whole = lambda.roles.empty() || lambda.roles[i] == ast::Role::Tensor;
      inner.locals.insert_or_assign(parameter->name, is_whole ? arguments[i] : components[next++]);
    }
    if (++depth_ > deepest) throw Unsupported();
    Table result = evaluate(*lambda.body, inner);
    return --depth_, result;
  });
}

Table Model::call_library(const std::string& name, std::vector<Table> arguments) {
  const std::size_t arity = arguments.size();
  if (is_scalar_function(name, arity)) {
    return mapped(std::move(arguments), [&](const std::vector<Quantity>& it) {
      budget_.spend();
      for (const Quantity& argument : it) {
        if (argument.symbol.find(fresh_mark) != std::string::npos) throw Unsupported();
      }
      return scalar_function(name, it, source_);
    });
  }
  Table& first = arguments.front();
  Table& last = arguments.back();
  if (arity == 1 && name == "flipIndices") return flipped(first);
  if (arity == 1 && name == "antisymmetrize") return antisymmetrized(first);
  if (arity == 1 && name == "trace") return summed(lettered(first, "Kk"));
  if (arity == 1 && name == "M.det") return Quantity{determinant(first)};
  if (arity == 1 && name == "M.inverse") return inverted(first);
  if (arity == 2 && name == ".") return summed(call_library("*", arguments));
  if (arity == 2 && name == "∧")
    return released(call_library(".", {apart(first, 1), apart(last, 2)}), is_of_a_wedge);
  if (arity == 2 && name == "M.*") {
    const std::string_view letters = last.slots.size() == 1 ? "K" : "Kq";
    return released(call_library(".", {lettered(first, "pk"), lettered(last, letters)}),
                    is_a_letter);
  }
  throw Unsupported();
}

// `g|1|2 u v` is the derivative of g in its first and second arguments.
Table Model::call_unknown(const ast::Expr& head, std::span<const ast::Expr> arguments,
                          const Scope& scope) {
  const auto* marked = std::get_if<ast::expr::Indexed>(&head.form);
  const std::string name = free_name(marked != nullptr ? *marked->base : head, scope);
  if (name.empty() || is_capitalized(name) || is_qualified(name) || library().contains(name))
    throw Unsupported();
  has_met_algebra_ = true;
  std::vector<std::size_t> marks;
  for (std::size_t i = 0; marked != nullptr && i < marked->subscripts.size(); ++i) {
    const long mark = integer_of(scalar(*marked->subscripts[i].value, scope)).value_or(0);
    if (marked->subscripts[i].kind != ast::IndexKind::User || mark < 1 ||
        mark > std::ssize(arguments))
      throw Unsupported();
    marks.push_back(static_cast<std::size_t>(mark - 1));
  }
  const std::size_t first = scope.place->infinitesimals;
  if (first + marks.size() > most_infinitesimals) throw Unsupported();
  return mapped(evaluate_all(arguments, scope), [&](const std::vector<Quantity>& given) {
    std::vector<Dual> values;
    values.reserve(given.size());
    for (const Quantity& it : given) values.push_back(it.value);
    for (std::size_t i = 0; i < marks.size(); ++i)
      values[marks[i]] = values[marks[i]].plus_infinitesimal(first + i);
    Dual result = unknown_function(name, values, point_);
    for (std::size_t i = marks.size(); i-- > 0;) result = result.part_with(first + i);
    return Quantity{result};
  });
}

Table Model::wedge(const Exprs& parts, const Scope& scope) {
  if (parts.size() != 3) throw Unsupported();
  const auto* call = std::get_if<ast::expr::Apply>(&parts[0].form);
  if (call == nullptr) {
    const std::vector<Table> operands{apart(evaluate(parts[1], scope), 1),
                                      apart(evaluate(parts[2], scope), 2)};
    return released(call_library(free_name(parts[0], scope), operands), is_of_a_wedge);
  }
  if (free_name(*call->function, scope) != "flip" || call->arguments.size() != 1 ||
      free_name(call->arguments[0], scope) != "∂/∂")
    throw Unsupported();
  // The exterior derivative, whose axis comes before those of the form.
  const Table symbols = apart(evaluate(parts[1], scope), 1);
  const Table table = gradient(
      [&](const Scope& inner) { return apart(evaluate(parts[2], inner), 2); }, symbols, scope);
  std::vector<std::string> first;
  for (const Slot& slot : symbols.slots) first.push_back(slot.symbol);
  return released(transposed(first, table), is_of_a_wedge);
}

Table Model::derivative(const std::function<Table(const Scope&)>& function, const std::string& name,
                        const Scope& scope) {
  const std::size_t number = scope.place->infinitesimals;
  if (!can_move(name) || number == most_infinitesimals) throw Unsupported();
  Quantity moved = symbol(name, scope);
  moved.value = moved.value.plus_infinitesimal(number);
  Place place{scope.place->moved, number + 1, scope.place->has_substituted, {}};
  place.moved.insert_or_assign(name, moved);
  Table table = function(scope.at(place));
  for (Quantity& entry : table.entries) entry = {entry.value.part_with(number)};
  return table;
}

Table Model::gradient(const std::function<Table(const Scope&)>& function, Table symbols,
                      const Scope& scope) {
  std::map<std::string, Table> by_symbol;
  for (const Quantity& it : symbols.entries)
    by_symbol.emplace(it.symbol, derivative(function, it.symbol, scope));
  Table numbers = by_symbol.begin()->second;
  for (std::size_t i = 0; i < numbers.entries.size(); ++i)
    numbers.entries[i] = {static_cast<long>(i)};
  return mapped({std::move(numbers), std::move(symbols)}, [&](const std::vector<Quantity>& it) {
    return by_symbol.at(it[1].symbol).entries[static_cast<std::size_t>(it[0].value.real())];
  });
}

// The last pair is applied last, so it is the first to move the point.
Table Model::substitute(std::span<const ast::Expr> pairs, const ast::Expr& body,
                        const Scope& scope) {
  if (pairs.empty()) return evaluate(body, scope);
  const auto* pair = std::get_if<ast::expr::Tuple>(&pairs.back().form);
  if (pair == nullptr || pair->items.size() != 2) throw Unsupported();
  const std::string name = scalar(pair->items[0], scope).symbol;
  if (!can_move(name)) throw Unsupported();
  const Quantity value = scalar(pair->items[1], scope);
  Place place{scope.place->moved, scope.place->infinitesimals, true, {}};
  place.moved.insert_or_assign(
      name, Quantity{value.value, value.sign == Sign::Positive ? value.sign : Sign::Unknown, name});
  Table table = substitute(pairs.first(pairs.size() - 1), body, scope.at(place));
  for (Quantity& entry : table.entries) entry.symbol.clear();
  return table;
}

}  // namespace matchsmith::egison::oracles
