// Patterns, and the conditions on which they match.
#include <fmt/format.h>

#include <utility>

#include "generators/lazy/builder.hpp"

namespace matchsmith::lazy::generators {

// Sometimes it hides another name.
std::string Builder::bind(const Subject& subject, std::size_t first_name) {
  std::string text = fmt::format("x{}", ++spelled_);
  if (first_name > 0 && choices_.percent(8)) {
    const std::string& old = names_[choices_.below(first_name)].text;
    const auto same_row = std::span(names_).subspan(first_name);
    if (old.starts_with('x') && std::ranges::count(same_row, old, &Name::text) == 0) text = old;
  }
  names_.push_back({.text = text, .result = subject.type, .place = subject.place});
  return text;
}

Builder::Row Builder::row(const Subjects& subjects, std::size_t depth, bool is_guarded,
                          std::size_t unmatched) {
  const bool is_careful = !subjects.front().place.empty() && !choices_.one_in(5);
  for (std::size_t tries = is_careful ? 6 : 1;;) {
    Row made{names_.size()};
    for (const Subject& it : subjects) {
      made.patterns.push_back(made.patterns.size() + unmatched < subjects.size()
                                  ? pattern(it, depth, made)
                                  : variable(bind(it, made.first_name)));
    }
    if (--tries == 0 ||
        (allows({made.condition, true}) && (is_guarded || allows({made.condition, false}))))
      return made;
    names_.resize(made.first_name);
  }
}

void Builder::add_test(const Subject& subject, Heads passing, Row& row) const {
  const Heads all = heads_of(subject.type);
  if (!subject.place.empty()) return row.condition.tests.push_back({subject.place, passing, all});
  if (passing != all) row.condition.is_exact = false;
}

void Builder::add_tests(const Subject& subject, const ast::Literal& literal, Row& row) const {
  const auto* characters = std::get_if<std::u32string>(&literal);
  if (characters == nullptr) {
    const std::span<const ast::Literal> all = literals_of(subject.type);
    const auto index = static_cast<std::size_t>(std::ranges::find(all, literal) - all.begin());
    return add_test(subject, only(index), row);
  }
  add_test(subject, only(characters->empty() ? 0 : 1), row);
  if (characters->empty()) return;
  add_tests({{"Char"}, field_place(subject.place, 1, 0)}, characters->front(), row);
  add_tests({subject.type, field_place(subject.place, 1, 1)}, characters->substr(1), row);
}

ast::Pattern Builder::pattern(const Subject& subject, std::size_t depth, Row& row) {
  namespace form = ast::pattern;
  const std::size_t nests = depth > 0 ? 1 : 0;
  switch (choices_.weighted({9, 9, 9 * depth, 2 * nests, nests, 2 * nests, 2 * nests})) {
    case 0: return {};
    case 1: return variable(bind(subject, row.first_name));
    case 2: return testing_pattern(subject, depth, row);
    case 3: return {form::As{bind(subject, row.first_name), testing_pattern(subject, depth, row)}};
    case 4:
      add_test(subject, heads_of(subject.type), row);
      return {form::Strict{choices_.one_in(4) ? pattern(subject, depth - 1, row)
                                              : variable(bind(subject, row.first_name))}};
    case 5: return lazy_pattern(subject, depth, row);
    default: return view(subject, depth, row);
  }
}

ast::Pattern Builder::testing_pattern(const Subject& subject, std::size_t depth, Row& row) {
  const Type& type = subject.type;
  const Types all = constructors_of(type);
  if (all.empty() || (same(type, list_of({"Char"})) && choices_.one_in(2))) {
    const ast::Literal value = literal(type);
    add_tests(subject, value, row);
    return {value};
  }
  const std::size_t index = choices_.below(all.size());
  if (all[index].head == "[]") {
    ast::pattern::List list;
    Subject rest{type, subject.place};
    for (std::size_t count = choices_.weighted({3, 2, 1}); count > 0; --count) {
      add_test(rest, only(1), row);
      list.items.push_back(
          pattern({type.arguments[0], field_place(rest.place, 1, 0)}, depth - 1, row));
      rest.place = field_place(rest.place, 1, 1);
    }
    add_test(rest, only(0), row);
    return {std::move(list)};
  }
  add_test(subject, only(index), row);
  ast::pattern::Constructor made{all[index].head};
  for (const Type& field : all[index].arguments) {
    const Place place = field_place(subject.place, index, made.fields.size());
    made.fields.push_back(pattern({field, place}, depth - 1, row));
  }
  return {std::move(made)};
}

ast::Pattern Builder::lazy_pattern(const Subject& subject, std::size_t depth, Row& row) {
  const std::size_t names_before = names_.size();
  Row inner{row.first_name};
  ast::Pattern made = choices_.one_in(4) ? pattern(subject, depth - 1, inner)
                                         : testing_pattern(subject, depth, inner);
  inner.condition.add(inner.deferred);
  if (names_.size() > names_before) row.deferred.add(inner.condition);
  return {ast::pattern::Lazy{std::move(made)}};
}

// Of a steered value, most views either pass it on or sort it by a pattern.
ast::Pattern Builder::view(const Subject& subject, std::size_t depth, Row& row) {
  namespace form = ast::pattern;
  if (subject.place.empty() || choices_.one_in(6)) {
    const Subject viewed{any_type(1)};
    const bool may_ignore = choices_.one_in(3);
    return {form::View{
        function({{subject.type}}, viewed.type, 1, may_ignore ? Need::Maybe : Need::Head),
        may_ignore ? pattern(viewed, depth - 1, row) : testing_pattern(viewed, 1, row)}};
  }
  if (choices_.one_in(2)) return sorting_view(subject, depth, row);
  const auto passing_on = [&]() -> ast::Expr {
    const Level level(*this);
    lower(Need::Maybe);
    const std::string own = bind(subject, level.size);
    return {ast::Lambda{{variable(own)}, value_of({subject.type, subject.place, own}, 1)}};
  };
  return {form::View{passing_on(), testing_pattern(subject, depth, row)}};
}

// (\case p -> Just e; _ -> Nothing) -> Just x
ast::Pattern Builder::sorting_view(const Subject& subject, std::size_t depth, Row& row) {
  namespace form = ast::pattern;
  const Subject payload{type_to_examine()};
  ast::Case sorter;
  {
    const Level level(*this);
    Row inner{level.size};
    ast::Pattern accepted = testing_pattern(subject, depth, inner);
    sorter.clauses = {
        plain_clause({std::move(accepted)}, call("Just", {expr(payload.type, 1, Need::Maybe)})),
        plain_clause({ast::Pattern{}}, name("Nothing"))};
    row.rejections.push_back({{row.condition, true}, {inner.condition, false}});
    row.condition.add(inner.condition);
    row.deferred.add(inner.deferred);
  }
  return {form::View{ast::Expr{std::move(sorter)},
                     ast::Pattern{form::Constructor{"Just", {pattern(payload, 0, row)}}}}};
}

}  // namespace matchsmith::lazy::generators
