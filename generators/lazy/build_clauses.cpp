// Clauses, guards, comprehensions, and matchings in λPMC's notation.
#include <utility>

#include "generators/lazy/builder.hpp"

namespace matchsmith::lazy::generators {

std::vector<ast::Clause> Builder::clauses(const Subjects& subjects, const Type& result,
                                          std::size_t depth, bool is_small, std::size_t unmatched) {
  const Level whole(*this);
  const std::size_t testing =
      1 + (is_small ? choices_.weighted({3, subjects.front().place.empty() ? 1U : 2U})
                    : choices_.weighted({4, 4, 3, 1, 1}));
  const std::size_t count = testing + (choices_.percent(is_small ? 7 : 20) ? 0 : 1);
  std::vector<ast::Clause> all;
  const auto add_testing = [&] {
    const Level level(*this);
    const std::size_t guarded = depth > 0 ? choices_.weighted({15, 4, 2, 1}) : 0;
    return add_clause(row(subjects, 3, guarded > 0, unmatched), guarded, result, depth, all);
  };
  const auto add_last = [&] {
    const Level level(*this);
    Row rest{level.size};
    for (const Subject& it : subjects) {
      const bool is_matched = rest.patterns.size() + unmatched < subjects.size();
      rest.patterns.push_back(is_matched && choices_.one_in(2) ? ast::Pattern{}
                                                               : variable(bind(it, level.size)));
    }
    return add_clause(rest, 0, result, is_small ? depth / 2 : depth, all);
  };
  // Most go on when no value is left for them, since dead clauses must be warned of.
  do {
    avoid(all.size() < testing ? add_testing() : add_last());
  } while (all.size() < count && (solve(path_, Rigour::ByLuck) || !choices_.one_in(3)));
  return all;
}

Builder::Conditions Builder::add_clause(const Row& row, std::size_t guarded, const Type& result,
                                        std::size_t depth, std::vector<ast::Clause>& all) {
  follow(row);
  ast::Clause made{row.patterns};
  Conditions taken;
  for (const Condition& it : add_bodies(made, guarded, result, depth))
    taken.emplace_back(row.condition).add(it);
  all.push_back(std::move(made));
  return taken;
}

Builder::Conditions Builder::add_bodies(ast::Clause& clause, std::size_t guarded,
                                        const Type& result, std::size_t depth) {
  const Level level(*this);
  if (depth > 0 && choices_.percent(15)) clause.where = locals(depth - 1);
  Conditions taken;
  const auto add = [&](bool is_sure) {
    const Level own(*this);
    std::vector<ast::Guard> guards;
    Condition& asked = taken.emplace_back();
    if (is_sure) guards.emplace_back(name("otherwise"));
    for (std::size_t count = is_sure ? 0 : 1 + choices_.weighted({6, 3, 1});
         count > 0 && (guards.empty() || wants_test()); --count)
      guards.push_back(guard(depth - 1, asked));
    clause.bodies.push_back({std::move(guards), aimed_at(result, depth - 1)});
  };
  while (taken.size() < guarded && wants_test()) {
    add(!taken.empty() && taken.size() + 1 == guarded && choices_.one_in(3));
    avoid({taken.back()});
  }
  if (!taken.empty()) return taken;
  clause.bodies.push_back({{}, aimed_at(result, choices_.between(depth / 2, depth))});
  return {Condition()};
}

ast::Guard Builder::guard(std::size_t depth, Condition& asked) {
  switch (choices_.weighted({5, 4, 1})) {
    case 0: {
      Condition own;
      ast::Expr made = test(depth, own);
      asked.add(own);
      follow({own, true});
      return made;
    }
    case 1: {
      const Subject examined = subject();
      ast::Expr value = value_of(examined, choices_.below(depth + 1));
      const Row left = row({examined}, 2, false);
      asked.add(left.condition);
      follow(left);
      return ast::PatternGuard{left.patterns.front(), std::move(value)};
    }
    default: return locals(depth);
  }
}

ast::Expr Builder::comprehension(const Type& element, std::size_t depth, Need of_items) {
  const Level level(*this);
  std::vector<ast::Guard> qualifiers;
  for (std::size_t count = 1 + choices_.weighted({4, 4, 2, 1});
       count > 0 && (qualifiers.empty() || wants_test()); --count) {
    if (!choices_.one_in(qualifiers.empty() ? 8 : 2)) {
      qualifiers.push_back(generator(depth / 2));
    } else if (choices_.one_in(3)) {
      qualifiers.emplace_back(locals(depth / 2));
    } else {
      Condition asked;
      qualifiers.emplace_back(test(0, asked));
      follow({asked, true});
    }
  }
  lower(of_items);
  return {ast::Comprehension{ast::Guarded{std::move(qualifiers), aimed_at(element, depth)}}};
}

// It draws from a short list, since a filter may reject all of an endless one.
ast::Guard Builder::generator(std::size_t depth) {
  const Subject drawn = subject();
  const bool is_steered = !drawn.place.empty();
  const Row left = row({drawn}, 2, true);
  // The list is made before the pattern's variables are in scope.
  const auto first = names_.begin() + static_cast<std::ptrdiff_t>(left.first_name);
  const std::vector<Name> bound(first, names_.end());
  names_.resize(left.first_name);
  ast::Expr list =
      choices_.one_in(is_steered ? 2 : 4)
          ? short_list_from(drawn, depth)
          : ast::Expr{ast::List{
                {leaf(drawn.type),
                 is_steered ? value_of(drawn, 0) : fitting(drawn.type, left.patterns[0], 0)}}};
  names_.insert(names_.end(), bound.begin(), bound.end());
  follow(left);
  return ast::PatternGuard{left.patterns.front(), std::move(list)};
}

// The next argument is at the back. Patterns take `matched` of them, and the body the rest.
ast::Matching Builder::matching(Subjects arguments, std::size_t matched, const Type& result,
                                std::size_t depth, Conditions& taken) {
  namespace form = ast::matching;
  const Level level(*this);
  const std::size_t nests = depth > 0 ? 1 : 0;
  // Alternatives differ only if they have something to match.
  const std::size_t branches = matched > 0 ? 10 : 4;
  switch (choices_.weighted({6, branches * nests, (14 - branches) * nests, nests})) {
    case 0: break;
    case 1: {
      form::Alternatives made;
      for (std::size_t count = choices_.between(2, 3); count > 0; --count) {
        Conditions own;
        made.all.push_back(choices_.one_in(5)
                               ? ast::Matching{form::Fail{}}
                               : matching(arguments, matched, result, depth - 1, own));
        taken.insert(taken.end(), own.begin(), own.end());
        avoid(own);
        follow({{}, true});
      }
      return {std::move(made)};
    }
    case 2: {
      arguments.push_back(subject());
      ast::Expr argument = value_of(arguments.back(), depth / 2);
      if (choices_.one_in(12))
        return {form::Supply{std::move(argument), ast::Matching{form::Fail{}}}};
      const bool is_left_over = matched == 0 && choices_.one_in(4);
      return {form::Supply{std::move(argument), matching(arguments, is_left_over ? 0 : matched + 1,
                                                         result, depth - 1, taken)}};
    }
    default:
      return {form::Where{locals(0), matching(arguments, matched, result, depth - 1, taken)}};
  }
  if (matched > 0) return first_matched(arguments, matched, result, depth - nests, taken);
  taken.emplace_back();
  aim();
  return {form::Return{arguments.empty()
                           ? expr(result, 1)
                           : function({arguments.rbegin(), arguments.rend()}, result, 0)}};
}

ast::Matching Builder::first_matched(Subjects arguments, std::size_t matched, const Type& result,
                                     std::size_t depth, Conditions& taken) {
  const Row first = row({arguments.back()}, 2, choices_.one_in(2));
  arguments.pop_back();
  follow(first);
  Conditions rest;
  ast::Matching made{ast::matching::Match{
      first.patterns.front(), matching(std::move(arguments), matched - 1, result, depth, rest)}};
  for (const Condition& it : rest) taken.emplace_back(first.condition).add(it);
  return made;
}

}  // namespace matchsmith::lazy::generators
