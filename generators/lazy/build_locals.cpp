// Local definitions.
#include <utility>

#include "generators/lazy/builder.hpp"
#include "generators/lazy/sites.hpp"

namespace matchsmith::lazy::generators {

// Each sees those before it, but they are written in any order. At most one pattern binds names.
ast::Declarations Builder::locals(std::size_t depth) {
  const std::size_t first = names_.size();
  const Type matched = type_to_examine();
  std::optional<ast::Pattern> left;
  if (choices_.one_in(3)) left = row({{matched}}, 2 + choices_.below(2), false).patterns.front();
  const std::size_t first_named = names_.size();
  for (std::size_t count = left ? choices_.below(2) : 1 + choices_.weighted({3, 1}); count > 0;
       --count)
    bind({type_to_examine()}, first);
  const auto set_usable = [&](std::size_t end, bool is_usable) {
    for (std::size_t i = first; i < end; ++i) names_[i].is_usable = is_usable;
  };
  set_usable(names_.size(), false);
  ast::Declarations all;
  const auto add_pattern_binding = [&] {
    const Level level(*this);
    lower(first_named > first ? Need::Head : Need::Maybe);
    if (profile_ == Profile::Full && choices_.percent(4)) set_usable(first_named, true);
    all.push_back({ast::PatternBinding{*left, bound_value(matched, *left, depth)}});
    if (first_named > first) add_use(name(names_[first].text), all);
    set_usable(first_named, true);
    left.reset();
  };
  if (left && choices_.one_in(2)) add_pattern_binding();
  for (std::size_t i = first_named; i < names_.size(); ++i) {
    add_local(i, depth, all);
    names_[i].is_usable = true;
  }
  if (left) add_pattern_binding();
  choices_.shuffle(all);
  return all;
}

void Builder::add_local(std::size_t index, std::size_t depth, ast::Declarations& all) {
  const Level level(*this);
  lower(Need::Head);
  const Name own = names_[index];
  if (choices_.one_in(3) && wants_test()) {
    const Subject argument = subject();
    all.push_back({ast::Function{own.text, clauses({argument}, own.result, depth / 2, true)}});
    names_[index].parameters = {argument.type};
    return add_use(call(own.text, {value_of(argument, 0)}), all);
  }
  if (own.result.head == "[]" && choices_.one_in(3)) {
    const Type& element = own.result.arguments[0];
    all.push_back(binding(
        own.text, infix(":", {expr(element, depth, Need::Maybe),
                              call("map", {function({{element}}, element, 0), name(own.text)})})));
    return add_use(infix("!!", {name(own.text), number(1)}), all);
  }
  names_[index].is_usable = profile_ == Profile::Full && choices_.percent(4);
  ast::Expr value = expr(own.result, depth);
  all.push_back(binding(own.text, choices_.one_in(2) ? traced(std::move(value)) : value));
  add_use(name(own.text), all);
}

// Few locals are needed by chance. So if the last one holds a match, a strict binding mostly needs
// it.
void Builder::add_use(ast::Expr use, ast::Declarations& all) {
  const Sites sites = sites_of(all.back());
  const bool has_match =
      !sites.matchings.empty() ||
      std::ranges::any_of(sites.clauses,
                          [](const ast::Clause* it) {
                            return !it->patterns.empty() || !it->bodies.front().guards.empty();
                          }) ||
      std::ranges::any_of(sites.exprs, [](const ast::Expr* it) {
        return std::holds_alternative<ast::Lambda>(it->form) ||
               std::holds_alternative<ast::Comprehension>(it->form);
      });
  if (!has_match || choices_.one_in(12)) return;
  all.push_back({ast::PatternBinding{{ast::pattern::Strict{ast::Pattern{}}},
                                     plain_clause({}, std::move(use))}});
}

ast::Clause Builder::bound_value(const Type& type, const ast::Pattern& aim, std::size_t depth) {
  if (depth > 0 && choices_.one_in(6)) {
    ast::Clause made;
    add_bodies(made, choices_.weighted({13, 4, 2, 1}), type, depth);
    return made;
  }
  ast::Expr value = fitting(type, aim, depth);
  return plain_clause({}, choices_.one_in(2) ? traced(std::move(value)) : value);
}

}  // namespace matchsmith::lazy::generators
