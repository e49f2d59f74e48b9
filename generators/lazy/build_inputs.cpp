// Inputs, and the paths to nested bodies that they are aimed along.
//
// A nested match or test mostly examines a variable that stands for a part of the input. The path
// to a body lists what each such variable must be, and an input for it is put together from the
// inside.
#include <fmt/format.h>

#include <utility>

#include "generators/lazy/builder.hpp"
#include "generators/lazy/foresee.hpp"

namespace matchsmith::lazy::generators {

std::optional<Builder::Name> Builder::steerable(bool wants_test) {
  // A view in the row of a top-level function is on no path yet.
  if (path_.empty() || choices_.one_in(8)) return std::nullopt;
  std::vector<Name> found = visible();
  std::erase_if(found, [&](const Name& it) {
    const std::string& head = it.result.head;
    const bool has_test =
        head == "Bool" || head == "Int" || head == "Char" || head == "[]" || head == "Maybe";
    return !it.is_steerable || (wants_test && !has_test) ||
           std::ranges::count(path_, it.text, &Demand::variable) > 0;
  });
  if (found.empty()) return std::nullopt;
  return choices_.pick(found);
}

std::optional<ast::Expr> Builder::steered_test() {
  const std::optional<Name> subject = steerable(true);
  if (!subject) return std::nullopt;
  const Type& type = subject->result;
  ast::Expr test = name(subject->text);
  ast::Pattern wanted{ast::pattern::Constructor{"True"}};
  if (type.head == "[]" || type.head == "Maybe") {
    test = call(type.head == "[]" ? "null" : "isNothing", {std::move(test)});
    wanted = {ast::pattern::Constructor{constructors_of(type).front().head}};
  } else if (type.head != "Bool") {
    const ast::Literal value = literal(type);
    test = infix("==", {std::move(test), {value}});
    wanted = {value};
  }
  path_.push_back({subject->text, {type}, {std::move(wanted)}});
  return test;
}

Builder::Demand Builder::opposite_of(const Demand& demand) {
  return {demand.variable, demand.types, {ast::Pattern{}}, {demand.wanted}};
}

// An input for a body further in passes through this one.
ast::Expr Builder::aimed_at(const Type& type, std::size_t depth, std::size_t steps) {
  const std::size_t before = aims_.size();
  ast::Expr body = expr(type, depth);
  if (path_.size() > steps && aims_.size() == before) aims_.push_back(path_);
  return body;
}

// Some are aimed only roughly, at a row, so that they miss it in any way.
void Builder::add_inputs(const Name& function, const std::vector<ast::Clause>& rows,
                         std::vector<ast::Expr>& inputs) {
  const auto add = [&](std::vector<ast::Expr> arguments) {
    if (function.counts_down) arguments.insert(arguments.begin(), number(choices_.between(1, 3)));
    const ast::Expr result = call(function.text, std::move(arguments));
    inputs.push_back(function.result.head == "[]" ? call("take", {number(4), result}) : result);
  };
  for (const Path& path : std::exchange(aims_, {})) add(arguments_along(path));
  const auto matched = std::span(function.parameters).subspan(function.counts_down ? 1 : 0);
  for (std::size_t count = choices_.between(2, 3); count > 0; --count) {
    const ast::Clause& row = choices_.pick(rows);
    std::vector<ast::Expr> arguments;
    for (std::size_t i = 0; i < matched.size(); ++i)
      arguments.push_back(input(matched[i], &row.patterns[i], 3));
    add(std::move(arguments));
  }
}

std::vector<ast::Expr> Builder::arguments_along(const Path& path) {
  for (auto it = path.rbegin(); it + 1 != path.rend(); ++it)
    chosen_.insert_or_assign(it->variable, std::pair(it->types.front(), meeting(*it).front()));
  std::vector<ast::Expr> arguments = meeting(path.front());
  chosen_.clear();
  return arguments;
}

// The best of a few tries.
std::vector<ast::Expr> Builder::meeting(const Demand& demand) {
  constexpr std::size_t tries = 6;
  std::vector<ast::Expr> best;
  std::size_t fewest_faults = SIZE_MAX;
  for (std::size_t i = 0; i < tries && fewest_faults > 0; ++i) {
    std::vector<ast::Expr> values;
    for (const ast::Pattern& it : demand.wanted) {
      // A value that this path does not look at is kept small.
      const bool is_idle =
          demand.variable.empty() && std::holds_alternative<ast::pattern::Variable>(it.form);
      values.push_back(input(demand.types[values.size()], &it, is_idle ? 1 : 3));
    }
    const auto faults_of = [&](const std::vector<ast::Pattern>& row, Outlook hoped) -> std::size_t {
      const Outlook outlook = foresee(row, values);
      return outlook == hoped             ? 0
             : outlook == Outlook::Unsure ? 1
             : hoped == Outlook::Fails    ? 3
                                          : 100;
    };
    std::size_t faults = faults_of(demand.wanted, Outlook::Matches);
    for (const auto& row : demand.avoided) faults += faults_of(row, Outlook::Fails);
    if (faults >= fewest_faults) continue;
    fewest_faults = faults;
    best = std::move(values);
  }
  return best;
}

// What the pattern does not look at is undefined more often.
ast::Expr Builder::input(const Type& type, const ast::Pattern* aim, std::size_t depth) {
  if (aim != nullptr) aim = &without_marks(*aim);
  if (const auto* named =
          std::get_if<ast::pattern::Variable>(aim != nullptr ? &aim->form : nullptr)) {
    const auto found = chosen_.find(named->name);
    if (found != chosen_.end() && same(found->second.first, type)) return found->second.second;
  }
  const bool is_ignored =
      aim != nullptr && std::holds_alternative<ast::pattern::Wildcard>(aim->form);
  if (choices_.percent(is_ignored ? 25 : 3))
    return choices_.one_in(4) ? call("error", {text(fmt::format("e{}", ++traces_))})
                              : name("undefined");
  std::optional<ast::Expr> value = choices_.percent(12) ? endless(type) : std::nullopt;
  if (!value) value = defined_input(type, choices_.percent(12) ? nullptr : aim, depth);
  return choices_.percent(35) ? traced(std::move(*value)) : *value;
}

ast::Expr Builder::defined_input(const Type& type, const ast::Pattern* aim, std::size_t depth) {
  const auto* form = aim != nullptr ? &aim->form : nullptr;
  if (const auto* it = std::get_if<ast::Literal>(form)) return {*it};
  const std::size_t deeper = depth > 0 ? depth - 1 : 0;
  if (const auto* it = std::get_if<ast::pattern::List>(form)) {
    ast::List list;
    for (const ast::Pattern& item : it->items)
      list.items.push_back(input(type.arguments[0], &item, deeper));
    return {std::move(list)};
  }
  const Types all = constructors_of(type);
  if (all.empty()) return {literal(type)};
  const auto* wanted = std::get_if<ast::pattern::Constructor>(form);
  // The first constructor of a type is never recursive.
  const Type& constructor = wanted != nullptr ? *std::ranges::find(all, wanted->name, &Type::head)
                            : depth > 0       ? choices_.pick(all)
                                              : all.front();
  std::vector<ast::Expr> fields;
  for (std::size_t i = 0; i < constructor.arguments.size(); ++i)
    fields.push_back(
        input(constructor.arguments[i], wanted != nullptr ? &wanted->fields[i] : nullptr, deeper));
  return construct(constructor.head, std::move(fields));
}

std::optional<ast::Expr> Builder::endless(const Type& type) {
  if (same(type, list_of({"Int"})) && choices_.one_in(2))
    return ast::Expr{ast::Range{number(choices_.below(3))}};
  if (type.head == "[]" && choices_.one_in(2)) {
    const Type& element = type.arguments[0];
    return call("cycle", {{ast::List{{input(element, nullptr, 1), input(element, nullptr, 1)}}}});
  }
  for (const Type& constructor : constructors_of(type)) {
    if (std::ranges::none_of(constructor.arguments, [&](const Type& it) { return same(it, type); }))
      continue;
    std::vector<ast::Expr> fields;
    for (const Type& it : constructor.arguments)
      fields.push_back(same(it, type) ? name("ring") : input(it, nullptr, 1));
    return ast::Expr{
        ast::Let{{binding("ring", construct(constructor.head, std::move(fields)))}, name("ring")}};
  }
  return std::nullopt;
}

}  // namespace matchsmith::lazy::generators
