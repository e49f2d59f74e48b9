// The parts of the encoding that join ways: clauses, logical patterns and guards.
#include "oracles/typed/warnings/encoding.hpp"

#include <algorithm>

#include "syntax/typed/trusted/walk.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::typed::oracles {
namespace {

constexpr std::size_t most_symbolic_ways = 5000;

// The most elements that it asks of one list, at its front or at its back.
std::size_t elements_asked(const Pattern& pattern, bool at_back) {
  std::size_t most = 0;
  for (const Pattern& part : pattern.parts) most = std::max(most, elements_asked(part, at_back));
  const auto* list = as<List>(pattern);
  if (list == nullptr) return most;
  const std::optional<std::size_t> rest = rest_of(pattern);
  const std::size_t own = at_back ? list->after : rest.value_or(pattern.parts.size());
  return std::max(most, own + (rest ? elements_asked(pattern.parts[*rest], at_back) : 0));
}

}  // namespace

Encoder::Encoder(const Case& test_case, const Dialect& dialect, Slots& slots, smt::TermTable& terms,
                 std::vector<smt::Term>& facts)
    : case_(test_case), dialect_(dialect), slots_(slots), terms_(terms), facts_(facts) {
  std::vector<std::vector<Pattern>> asked;
  for (const Clause& clause : case_.clauses) {
    std::vector<Pattern>& own = asked.emplace_back(1, clause.pattern);
    for (const auto& [name, probes] : probes_of(case_, clause).patterns)
      own.insert(own.end(), probes.begin(), probes.end());
    for (const Constant& it : case_.constants) own.push_back(pattern_of(it.value));
    has_prefixes_ = has_prefixes_ || std::ranges::any_of(own, holds<Prefix, Pattern>);
    const Pattern all{Tuple{}, own};
    each_node(all, [&](const Pattern& it) {
      if (const auto* map = as<Map>(it))
        keys_.insert(keys_.end(), map->keys.begin(), map->keys.end());
    });
  }
  for (const bool at_back : {false, true}) {
    std::size_t most = 0;
    for (const std::vector<Pattern>& own : asked) {
      std::size_t sum = 0;
      for (const Pattern& it : own) sum += elements_asked(it, at_back);
      most = std::max(most, sum);
    }
    longest_list_ += most + (at_back ? 1 : 0);
  }
  Case copy = case_;
  each_literal(copy, [&](const Literal& it) {
    if (const auto* text = std::get_if<std::string>(&it.value))
      longest_string_ = std::max(longest_string_, text->size());
  });
}

// A way that binds what the last one does is merged into it, and the earlier wins.
void Encoder::add(Ways& ways, Way way) {
  if (way.condition == smt::no) return;
  if (ways.size() > most_symbolic_ways) throw LimitReached("a pattern matches in too many ways");
  if (ways.empty() || ways.back().names != way.names) return ways.push_back(std::move(way));
  Way& last = ways.back();
  for (auto& [alternative, when] : last.through) when = terms_.both(last.condition, when);
  for (const auto& [alternative, when] : way.through)
    last.through.emplace_back(alternative, terms_.both(terms_.negate(last.condition), when));
  last.condition = terms_.either(last.condition, way.condition);
}

Encoder::Ways Encoder::then(const Ways& ways, const Step& step) {
  Ways longer;
  for (const Way& way : ways) {
    if (way.condition == smt::no) continue;
    for (Way& next : step(way.names)) {
      next.condition = terms_.both(way.condition, next.condition);
      next.through.insert(next.through.end(), way.through.begin(), way.through.end());
      add(longer, std::move(next));
    }
  }
  return longer;
}

smt::Term Encoder::any(const Ways& ways) {
  smt::Term some = smt::no;
  for (const Way& way : ways) some = terms_.either(some, way.condition);
  return some;
}

Encoder::Ways Encoder::each(Ways ways, const std::vector<Pattern>& patterns,
                            const std::vector<View>& views) {
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (is<Wildcard>(patterns[i])) continue;
    ways = then(ways, [&](const Names& names) { return match(patterns[i], views[i], names); });
  }
  return ways;
}

Encoder::Ways Encoder::match_logical(const Pattern& pattern, View view, const Names& names) {
  if (const auto* same = as<Same>(pattern)) {
    const Constant* constant = constant_named(case_, same->name);
    return {{constant != nullptr ? any(match(pattern_of(constant->value), view, names))
                                 : equal(names.at(same->name), view),
             names}};
  }
  if (is<Not>(pattern)) return {{terms_.negate(any(match(pattern.parts[0], view, names))), names}};
  Ways ways;
  if (!is<Or>(pattern)) {
    ways = each({{smt::yes, names}}, pattern.parts, std::vector(pattern.parts.size(), view));
    const auto* bind = as<Bind>(pattern);
    for (Way& way : ways) {
      if (bind != nullptr && read_.contains(bind->name)) way.names.emplace(bind->name, view);
    }
    return ways;
  }
  for (const Pattern& alternative : pattern.parts) {
    const smt::Term is_open =
        dialect_.choice == Choice::Commit ? terms_.negate(any(ways)) : smt::yes;
    for (Way& way : match(alternative, view, names)) {
      way.condition = terms_.both(is_open, way.condition);
      way.through.emplace_back(&alternative, smt::yes);
      add(ways, std::move(way));
    }
  }
  return ways;
}

std::optional<Value> Encoder::known_value(const Expr& operand) const {
  const auto* use = as<Use>(operand);
  if (use == nullptr) return value_of(operand);
  const Constant* constant = constant_named(case_, use->name);
  return constant != nullptr ? std::optional(constant->value) : std::nullopt;
}

// A known value gets a slot of its own, which can hold nothing else.
Encoder::View Encoder::view_of(const Expr& operand, const Names& names) {
  const std::optional<Value> value = known_value(operand);
  if (!value) return names.at(as<Use>(operand)->name);
  const auto* use = as<Use>(operand);
  const View view{&slots_.make(
      use != nullptr ? constant_named(case_, use->name)->type : base_type(*as<Literal>(operand)),
      Nulls::Counted)};
  facts_.push_back(any(match(pattern_of(*value), view, {})));
  return view;
}

smt::Term Encoder::compare(const Expr& guard, const Names& names) {
  const bool is_reversed = !is<Use>(guard.parts[0]) || !known_value(guard.parts[1]);
  const Relation written = as<Compare>(guard)->relation;
  const Relation relation = is_reversed ? mirrored(written) : written;
  const View left = view_of(guard.parts[is_reversed ? 1 : 0], names);
  const Expr& right = guard.parts[is_reversed ? 0 : 1];
  const std::optional<Value> value = known_value(right);
  if (relation == Relation::Equal || relation == Relation::NotEqual) {
    const smt::Term same =
        value ? any(match(pattern_of(*value), left, names)) : equal(left, view_of(right, names));
    return relation == Relation::Equal ? same : terms_.negate(same);
  }
  if (value) return any(match({Relational{relation, *as<Literal>(*value)}}, left, names));
  // A name that a type test has narrowed stands for its member of the union.
  const auto number_in = [&](Slot* slot) {
    while (is<UnionType>(slot->type)) {
      const auto member = std::ranges::find_if(slot->heads, [&](const Head& it) {
        return it.fields[0] == compared_type(guard, scope_) || is<UnionType>(it.fields[0]);
      });
      slot = &slots_.field(*slot, static_cast<std::size_t>(member - slot->heads.begin()), 0);
    }
    return slot->number;
  };
  const bool is_rising = relation == Relation::Less || relation == Relation::LessOrEqual;
  const smt::Term low = number_in((is_rising ? left : view_of(right, names)).slot);
  const smt::Term high = number_in((is_rising ? view_of(right, names) : left).slot);
  return relation == Relation::Less || relation == Relation::Greater
             ? terms_.negate(terms_.at_most(high, low))
             : terms_.at_most(low, high);
}

Encoder::Ways Encoder::pass(const Expr& guard, const Names& names) {
  const auto only_if = [&](smt::Term condition) { return Ways{{condition, names}}; };
  return visit_cases(
      guard.form,
      [&](const OneOf<Use, Literal, Quoted> auto&) {
        return match({Literal{true}}, view_of(guard, names), names);
      },
      [&](Compare) { return only_if(compare(guard, names)); },
      [&](const OneOf<And, Logged> auto&) {
        Ways ways = only_if(smt::yes);
        for (const Expr& part : guard.parts)
          ways = then(ways, [&](const Names& own) { return pass(part, own); });
        return ways;
      },
      [&](Or) {
        smt::Term some = smt::no;
        for (const Expr& part : guard.parts) some = terms_.either(some, any(pass(part, names)));
        return only_if(some);
      },
      [&](Not) { return only_if(terms_.negate(any(pass(guard.parts[0], names)))); },
      [&](const Matches& it) { return match(it.pattern, view_of(guard.parts[0], names), names); },
      [](const Change&) { return Ways{}; });
}

Encoder::Way Encoder::first_way(const Clause& clause, Slot& subject, bool reads_guard) {
  const Probes probes = probes_of(case_, clause);
  read_ = probes.linked;
  for (const auto& [name, patterns] : probes.patterns) {
    if (reads_guard) read_.insert(name);
  }
  scope_ = scope_of(case_, clause);
  Ways ways = match(clause.pattern, {&subject}, {});
  if (clause.guard && reads_guard)
    ways = then(ways, [&](const Names& names) { return pass(*clause.guard, names); });
  ways = then(ways, [](const Names&) { return Ways(1); });
  return ways.empty() ? Way{smt::no} : ways.front();
}

}  // namespace matchsmith::typed::oracles
