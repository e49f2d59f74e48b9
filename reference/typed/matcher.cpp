#include "reference/typed/matcher.hpp"

#include <algorithm>
#include <cmath>
#include <compare>

#include "reference/typed/pieces.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::typed::reference {
namespace {

constexpr std::size_t most_ways = 100'000;

// A value of another kind, as a union may hold, is unordered. So is NaN.
std::partial_ordering order_of(const Value& value, const Literal& other) {
  const auto* own = as<Literal>(value);
  if (own == nullptr || own->value.index() != other.value.index())
    return std::partial_ordering::unordered;
  if (const auto* number = std::get_if<Float>(&own->value))
    return number->value <=> std::get<Float>(other.value).value;
  return ordinal(*own) <=> ordinal(other);
}

bool is_related(const Value& value, Relation relation, const Literal& bound) {
  const std::partial_ordering order = order_of(value, bound);
  switch (relation) {
    case Relation::Less: return std::is_lt(order);
    case Relation::LessOrEqual: return std::is_lteq(order);
    case Relation::Greater: return std::is_gt(order);
    case Relation::GreaterOrEqual: return std::is_gteq(order);
    case Relation::Equal: return std::is_eq(order);
    case Relation::NotEqual: break;
  }
  return std::is_neq(order);
}

}  // namespace

std::vector<Way> Matcher::ways_to_match(const Pattern& pattern, const Value& value) const {
  Way start;
  for (const Constant& it : case_.constants) start.bindings.emplace(it.name, it.value);
  return extend(start, pattern, value);
}

// The ways that go on from `way` through the pattern.
Matcher::Ways Matcher::extend(const Way& way, const Pattern& pattern, const Value& value) const {
  const std::vector<Pattern>& parts = pattern.parts;
  const auto once_if = [&](bool matches) { return Ways(matches ? 1 : 0, way); };
  const auto fields_if = [&](bool matches) {
    return matches ? extend_each(way, parts, value.parts) : Ways{};
  };
  const auto each_piece = [&](const std::optional<std::vector<Value>>& pieces) {
    return pieces ? extend_each(way, parts, *pieces) : Ways{};
  };
  return visit_cases(
      pattern.form, [&](Wildcard) { return once_if(true); },
      [&](const Bind& it) {
        Ways ways = parts.empty() ? once_if(true) : extend(way, parts.front(), value);
        for (Way& own : ways) own.bindings.emplace(it.name, value);
        return ways;
      },
      [&](const Same& it) { return once_if(is_same(way.bindings.at(it.name), value)); },
      [&](const Literal& it) {
        return once_if(is<Literal>(value) && is_equal(it, *as<Literal>(value)));
      },
      [&](const Range& it) {
        return once_if((!it.low || is_related(value, Relation::GreaterOrEqual, *it.low)) &&
                       (!it.high || is_related(value, Relation::LessOrEqual, *it.high)));
      },
      [&](const Relational& it) { return once_if(is_related(value, it.relation, it.bound)); },
      [&](const TypeTest& it) { return once_if(has_type(value, it.type)); },
      [&](Tuple) { return fields_if(is<Tuple>(value)); },
      [&](const Construct& it) {
        const auto* built = as<Construct>(value);
        return fields_if(built != nullptr && built->name == original_of(case_.types, it.name));
      },
      [&](List it) { return each_piece(pieces_of(value, it, parts.size())); },
      [&](const OneOf<Map, Prefix, Segments> auto& it) { return each_piece(pieces_of(value, it)); },
      [&](Or) { return extend_any(way, parts, value); },
      [&](And) { return extend_each(way, parts, std::vector(parts.size(), value)); },
      [&](Not) { return once_if(extend(way, parts.front(), value).empty()); });
}

// Each pattern against the value in its place. The last pattern's ways vary fastest.
Matcher::Ways Matcher::extend_each(const Way& way, const std::vector<Pattern>& patterns,
                                   const std::vector<Value>& values) const {
  if (values.size() != patterns.size()) return {};
  Ways ways(1, way);
  for (std::size_t i = 0; i < patterns.size() && !ways.empty(); ++i) {
    if (is<Wildcard>(patterns[i])) continue;
    Ways longer;
    for (const Way& start : ways) {
      std::ranges::move(extend(start, patterns[i], values[i]), std::back_inserter(longer));
      if (longer.size() > most_ways) throw LimitReached("a pattern matches in too many ways");
    }
    ways = std::move(longer);
  }
  return ways;
}

Matcher::Ways Matcher::extend_any(const Way& way, const std::vector<Pattern>& alternatives,
                                  const Value& value) const {
  Ways ways;
  for (const Pattern& alternative : alternatives) {
    if (dialect_.choice == Choice::Commit && !ways.empty()) break;
    for (Way& own : extend(way, alternative, value)) {
      own.alternatives.push_back(&alternative);
      ways.push_back(std::move(own));
    }
  }
  return ways;
}

bool Matcher::is_equal(const Literal& pattern, const Literal& value) const {
  const auto* wanted = std::get_if<Float>(&pattern.value);
  const auto* number = std::get_if<Float>(&value.value);
  if (wanted == nullptr || number == nullptr) return pattern == value;
  if (std::isnan(wanted->value)) return dialect_.nan_matches && std::isnan(number->value);
  return dialect_.zeros_differ ? pattern == value : wanted->value == number->value;
}

// The members of a union differ at their tops, so nothing deeper is looked at. Null has no type.
bool Matcher::has_type(const Value& value, const Type& type) const {
  return visit_cases(
      value.form,
      [&](const Literal& it) { return base_type(it).form.index() == type.form.index(); },
      [&](Tuple) { return is<TupleType>(type) && type.parts.size() == value.parts.size(); },
      [&](List) { return is<ListType>(type); }, [&](const Map&) { return is<MapType>(type); },
      [&](const Construct& it) {
        if (is<OptionType>(type)) return it.name.text() == none_name || it.name.text() == some_name;
        const auto* named = as<NamedType>(type);
        return named != nullptr &&
               std::ranges::count(constructors_under(case_.types, named->name), it.name) > 0;
      });
}

// The order of a map's keys does not count.
bool Matcher::is_same(const Value& left, const Value& right) const {
  return !extend({}, pattern_of(left), right).empty();
}

Value Matcher::operand(const Expr& expr, const Way& way) {
  const auto* use = as<Use>(expr);
  return use != nullptr ? way.bindings.at(use->name) : value_of(expr).value();
}

bool Matcher::evaluate(const Expr& guard, Way& way, Effects& effects) const {
  const auto is_true = [&](const Expr& part) { return evaluate(part, way, effects); };
  return visit_cases(
      guard.form,
      [&](const OneOf<Use, Literal, Quoted> auto&) {
        return operand(guard, way) == Value{Literal{true}};
      },
      [&](Compare it) {
        const Value left = operand(guard.parts[0], way);
        const Value right = operand(guard.parts[1], way);
        if (it.relation == Relation::Equal) return is_same(left, right);
        if (it.relation == Relation::NotEqual) return !is_same(left, right);
        return is_related(left, it.relation, *as<Literal>(right));
      },
      [&](And) { return std::ranges::all_of(guard.parts, is_true); },
      [&](Or) { return std::ranges::any_of(guard.parts, is_true); },
      [&](Not) { return !is_true(guard.parts[0]); },
      [&](const Matches& it) {
        const Ways ways = extend(way, it.pattern, operand(guard.parts[0], way));
        if (!ways.empty()) way.bindings = ways.front().bindings;
        return !ways.empty();
      },
      [&](Logged it) {
        const bool result = is_true(guard.parts[0]);
        effects.log.push_back(it.mark);
        return result;
      },
      [&](const Change&) {
        effects.has_changed = true;
        return false;
      });
}

bool Matcher::passes_guard(const Clause& clause, Way& way, Effects& effects) const {
  return !clause.guard || evaluate(*clause.guard, way, effects);
}

std::optional<Taken> Matcher::select(const Value& value, Effects& effects) const {
  for (std::size_t i = 0; i < case_.clauses.size(); ++i) {
    for (Way& way : ways_to_match(case_.clauses[i].pattern, value)) {
      if (passes_guard(case_.clauses[i], way, effects)) return Taken{i, std::move(way)};
    }
  }
  return std::nullopt;
}

std::optional<Taken> select(const Case& test_case, const Value& value, const Dialect& dialect) {
  Effects unused;
  return Matcher(test_case, dialect).select(value, unused);
}

Result result_of(const Clause& clause, const Way& way) {
  Result result{clause.label};
  for (const Name& name : clause.shown) result.values.push_back(way.bindings.at(name));
  return result;
}

Behaviour run(const Case& test_case, const Value& value, const Dialect& dialect) {
  Effects effects;
  const std::optional<Taken> taken = Matcher(test_case, dialect).select(value, effects);
  if (!taken) return {std::nullopt, effects.log};
  return {result_of(test_case.clauses[taken->clause], taken->way), effects.log};
}

}  // namespace matchsmith::typed::reference
