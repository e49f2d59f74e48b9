// Clauses, guards, local definitions, patterns, and matchings in λPMC's notation.
#include <fmt/format.h>

#include <utility>

#include "generators/lazy/builder.hpp"
#include "generators/lazy/sites.hpp"

namespace matchsmith::lazy::generators {

// Sometimes it hides another name.
std::string Builder::bind(const Type& type, std::size_t row) {
  std::string text = fmt::format("x{}", ++spelled_);
  if (row > 0 && choices_.percent(8)) {
    const std::string& old = names_[choices_.below(row)].text;
    const auto same_row = std::span(names_).subspan(row);
    if (old.starts_with('x') && std::ranges::count(same_row, old, &Name::text) == 0) text = old;
  }
  names_.push_back({.text = text, .result = type, .is_steerable = is_steered_});
  return text;
}

std::vector<ast::Clause> Builder::clauses(const Types& parameters, const Type& result,
                                          std::size_t depth, bool is_small,
                                          const std::optional<Subject>& subject) {
  const std::size_t testing = choices_.between(1, is_small ? 2 : 5);
  const std::size_t count = testing + (choices_.percent(is_small ? 7 : 20) ? 0 : 1);
  const std::size_t matched = parameters.size() - (subject ? subject->unmatched : 0);
  std::vector<ast::Clause> all;
  while (all.size() < count) {
    const Level level(*this);
    const bool takes_the_rest = all.size() == testing;
    ast::Clause made;
    is_steered_ = subject.has_value();
    for (const Type& type : parameters) {
      const bool is_matched = made.patterns.size() < matched;
      made.patterns.push_back(is_matched && !takes_the_rest ? pattern(type, 3, level.size)
                              : is_matched && choices_.one_in(2)
                                  ? ast::Pattern{}
                                  : variable(bind(type, level.size)));
    }
    is_steered_ = false;
    if (subject) {
      path_.push_back({subject->variable, parameters, made.patterns});
      for (const ast::Clause& earlier : all) path_.back().avoided.push_back(earlier.patterns);
    }
    takes_the_rest ? made.bodies.push_back({{}, aimed_at(result, depth / 2, level.steps)})
                   : add_bodies(made, result, depth, level.steps);
    all.push_back(std::move(made));
  }
  return all;
}

void Builder::add_bodies(ast::Clause& clause, const Type& result, std::size_t depth,
                         std::size_t steps) {
  const Level level(*this);
  if (depth > 0 && choices_.percent(15)) clause.where = locals(depth - 1);
  const std::size_t guarded = depth > 0 ? choices_.weighted({13, 4, 2, 1}) : 0;
  for (std::size_t i = 0; i < guarded; ++i) {
    std::optional<Demand> failing;
    {
      const Level own(*this);
      std::vector<ast::Guard> guards;
      const bool is_sure = i > 0 && i + 1 == guarded && choices_.one_in(3);
      if (is_sure) guards.emplace_back(name("otherwise"));
      for (std::size_t count = is_sure ? 0 : 1 + choices_.weighted({6, 3, 1}); count > 0; --count)
        guards.push_back(guard(depth - 1));
      if (path_.size() > own.steps) failing = opposite_of(path_[own.steps]);
      clause.bodies.push_back({std::move(guards), aimed_at(result, depth - 1, steps)});
    }
    if (failing) path_.push_back(*failing);
  }
  if (guarded == 0)
    clause.bodies.push_back({{}, aimed_at(result, choices_.below(depth + 1), steps)});
}

ast::Guard Builder::guard(std::size_t depth) {
  switch (choices_.weighted({5, 4, 1})) {
    case 0:
      if (std::optional<ast::Expr> test = steered_test()) return *test;
      return choices_.one_in(3) ? expr({"Bool"}, depth) : condition(depth / 2);
    case 1: {
      const std::optional<Name> subject = steerable(false);
      const Type type = subject ? subject->result : type_to_examine();
      ast::Expr value = subject ? name(subject->text) : expr(type, choices_.below(depth + 1));
      is_steered_ = subject.has_value();
      ast::Pattern left = pattern(type, 2, names_.size());
      is_steered_ = false;
      if (subject) path_.push_back({subject->text, {type}, {left}});
      return ast::PatternGuard{std::move(left), std::move(value)};
    }
    default: return locals(depth);
  }
}

// Each sees those before it, but they are written in any order. At most one pattern binds names.
ast::Declarations Builder::locals(std::size_t depth) {
  const std::size_t first = names_.size();
  const Type matched = type_to_examine();
  std::optional<ast::Pattern> left;
  if (choices_.one_in(3)) left = pattern(matched, 2 + choices_.below(2), first);
  const std::size_t first_named = names_.size();
  for (std::size_t count = left ? choices_.below(2) : 1 + choices_.weighted({3, 1}); count > 0;
       --count) {
    bind(type_to_examine(), first);
    if (choices_.one_in(4)) names_.back().parameters = {type_to_examine()};
  }
  const auto set_usable = [&](std::size_t end, bool is_usable) {
    for (std::size_t i = first; i < end; ++i) names_[i].is_usable = is_usable;
  };
  set_usable(names_.size(), false);
  ast::Declarations all;
  const auto add_pattern_binding = [&] {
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
  if (const std::optional<Name> argument =
          names_[index].parameters.empty() ? std::nullopt : steerable(false)) {
    names_[index].parameters = {argument->result};
    const Name own = names_[index];
    all.push_back({ast::Function{own.text, clauses(own.parameters, own.result, depth / 2, true,
                                                   Subject{argument->text, 0})}});
    return add_use(call(own.text, {name(argument->text)}), all);
  }
  const Name own = names_[index];
  if (!own.parameters.empty()) {
    all.push_back({ast::Function{own.text, clauses(own.parameters, own.result, depth / 2, true)}});
    return add_use(call(own.text, {leaf(own.parameters[0])}), all);
  }
  if (own.result.head == "[]" && choices_.one_in(3)) {
    const Type& element = own.result.arguments[0];
    all.push_back(binding(
        own.text, infix(":", {expr(element, depth),
                              call("map", {function({element}, element, 0), name(own.text)})})));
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
      std::ranges::any_of(sites.clauses,
                          [](const ast::Clause* it) { return !it->patterns.empty(); }) ||
      std::ranges::any_of(sites.exprs, [](const ast::Expr* it) {
        return std::holds_alternative<ast::Lambda>(it->form) ||
               std::holds_alternative<ast::Comprehension>(it->form);
      });
  if (!has_match || choices_.one_in(5)) return;
  all.push_back({ast::PatternBinding{{ast::pattern::Strict{ast::Pattern{}}},
                                     plain_clause({}, std::move(use))}});
}

ast::Clause Builder::bound_value(const Type& type, const ast::Pattern& aim, std::size_t depth) {
  if (depth > 0 && choices_.one_in(6)) {
    ast::Clause made;
    add_bodies(made, type, depth, path_.size());
    return made;
  }
  ast::Expr value = fitting(type, aim, depth);
  return plain_clause({}, choices_.one_in(2) ? traced(std::move(value)) : value);
}

// Its generators draw from short lists, since a filter may reject all of an endless one.
ast::Expr Builder::comprehension(const Type& element, std::size_t depth) {
  const Level level(*this);
  std::vector<ast::Guard> qualifiers;
  for (std::size_t count = 1 + choices_.weighted({4, 4, 2, 1}); count > 0; --count) {
    if (choices_.one_in(qualifiers.empty() ? 8 : 2)) {
      qualifiers.push_back(choices_.one_in(3) ? ast::Guard(locals(depth / 2)) : condition(0));
      continue;
    }
    // The list is made before the pattern's variables are in scope.
    const Type drawn = type_to_examine();
    const std::size_t row = names_.size();
    ast::Pattern left = pattern(drawn, 2, row);
    const std::vector<Name> bound(names_.begin() + static_cast<std::ptrdiff_t>(row), names_.end());
    names_.resize(row);
    ast::Expr list = choices_.one_in(2)
                         ? short_list(drawn, depth / 2)
                         : ast::Expr{ast::List{{expr(drawn, 0), fitting(drawn, left, 0)}}};
    names_.insert(names_.end(), bound.begin(), bound.end());
    qualifiers.emplace_back(ast::PatternGuard{std::move(left), std::move(list)});
  }
  return {ast::Comprehension{ast::Guarded{std::move(qualifiers), expr(element, depth)}}};
}

ast::Pattern Builder::pattern(const Type& type, std::size_t depth, std::size_t row) {
  namespace form = ast::pattern;
  const std::size_t nests = depth > 0 ? 1 : 0;
  switch (choices_.weighted({9, 9, 9 * depth, 2 * nests, nests, 2 * nests, 2 * nests})) {
    case 0: return {};
    case 1: return variable(bind(type, row));
    case 2: return testing_pattern(type, depth, row);
    case 3: {
      std::string whole = bind(type, row);
      names_.back().is_steerable = false;
      return {form::As{std::move(whole), testing_pattern(type, depth, row)}};
    }
    case 4:
      return {form::Strict{choices_.one_in(4) ? pattern(type, depth - 1, row)
                                              : variable(bind(type, row))}};
    case 5:
      return {form::Lazy{choices_.one_in(4) ? pattern(type, depth - 1, row)
                                            : testing_pattern(type, depth, row)}};
    default: {
      const Type viewed = any_type(1);
      const bool was_steered = std::exchange(is_steered_, false);
      form::View view{function({type}, viewed, 1), choices_.one_in(3)
                                                       ? pattern(viewed, depth - 1, row)
                                                       : testing_pattern(viewed, 1, row)};
      is_steered_ = was_steered;
      return {std::move(view)};
    }
  }
}

ast::Pattern Builder::testing_pattern(const Type& type, std::size_t depth, std::size_t row) {
  const Types all = constructors_of(type);
  if (all.empty() || (same(type, list_of({"Char"})) && choices_.one_in(2))) return {literal(type)};
  const Type& constructor = choices_.pick(all);
  if (constructor.head == "[]") {
    ast::pattern::List list;
    for (std::size_t count = choices_.weighted({3, 2, 1}); count > 0; --count)
      list.items.push_back(pattern(type.arguments[0], depth - 1, row));
    return {std::move(list)};
  }
  ast::pattern::Constructor made{constructor.head};
  for (const Type& field : constructor.arguments)
    made.fields.push_back(pattern(field, depth - 1, row));
  return {std::move(made)};
}

// The next argument is at the back. Patterns take `matched` of them, and the body the rest.
ast::Matching Builder::matching(Types arguments, std::size_t matched, const Type& result,
                                std::size_t depth) {
  namespace form = ast::matching;
  const Level level(*this);
  const std::size_t nests = depth > 0 ? 1 : 0;
  switch (choices_.weighted({8, 8 * nests, 6 * nests, nests})) {
    case 0: break;
    case 1: {
      form::Alternatives made;
      for (std::size_t count = choices_.between(2, 3); count > 0; --count)
        made.all.push_back(choices_.one_in(5) ? ast::Matching{form::Fail{}}
                                              : matching(arguments, matched, result, depth - 1));
      return {std::move(made)};
    }
    case 2: {
      arguments.push_back(type_to_examine());
      ast::Expr argument = expr(arguments.back(), depth / 2);
      if (choices_.one_in(12))
        return {form::Supply{std::move(argument), ast::Matching{form::Fail{}}}};
      const bool is_left_over = matched == 0 && choices_.one_in(3);
      return {form::Supply{std::move(argument),
                           matching(arguments, is_left_over ? 0 : matched + 1, result, depth - 1)}};
    }
    default: return {form::Where{locals(0), matching(arguments, matched, result, depth - 1)}};
  }
  if (matched == 0) {
    return {form::Return{arguments.empty()
                             ? expr(result, 1)
                             : function({arguments.rbegin(), arguments.rend()}, result, 0)}};
  }
  ast::Pattern first = pattern(arguments.back(), 2, level.size);
  arguments.pop_back();
  return {form::Match{std::move(first), matching(arguments, matched - 1, result, depth - nests)}};
}

}  // namespace matchsmith::lazy::generators
