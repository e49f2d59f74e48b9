#include "reference/typed/matcher.hpp"

#include <algorithm>

#include "syntax/limits.hpp"
#include "syntax/typed/trusted/types.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::typed::reference {
namespace {

using Ways = std::vector<Way>;

constexpr std::size_t most_ways = 100'000;

Ways once_if(bool matches) { return Ways(matches ? 1 : 0); }

// Each pattern against the value in its place. The last pattern's ways vary fastest.
Ways match_each(const std::vector<Pattern>& patterns, const std::vector<Value>& values,
                Choice choice) {
  Ways ways = once_if(patterns.size() == values.size());
  for (std::size_t i = 0; i < patterns.size() && !ways.empty(); ++i) {
    const Ways own = ways_to_match(patterns[i], values[i], choice);
    if (ways.size() * own.size() > most_ways)
      throw LimitReached("a pattern matches in too many ways");
    Ways longer;
    for (const Way& start : ways) {
      for (const Way& next : own) {
        Way& both = longer.emplace_back(start);
        both.bindings.insert(next.bindings.begin(), next.bindings.end());
        std::ranges::copy(next.alternatives, std::back_inserter(both.alternatives));
      }
    }
    ways = std::move(longer);
  }
  return ways;
}

Ways match_with_rest(const std::vector<Pattern>& patterns, const Value& list, Choice choice) {
  if (list.parts.size() + 1 < patterns.size()) return {};
  const auto cut = list.parts.begin() + std::ssize(patterns) - 1;
  std::vector<Value> pieces(list.parts.begin(), cut);
  pieces.push_back({List{}, {cut, list.parts.end()}});
  return match_each(patterns, pieces, choice);
}

Ways match_any(const std::vector<Pattern>& alternatives, const Value& value, Choice choice) {
  Ways ways;
  for (const Pattern& alternative : alternatives) {
    if (choice == Choice::Commit && !ways.empty()) break;
    for (Way& way : ways_to_match(alternative, value, choice)) {
      way.alternatives.push_back(&alternative);
      ways.push_back(std::move(way));
    }
  }
  return ways;
}

bool is_related(Integer left, Relation relation, Integer right) {
  switch (relation) {
    case Relation::Less: return left < right;
    case Relation::LessOrEqual: return left <= right;
    case Relation::Greater: return left > right;
    case Relation::GreaterOrEqual: break;
  }
  return left >= right;
}

Literal evaluate(const Expr& guard, const Bindings& bindings) {
  const auto place = [&](std::size_t i) { return ordinal(evaluate(guard.parts[i], bindings)); };
  const auto holds = [&](const Expr& it) { return evaluate(it, bindings) == Literal{true}; };
  return visit_cases(
      guard.form, [&](const Use& it) { return std::get<Literal>(bindings.at(it.name).form); },
      [](const Literal& it) { return it; },
      [&](Compare it) { return Literal{is_related(place(0), it.relation, place(1))}; },
      [&](And) { return Literal{std::ranges::all_of(guard.parts, holds)}; });
}

}  // namespace

Ways ways_to_match(const Pattern& pattern, const Value& value, Choice choice) {
  const std::vector<Pattern>& parts = pattern.parts;
  return visit_cases(
      pattern.form, [](Wildcard) { return once_if(true); },
      [&](const Bind& it) {
        Ways ways = parts.empty() ? once_if(true) : ways_to_match(parts.front(), value, choice);
        for (Way& way : ways) way.bindings.emplace(it.name, value);
        return ways;
      },
      [&](const Literal& it) { return once_if(it == std::get<Literal>(value.form)); },
      [&](const Range& it) {
        const Integer place = ordinal(std::get<Literal>(value.form));
        return once_if((!it.low || ordinal(*it.low) <= place) &&
                       (!it.high || place <= ordinal(*it.high)));
      },
      [&](Tuple) { return match_each(parts, value.parts, choice); },
      [&](List it) {
        return it.has_rest ? match_with_rest(parts, value, choice)
                           : match_each(parts, value.parts, choice);
      },
      [&](const Construct& it) {
        return it == std::get<Construct>(value.form) ? match_each(parts, value.parts, choice)
                                                     : Ways{};
      },
      [&](Or) { return match_any(parts, value, choice); });
}

bool passes_guard(const Clause& clause, const Way& way) {
  return !clause.guard || evaluate(*clause.guard, way.bindings) == Literal{true};
}

std::optional<Taken> select(const std::vector<Clause>& clauses, const Value& value, Choice choice) {
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    for (Way& way : ways_to_match(clauses[i].pattern, value, choice)) {
      if (passes_guard(clauses[i], way)) return Taken{i, std::move(way)};
    }
  }
  return std::nullopt;
}

Result result_of(const Clause& clause, const Way& way) {
  Result result{clause.label};
  for (const Name& name : clause.shown) result.values.push_back(way.bindings.at(name));
  return result;
}

std::optional<Result> run(const Case& test_case, const Value& value, Choice choice) {
  const std::optional<Taken> taken = select(test_case.clauses, value, choice);
  if (!taken) return std::nullopt;
  return result_of(test_case.clauses[taken->clause], taken->way);
}

}  // namespace matchsmith::typed::reference
