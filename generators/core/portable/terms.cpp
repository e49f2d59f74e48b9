#include "generators/core/portable/terms.hpp"

#include <algorithm>

#include "syntax/visit.hpp"

namespace matchsmith::core::portable {

bool Terms::is_tail(const Term& whole, std::size_t part) const {
  return match_.host.slices && match_[whole.type].sort == Sort::List && is<Tag>(whole) && part == 1;
}

std::vector<Terms::Place> Terms::places(Term& term) const {
  std::vector<Place> all{{&term, false}};
  for (std::size_t next = 0; next < all.size(); ++next) {
    Term& whole = *all[next].term;
    for (std::size_t i = 0; i < whole.parts.size(); ++i)
      all.push_back({&whole.parts[i], is_tail(whole, i)});
  }
  return all;
}

bool Terms::has_ranges(TypeId type) const {
  const Sort sort = match_[type].sort;
  return features_.has(Feature::Ranges) &&
         (sort == Sort::Character || (sort == Sort::Integer && match_.host.integer_ranges));
}

Term Terms::open_tag(TypeId type, std::size_t index) const {
  Term term{type, Tag{index}};
  for (const TypeId field : match_[type].constructors[index].fields)
    term.parts.push_back({field, Anything{}});
  return term;
}

Term Terms::range(TypeId type, std::int64_t low, std::int64_t high) {
  const bool of_integers = match_[type].sort == Sort::Integer;
  Range range{of_integers ? RangeKind::Integers : RangeKind::Characters, low, high};
  if (low == match_.bounds(type).low && choices_.one_in(2)) {
    range.low.reset();
  } else if (high == match_.bounds(type).high && choices_.one_in(2)) {
    range.high.reset();
  }
  return {type, range};
}

Term Terms::head(TypeId type, std::size_t depth) {
  const std::size_t constructors = match_[type].constructors.size();
  if (constructors > 0) {
    const bool is_cons = match_[type].sort == Sort::List && choices_.percent(50);
    Term term = open_tag(type, is_cons ? 1 : choices_.below(constructors));
    if (match_[type].sort == Sort::Sized) {
      term.parts[0] = pattern(term.parts[0].type, depth);
      return term;
    }
    for (std::size_t i = 0; i < term.parts.size() && depth > 0; ++i)
      term.parts[i] = part(term.parts[i].type, depth - 1, is_tail(term, i));
    return term;
  }
  if (!has_ranges(type) || !choices_.percent(35))
    return {type, choices_.pick(vocabulary_.literals(type))};
  const std::int64_t one = ordinal(vocabulary_.literal_or_neighbour(type));
  const std::int64_t other = ordinal(vocabulary_.literal_or_neighbour(type));
  return range(type, std::min(one, other), std::max(one, other));
}

Term Terms::part(TypeId type, std::size_t depth, bool in_tail) {
  if (!choices_.percent(65)) return {type, Anything{}};
  return in_tail ? head(type, depth) : pattern(type, depth);
}

Term Terms::pattern(TypeId type, std::size_t depth) {
  if (!features_.has(Feature::Or) || !choices_.percent(15)) return head(type, depth);
  Term either{type, Either{}};
  for (std::size_t left = 2 + choices_.weighted({6, 2, 1}); left > 0; --left) {
    either.parts.push_back(choices_.percent(5) ? Term{type, Anything{}}
                                               : head(type, depth - (depth > 1 ? 1 : 0)));
  }
  return either;
}

Term Terms::variation(Term pattern) {
  const Place place = choices_.pick(places(pattern));
  const TypeId type = place.term->type;
  *place.term = place.term == &pattern ? head(type, 2) : part(type, 1, place.is_tail);
  return pattern;
}

std::vector<Term> Terms::heads(TypeId type) {
  std::vector<Term> all;
  if (match_[type].sort == Sort::Sized) {
    for (const Term& number : heads(match_[type].content()))
      all.push_back({type, Tag{0}, {number}});
    return all;
  }
  for (std::size_t i = 0; i < match_[type].constructors.size(); ++i)
    all.push_back(open_tag(type, i));
  if (!all.empty()) return all;
  for (const Constant& literal : vocabulary_.literals(type)) all.push_back({type, literal});
  return all;
}

// Empty if no few patterns exhaust the type.
std::vector<Term> Terms::cut(TypeId type) {
  std::vector<Term> pieces;
  for (std::size_t i = 0; i < match_[type].constructors.size(); ++i)
    pieces.push_back(open_tag(type, i));
  if (!has_ranges(type)) return pieces;
  auto [low, high] = vocabulary_.bounds(type);
  for (const Constant& literal : vocabulary_.literals(type)) {
    const std::int64_t end = ordinal(literal);
    if (end < low || end == high || pieces.size() == 3 || choices_.one_in(2)) continue;
    pieces.push_back(range(type, low, end));
    low = ordinal(vocabulary_.literal_at(type, end + 1));
  }
  pieces.push_back(range(type, low, high));
  return pieces;
}

std::vector<Term> Terms::partition(TypeId type, std::size_t wanted) {
  std::vector<Term> rows{{type, Anything{}}};
  for (std::size_t tries = 4 * wanted; tries > 0 && rows.size() < wanted; --tries) {
    const std::size_t index = choices_.below(rows.size());
    Term row = rows[index];
    std::vector<Place> open = places(row);
    std::erase_if(open, [](const Place& it) { return !is<Anything>(*it.term); });
    if (open.empty()) continue;
    Term& hole = *choices_.pick(open).term;
    const std::vector<Term> pieces = cut(hole.type);
    for (const Term& piece : pieces) {
      hole = piece;
      (&piece == pieces.data() ? rows[index] : rows.emplace_back(row)) = row;
    }
  }
  return rows;
}

bool Terms::fits_here(const Place& place, TypeId type, bool under_or) const {
  const Term& term = *place.term;
  if (term.type != type || term.name) return false;
  if (place.is_tail) return is<Anything>(term) && !under_or;
  return is<Anything>(term) || features_.has(Feature::And);
}

bool Terms::can_bind(const Place& place, TypeId type, bool under_or) const {
  if (fits_here(place, type, under_or)) return true;
  Term& term = *place.term;
  std::size_t able = 0;
  for (std::size_t i = 0; i < term.parts.size(); ++i) {
    if (can_bind({&term.parts[i], is_tail(term, i)}, type, under_or || is<Either>(term))) ++able;
  }
  return is<Either>(term) ? able == term.parts.size() : able > 0;
}

// Each alternative finds a place of its own for the name.
void Terms::bind(const Place& place, const Term& name, bool under_or) {
  Term& term = *place.term;
  under_or = under_or || is<Either>(term);
  std::vector<Place> able;
  for (std::size_t i = 0; i < term.parts.size(); ++i) {
    const Place inner{&term.parts[i], is_tail(term, i)};
    if (can_bind(inner, name.type, under_or)) able.push_back(inner);
  }
  const bool goes_on = is<Either>(term) ? able.size() == term.parts.size() : !able.empty();
  if (!goes_on || (fits_here(place, name.type, under_or) && choices_.percent(25))) {
    term.name = name.name;
  } else if (is<Either>(term)) {
    for (const Place& side : able) bind(side, name, under_or);
  } else {
    bind(choices_.pick(able), name, under_or);
  }
}

std::vector<Term> Terms::add_names(Term& pattern, std::size_t wanted) {
  const std::vector<Place> all = places(pattern);
  std::vector<Term> names;
  for (; wanted > 0; --wanted) {
    const Term* model = choices_.pick(all).term;
    if (!is<Anything>(*model)) model = choices_.pick(all).term;
    if (!can_bind(all.front(), model->type, false)) continue;
    names.push_back({model->type, Anything{}, {}, Slot{names.size()}});
    bind(all.front(), names.back(), false);
  }
  return names;
}

Term Terms::instance(const Term& pattern, std::size_t depth) {
  const TypeId type = pattern.type;
  return visit_cases(
      pattern.form,
      [&](Anything) {
        const std::size_t constructors = match_[type].constructors.size();
        if (constructors == 0) return Term{type, vocabulary_.literal_or_neighbour(type)};
        const bool must_end = depth == 0 && match_[type].sort != Sort::Bool;
        return instance(open_tag(type, must_end ? 0 : choices_.below(constructors)),
                        depth - (depth > 0 ? 1 : 0));
      },
      [&](const Constant& literal) {
        return Term{type, literal};
      },
      [&](const Range& range) {
        const std::int64_t low = range.low.value_or(vocabulary_.bounds(type).low);
        const std::int64_t high = range.high.value_or(vocabulary_.bounds(type).high);
        const std::array ends{low, high, low / 2 + high / 2,
                              ordinal(vocabulary_.literal_or_neighbour(type))};
        return Term{type, vocabulary_.literal_at(type, std::clamp(choices_.pick(ends), low, high))};
      },
      [&](Tag tag) {
        Term value{type, tag};
        for (const Term& field : pattern.parts) value.parts.push_back(instance(field, depth));
        return value;
      },
      [&](Either) { return instance(choices_.pick(pattern.parts), depth); });
}

Term Terms::at_end(Term value, bool is_high) {
  std::vector<Place> numbers = places(value);
  std::erase_if(numbers, [&](const Place& it) { return !match_[it.term->type].is_ordered(); });
  if (numbers.empty()) return value;
  Term& number = *choices_.pick(numbers).term;
  number.form = vocabulary_.literal_at(number.type, is_high ? INT64_MAX : INT64_MIN);
  return value;
}

Term Terms::near_miss(Term value) {
  Term& part = *choices_.pick(places(value)).term;
  const auto* literal = as<Constant>(part);
  if (literal == nullptr || !match_[part.type].is_ordered()) {
    part = instance({part.type, Anything{}}, 1);
    return value;
  }
  const std::int64_t number = ordinal(*literal);
  const bool goes_up = number == INT64_MIN || (number < INT64_MAX && choices_.one_in(2));
  part.form = vocabulary_.literal_at(part.type, goes_up ? number + 1 : number - 1);
  return value;
}

}  // namespace matchsmith::core::portable
