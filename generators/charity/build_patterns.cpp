// Patterns, and the conditions on which they match.
#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "generators/charity/builder.hpp"

namespace matchsmith::charity::generators {

Builder::Subject Builder::side_of(const Subject& pair, std::size_t index) {
  const Sort declared = pair.declared.name == "*" ? pair.declared.arguments[index] : Sort();
  const bool is_folded = declared.name != "*" && mentions(declared, "C");
  return {pair.sort.arguments[index], is_folded ? "" : part_place(pair.place, index), "", declared};
}

Builder::Row Builder::row(const PatternMaker& make) {
  Row made{draft_.names.size()};
  made.text = make(made);
  return made;
}

Builder::Row Builder::dividing_row(const Subject& subject) {
  for (std::size_t tries = subject.place.empty() || choices_.one_in(6) ? 1 : 5;;) {
    Row made = row([&](Row& it) { return pattern(subject, 3, it); });
    if (--tries == 0 || divides(made.condition)) return made;
    draft_.names.resize(made.first_name);
  }
}

// What the path has narrowed is not split, since no input would take some of the parts.
std::vector<Builder::PatternMaker> Builder::partition(const Subject& subject) {
  const Sort& sort = subject.sort;
  std::vector<PatternMaker> all;
  const Datatype* type = datatype(sort);
  const Interval heads = heads_of(sort);
  const Interval left = heads_left(subject);
  const bool splits = draft_.room > 0 && choices_.one_in(subject.place.empty() ? 4 : 2) &&
                      left.low == heads.low && left.high == heads.high;
  if (splits && type != nullptr && type->kind == Datatype::Kind::Inductive) {
    for (std::size_t i = 0; i < type->operators.size(); ++i)
      all.emplace_back([=, this](Row& it) { return constructor_pattern(subject, i, 0, it); });
  } else if (splits && (sort.name == "int" || sort.name == "char")) {
    const std::int64_t middle = std::min(number(sort), heads.high - 1);
    const auto add = [&](const std::string& text, Interval passing) {
      all.emplace_back([text, asked = within(subject, passing)](Row& it) {
        it.condition.add(asked);
        return text;
      });
    };
    add(".." + literal_text(sort, middle), {heads.low, middle});
    add(literal_text(sort, middle + 1) + "..", {middle + 1, heads.high});
  } else if (splits && sort.name == "*") {
    const Subject second = side_of(subject, 1);
    const std::vector<PatternMaker> seconds = partition(second);
    const std::vector<PatternMaker> any{[=, this](Row& it) { return pattern(second, 0, it); }};
    for (const PatternMaker& one : partition(side_of(subject, 0))) {
      for (const PatternMaker& other : all.size() < 3 ? seconds : any)
        all.emplace_back([=](Row& it) { return joined({"(", one(it), ", ", other(it), ")"}); });
    }
  } else {
    all.emplace_back([=, this](Row& it) { return pattern(subject, 0, it); });
  }
  return all;
}

// It often hides another name, since a phrase that falls through must not see the one before it.
std::string Builder::bind(Name name, const Row& row) {
  name.text = fmt::format("x{}", ++spelled_);
  const auto take = [&](const std::string& old) {
    if (std::ranges::count(std::span(draft_.names).subspan(row.first_name), old, &Name::text) == 0)
      name.text = old;
  };
  if (row.first_name > 0 && choices_.one_in(4)) {
    const std::string& old = draft_.names[choices_.below(row.first_name)].text;
    if (old.starts_with('x')) take(old);
  } else if (choices_.one_in(25)) {
    take(choices_.pick(capturable));
  }
  draft_.names.push_back(name);
  return name.text;
}

std::string Builder::named(const Subject& subject, const Row& row) {
  return bind({.sort = subject.sort, .place = mentions(subject.declared, "C") ? "" : subject.place},
              row);
}

std::string Builder::pattern(const Subject& subject, std::size_t depth, Row& row) {
  const Sort& sort = subject.sort;
  if (sort.name == "1" && !choices_.one_in(6)) return "()";
  if (sort.name == "1" || !choices_.percent(depth == 3 ? 95 : 35 * depth))
    return choices_.one_in(3) ? "_" : named(subject, row);
  if (sort.name == "*") {
    const std::size_t inner = std::min<std::size_t>(depth, 2);
    return joined({"(", pattern(side_of(subject, 0), inner, row), ", ",
                   pattern(side_of(subject, 1), inner, row), ")"});
  }
  const Datatype* type = datatype(sort);
  if (type == nullptr) return range(subject, row);
  if (type->kind == Datatype::Kind::Coinductive) return record_pattern(subject, depth - 1, row);
  return constructor_pattern(subject, choices_.below(type->operators.size()), depth - 1, row);
}

std::string Builder::constructor_pattern(const Subject& subject, std::size_t rank,
                                         std::size_t depth, Row& row) {
  const Operator& constructor = datatype(subject.sort)->operators[rank];
  const Sort argument = instantiated(constructor.sort, subject.sort, subject.sort);
  const auto head = static_cast<std::int64_t>(rank);
  row.condition.add(within(subject, {head, head}));
  return constructor.name + "(" +
         pattern({argument, part_place(subject.place, rank)},
                 argument.name == "*" && depth > 0 ? depth + 1 : depth, row) +
         ")";
}

std::string Builder::range(const Subject& subject, Row& row) {
  const Sort& sort = subject.sort;
  const std::int64_t one = number(sort);
  const std::int64_t other = number(sort);
  const std::int64_t low = std::min(one, other);
  const std::int64_t high = std::max(one, other);
  const std::string from = literal_text(sort, low);
  const std::string to = literal_text(sort, high);
  const auto written = [&](const std::string& text, Interval passing) {
    row.condition.add(within(subject, passing));
    return text;
  };
  switch (choices_.below(6)) {
    case 0: return written(from, {low, low});
    case 1: return written(to, {high, high});
    case 2: return written(".." + to, {heads_of(sort).low, high});
    case 3: return written(from + ".. ", {low, heads_of(sort).high});
    default: return written(from + ".." + to, {low, high});
  }
}

std::string Builder::record_pattern(const Subject& subject, std::size_t depth, Row& row) {
  const Sort& sort = subject.sort;
  const std::vector<Operator>& all = datatype(sort)->operators;
  std::vector<std::string> fields;
  const std::size_t sure = choices_.below(all.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (i != sure && !choices_.one_in(2)) continue;
    const Operator& it = all[i];
    const Sort result = instantiated(it.sort, sort, sort);
    fields.push_back(it.name + ": " +
                     (it.input ? bind({"", result, instantiated(*it.input, sort, sort)}, row)
                               : pattern({result, part_place(subject.place, i)}, depth, row)));
  }
  choices_.shuffle(fields);
  return "(" + joined(fields, ", ") + ")";
}

}  // namespace matchsmith::charity::generators
