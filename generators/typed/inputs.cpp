#include "generators/typed/inputs.hpp"

#include <algorithm>

#include "syntax/typed/trusted/fit.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::typed::generators {

std::optional<Value> ValueMaker::logical_instance(const Pattern& pattern, const Type& type) {
  if (const auto* same = as<Same>(pattern); same != nullptr && bound_.contains(same->name))
    return bound_.at(same->name);
  const auto* bind = as<Bind>(pattern);
  std::optional<Value> value;
  if (!pattern.parts.empty()) {
    value = instance(choices_.pick(pattern.parts), type);
    if (value && is<Not>(pattern)) value = near_miss(*value, type);
  } else if (bind != nullptr && probes_.patterns.contains(bind->name) && choices_.percent(60)) {
    value = instance(choices_.pick(probes_.patterns.at(bind->name)), type);
  } else {
    value = any_value(type, 2);
  }
  if (bind != nullptr && value) bound_.insert_or_assign(bind->name, *value);
  return value;
}

Value ValueMaker::bits_instance(const Pattern& pattern) {
  const Segments& form = *as<Segments>(pattern);
  std::string digits;
  for (std::size_t i = 0; i < form.segments.size(); ++i) {
    const Segment& segment = form.segments[i];
    const auto* literal = as<Literal>(pattern.parts[i]);
    const Integer number = literal != nullptr ? ordinal(*literal) : vocabulary_.number_for(segment);
    for (std::size_t at = 0; at < segment.size; ++at) {
      const std::size_t power = segment.is_little ? at / 8 * 8 + 7 - at % 8 : segment.size - 1 - at;
      digits += ((number >> power) & 1) == 0 ? '0' : '1';
    }
  }
  if (form.has_rest) digits += std::get<Bits>(any_literal({BitsType{}}).value).digits;
  return {Literal{Bits{digits}}};
}

// Of a tuple, a constructor, a list, a map or a prefix.
std::optional<Value> ValueMaker::built_instance(const Pattern& pattern, const Type& type) {
  const Type fields{TupleType{}, part_types(vocabulary_.types(), type, pattern).value()};
  const std::vector<Type> instances = inhabitants_.instances(fields);
  const Type& types = choices_.pick(instances);
  std::vector<Value> parts;
  for (std::size_t i = 0; i < types.parts.size(); ++i) {
    std::optional<Value> part = instance(pattern.parts[i], types.parts[i]);
    if (!part) return std::nullopt;
    if (const auto* prefix = as<Prefix>(pattern))
      return Value{Literal{prefix->text + std::get<std::string>(as<Literal>(*part)->value)}};
    if (rest_of(pattern) == i) {
      std::ranges::move(part->parts, std::back_inserter(parts));
    } else {
      parts.push_back(std::move(*part));
    }
  }
  if (const auto* built = as<Construct>(pattern))
    return Value{Construct{original_of(vocabulary_.types(), built->name)}, std::move(parts)};
  const auto* map = as<Map>(pattern);
  if (map == nullptr)
    return Value{is<Tuple>(pattern) ? Value::Form(Tuple{}) : List{}, std::move(parts)};
  Map form{map->keys};
  const Literal key = vocabulary_.key(type);
  const std::optional<Value> more = any_value(type.parts[1], 1);
  if (map->is_open && more && std::ranges::count(form.keys, key) == 0) {
    form.keys.push_back(key);
    parts.push_back(*more);
  }
  return Value{form, parts};
}

std::optional<Value> ValueMaker::instance(const Pattern& pattern, const Type& position) {
  using Made = std::optional<Value>;
  const std::optional<Fit> fit = fit_of(vocabulary_.types(), position, pattern);
  if (!fit) return std::nullopt;
  const Type& type = *fit->member;
  return visit_cases(
      pattern.form,
      [&](const OneOf<Wildcard, Bind, Same, Or, And, Not> auto&) {
        return logical_instance(pattern, type);
      },
      [](const Literal& it) { return Made(Value{it}); },
      [&](const Range& it) {
        const bool is_high = choices_.percent(50);
        const std::optional<Literal>& end = is_high ? it.high : it.low;
        return Made(Value{end ? *end : far_end(type, is_high)});
      },
      [&](const Relational& it) {
        return Made(Value{choices_.percent(60) ? step_from(it.bound, type) : it.bound});
      },
      [&](const TypeTest& it) {
        const auto* named = as<NamedType>(it.type);
        if (named == nullptr) return any_value(type, 2);
        const std::vector<ConName> under = constructors_under(vocabulary_.types(), named->name);
        std::vector<Head> heads = inhabitants_.heads(type);
        std::erase_if(heads, [&](const Head& head) {
          const auto* built = std::get_if<Construct>(&head.form);
          return built == nullptr || std::ranges::count(under, built->name) == 0;
        });
        return heads.empty() ? Made() : with_any_parts(choices_.pick(heads), 1);
      },
      [&](const Segments&) { return Made(bits_instance(pattern)); },
      [&](const OneOf<Tuple, Construct, List, Map, Prefix> auto&) {
        return built_instance(pattern, type);
      });
}

std::optional<Value> ValueMaker::instance(const Case& test_case, const Clause& clause) {
  probes_ = probes_of(test_case, clause);
  bound_.clear();
  for (const Constant& it : test_case.constants) bound_.emplace(it.name, it.value);
  return instance(clause.pattern, choices_.pick(inhabitants_.instances(test_case.subject)));
}

std::vector<Input> inputs_for(Vocabulary& vocabulary, const Case& test_case) {
  const Type& subject = test_case.subject;
  const std::vector<Clause>& clauses = test_case.clauses;
  ValueMaker maker(vocabulary);
  std::vector<Input> inputs;
  const auto add = [&](std::optional<Value> value) {
    if (value && std::ranges::count(inputs, *value, &Input::value) == 0 &&
        can_be_written(test_case.types, subject, *value))
      inputs.push_back({std::move(*value)});
  };
  // The clauses of a short match get more each, since most of a compiler's time goes on starting.
  const std::size_t rounds = clauses.size() <= 8 ? 3 : 2;
  for (const Clause& clause : clauses) {
    for (std::size_t left = rounds + (clause.guard ? 2 : 0); left > 0; --left) {
      const std::optional<Value> value = maker.instance(test_case, clause);
      add(value);
      if (value && left <= rounds) add(maker.near_miss(*value, subject));
    }
  }
  for (const bool is_high : {false, true}) {
    for (const Clause* clause : {&clauses.front(), &vocabulary.choices().pick(clauses)}) {
      if (const std::optional<Value> value = maker.instance(test_case, *clause))
        add(maker.far_away(*value, subject, is_high));
    }
  }
  // A theme's types have few values, so random ones often take a clause in an unplanned way.
  for (int left = vocabulary.has_theme() ? 10 : 3; left > 0; --left)
    add(maker.any_value(subject, 3));
  return inputs;
}

bool can_be_written(const Declarations& types, const Type& type, const Value& value) {
  bool is_listed = true;
  each_node(value, [&](const Value& it) {
    is_listed =
        is_listed && !(is<Construct>(it) && as<Construct>(it)->name.text() == unlisted_name);
  });
  return is_listed && indices_agree(types, type, value);
}

}  // namespace matchsmith::typed::generators
