// Inputs. What their aims leave open is drawn at random, and may be undefined or endless.
#include <fmt/format.h>

#include <utility>

#include "generators/lazy/builder.hpp"

namespace matchsmith::lazy::generators {

// Two more keep only some facts of an aim, so that they miss it in any way.
void Builder::add_inputs(const Name& function, std::vector<ast::Expr>& inputs) {
  const auto matched = std::span(function.parameters).subspan(function.counts_down ? 1 : 0);
  const auto add = [&](const Aim& aim, std::size_t rounds) {
    std::vector<ast::Expr> arguments;
    if (function.counts_down) arguments.push_back(number(rounds));
    for (std::size_t i = 0; i < matched.size(); ++i)
      arguments.push_back(input(matched[i], argument_place(i), aim, false, 2));
    const ast::Expr result = call(function.text, std::move(arguments));
    inputs.push_back(function.result.head == "[]" ? call("take", {number(4), result}) : result);
  };
  const std::vector<Aim> aims = std::exchange(aims_, {});
  if (function.counts_down) add({}, 0);
  for (const Aim& aim : aims) add(aim, 1 + choices_.weighted({4, 2, 1}));
  for (std::size_t count = 2; count > 0; --count) {
    const Aim& model = choices_.pick(aims);
    Aim rough{{}, model.named};
    for (const auto& fact : model.facts) {
      if (!choices_.one_in(3)) rough.facts.insert(fact);
    }
    add(rough, choices_.between(1, 3));
  }
}

// What the run does not look at is undefined more often than what it has a name for.
ast::Expr Builder::input(const Type& type, const Place& place, const Aim& aim, bool is_named,
                         std::size_t depth) {
  const bool is_free = !aim.facts.contains(place);
  is_named = is_named || aim.named.contains(place);
  if (is_free && choices_.percent(is_named ? 2 : 25))
    return choices_.one_in(4) ? call("error", {text(fmt::format("e{}", ++traces_))})
                              : name("undefined");
  std::optional<ast::Expr> value = is_free && choices_.percent(12) ? endless(type) : std::nullopt;
  if (!value) value = defined_input(type, place, aim, is_named, depth);
  return choices_.percent(35) ? traced(std::move(*value)) : *value;
}

ast::Expr Builder::defined_input(const Type& type, const Place& place, const Aim& aim,
                                 bool is_named, std::size_t depth) {
  const Types all = constructors_of(type);
  const auto fact = aim.facts.find(place);
  const bool is_free = fact == aim.facts.end();
  if (is_free && (all.empty() || (same(type, list_of({"Char"})) && choices_.one_in(2))))
    return {literal(type)};
  // The first constructor of a type is never recursive.
  const Heads heads = !is_free ? fact->second : depth > 0 ? heads_of(type) : only(0);
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; only(i) <= heads; ++i) {
    if ((heads & only(i)) != 0) indices.push_back(i);
  }
  const std::size_t index = choices_.pick(indices);
  if (all.empty()) return {literals_of(type)[index]};
  const std::size_t deeper = is_free && depth > 0 ? depth - 1 : depth;
  std::vector<ast::Expr> fields;
  for (const Type& field : all[index].arguments)
    fields.push_back(input(field, field_place(place, index, fields.size()), aim, is_named, deeper));
  auto* tail = all[index].head == ":" ? std::get_if<ast::List>(&fields[1].form) : nullptr;
  if (tail == nullptr || choices_.one_in(2)) return construct(all[index].head, std::move(fields));
  tail->items.insert(tail->items.begin(), std::move(fields[0]));
  return std::move(fields[1]);
}

std::optional<ast::Expr> Builder::endless(const Type& type) {
  if (same(type, list_of({"Int"})) && choices_.one_in(2))
    return ast::Expr{ast::Range{number(choices_.below(3))}};
  if (type.head == "[]" && choices_.one_in(2)) {
    const Type& element = type.arguments[0];
    return call("cycle", {{ast::List{{input(element, 1), input(element, 1)}}}});
  }
  for (const Type& constructor : constructors_of(type)) {
    if (std::ranges::none_of(constructor.arguments, [&](const Type& it) { return same(it, type); }))
      continue;
    std::vector<ast::Expr> fields;
    for (const Type& it : constructor.arguments)
      fields.push_back(same(it, type) ? name("ring") : input(it, 1));
    return ast::Expr{
        ast::Let{{binding("ring", construct(constructor.head, std::move(fields)))}, name("ring")}};
  }
  return std::nullopt;
}

}  // namespace matchsmith::lazy::generators
