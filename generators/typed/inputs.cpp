#include "generators/typed/inputs.hpp"

#include <algorithm>

#include "syntax/visit.hpp"

namespace matchsmith::typed::generators {
namespace {

class InputMaker {
 public:
  InputMaker(Vocabulary& vocabulary, const Type& subject)
      : vocabulary_(vocabulary), choices_(vocabulary.choices()), subject_(subject) {}

  Value any_value(const Type& type, std::size_t depth) {
    const std::vector<Head> heads = heads_of(vocabulary_.types(), type);
    if (heads.empty() && !is<ListType>(type)) {
      const Literal literal = vocabulary_.literal(type);
      return {choices_.percent(30) ? vocabulary_.neighbour(literal, type) : literal};
    }
    if (depth == 0 && !is<BoolType>(type)) return simplest_value(vocabulary_.types(), type).value();
    const Head head = heads.empty()
                          ? Head{List{}, std::vector(choices_.below(4), type.parts.front())}
                          : choices_.pick(heads);
    Value value{head.form};
    for (const Type& field : head.fields) value.parts.push_back(any_value(field, depth - 1));
    return value;
  }

  // A value that the pattern matches.
  Value instance(const Pattern& pattern, const Type& type) {
    if (is<Or>(pattern)) return instance(choices_.pick(pattern.parts), type);
    const std::vector<Type> types = part_types(vocabulary_.types(), type, pattern).value();
    std::vector<Value> parts;
    for (std::size_t i = 0; i < types.size(); ++i)
      parts.push_back(instance(pattern.parts[i], types[i]));
    return visit_cases(
        pattern.form,
        [&](const OneOf<Wildcard, Bind, Or> auto&) {
          return parts.empty() ? any_value(type, 2) : parts.front();
        },
        [&](const Range& it) { return Value{end_of(it, type)}; },
        [&](List it) {
          if (!it.has_rest) return Value{it, parts};
          Value list{List{}, {parts.begin(), parts.end() - 1}};
          std::ranges::copy(parts.back().parts, std::back_inserter(list.parts));
          return list;
        },
        [&](const OneOf<Literal, Tuple, Construct> auto& it) {
          return Value{it, parts};
        });
  }

  // One part is a step away, or drawn afresh.
  Value near_miss(Value value) {
    const std::vector<std::pair<Value*, Type>> places = places_of(value);
    const auto& [part, type] = choices_.pick(places);
    const auto* literal = as<Literal>(*part);
    *part = literal != nullptr && !is<BoolType>(type) ? Value{vocabulary_.neighbour(*literal, type)}
                                                      : any_value(type, 2);
    return value;
  }

  // Tables and range checks are most likely to slip far from every literal.
  Value far_away(Value value, bool is_high) {
    std::vector<std::pair<Value*, Type>> places = places_of(value);
    std::erase_if(places, [](const auto& it) { return !is_ordered(it.second); });
    if (places.empty()) return value;
    const auto& [part, type] = choices_.pick(places);
    *part = {far_end(type, is_high)};
    return value;
  }

 private:
  Literal far_end(const Type& type, bool is_high) {
    const Bounds bounds = bounds_of(type, vocabulary_.dialect());
    const Integer end = is_high ? bounds.high : bounds.low;
    const bool may_end = is<CharType>(type) || vocabulary_.has(Feature::BoundaryIntegers);
    return literal_at(may_end ? end : end / 3, type, vocabulary_.dialect()).value();
  }

  Literal end_of(const Range& range, const Type& type) {
    const bool is_high = choices_.percent(50);
    const std::optional<Literal>& end = is_high ? range.high : range.low;
    return end ? *end : far_end(type, is_high);
  }

  std::vector<std::pair<Value*, Type>> places_of(Value& root) const {
    std::vector<std::pair<Value*, Type>> places{{&root, subject_}};
    for (std::size_t next = 0; next < places.size(); ++next) {
      Value& value = *places[next].first;
      const std::vector<Type> types =
          part_types(vocabulary_.types(), places[next].second, pattern_of(value)).value();
      for (std::size_t i = 0; i < types.size(); ++i) places.emplace_back(&value.parts[i], types[i]);
    }
    return places;
  }

  Vocabulary& vocabulary_;
  Choices& choices_;
  const Type& subject_;
};

}  // namespace

std::vector<Input> inputs_for(Vocabulary& vocabulary, const Type& subject,
                              const std::vector<Clause>& clauses) {
  InputMaker maker(vocabulary, subject);
  std::vector<Input> inputs;
  const auto add = [&](const Value& value) {
    if (std::ranges::count(inputs, value, &Input::value) == 0) inputs.push_back({value});
  };
  for (const Clause& clause : clauses) {
    for (std::size_t left = clause.guard ? 4 : 2; left > 0; --left) {
      const Value value = maker.instance(clause.pattern, subject);
      add(value);
      if (left <= 2) add(maker.near_miss(value));
    }
  }
  for (const bool is_high : {false, true}) {
    for (const Clause* clause : {&clauses.front(), &vocabulary.choices().pick(clauses)})
      add(maker.far_away(maker.instance(clause->pattern, subject), is_high));
  }
  for (int left = 3; left > 0; --left) add(maker.any_value(subject, 3));
  return inputs;
}

}  // namespace matchsmith::typed::generators
