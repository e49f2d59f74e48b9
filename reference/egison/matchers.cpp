// The MA and PPP rules of Figure 2.5. Unlike the figure, and like Egison itself: `_` in a
// primitive-pattern pattern fits only a wildcard; it is an error if no clause fits; and `something`
// also handles value patterns and tuples. A next target is evaluated at once, unless it is the rest
// of a collection, or is for the whole pattern.
#include <algorithm>
#include <set>
#include <span>

#include "reference/egison/states.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/egison/printer.hpp"

namespace matchsmith::egison::reference {
namespace {

struct Fit {
  std::vector<const ast::Pattern*> holes;
  std::set<const ast::Pattern*> lazy;  // the holes whose targets are not evaluated at once
  std::vector<std::pair<std::string_view, const ast::Expr*>> values;
};

// pp ≈ p ↓ p⃗, Δ
bool pattern_fits(const ast::PatternPattern& shape, const ast::Pattern& pattern, Fit& fit) {
  ensure_stack();
  const auto all_fit = [&](const auto& shapes, const std::vector<ast::Pattern>& parts) {
    return std::ranges::equal(shapes, parts, [&](const auto& left, const auto& right) {
      return pattern_fits(left, right, fit);
    });
  };
  return visit_cases(
      shape.form,
      [&](const ast::pp::Wildcard&) {  // PPP-WC
        return std::holds_alternative<ast::pattern::Wildcard>(pattern.form);
      },
      [&](const ast::pp::Hole&) {  // PPP-PATHOLE
        fit.holes.push_back(&pattern);
        return true;
      },
      [&](const ast::pp::Value& it) {  // PPP-VALPAT
        const auto* value = std::get_if<ast::pattern::Value>(&pattern.form);
        if (value != nullptr) fit.values.emplace_back(it.name, &*value->value);
        return value != nullptr;
      },
      [&](const ast::pp::Constructor& it) {  // PPP-CONSTRUCTOR
        const auto* other = std::get_if<ast::pattern::Constructor>(&pattern.form);
        if (other == nullptr || other->name != it.name) return false;
        if (ast::has_a_rest(it.name)) fit.lazy.insert(&other->parts.back());
        return all_fit(it.parts, other->parts);
      },
      [&](const ast::pp::Tuple& it) {
        const auto* other = std::get_if<ast::pattern::Tuple>(&pattern.form);
        return other != nullptr && all_fit(it.parts, other->parts);
      });
}

const Cells& components(Interpreter& in, Cell* tuple, std::size_t count) {
  const Cells& items = in.as<value::Tuple>(in.force(tuple)).items;
  if (items.size() != count)
    throw RuntimeError("expected a tuple of " + std::to_string(count) + ", but found one of " +
                       std::to_string(items.size()));
  return items;
}

// One hole takes the bare value, and several take the components of a tuple.
Cells for_holes(Interpreter& in, Cell* cell, std::size_t holes) {
  return holes == 0 ? Cells{} : holes == 1 ? Cells{cell} : components(in, cell, holes);
}

// What stays the same from one alternative to the next.
struct Holes {
  std::vector<const ast::Pattern*> patterns;
  Cells matchers;
  const Scope* scope;
  State rest;
  std::set<const ast::Pattern*> lazy;

  State filled(Interpreter& in, const Cells& targets) const {
    std::vector<Atom> atoms;
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      if (!lazy.contains(patterns[i])) in.force(targets[i]);
      atoms.emplace_back(atom::Matching{patterns[i], scope, {matchers[i], targets[i]}});
    }
    return pushed(in, atoms, rest);
  }
};

States alternatives(Interpreter& in, const Holes* holes, Cell* list) {
  const std::optional<value::Cons> next = in.uncons(in.force(list));
  if (!next) return {};
  return {holes->filled(in, for_holes(in, next->head, holes->patterns.size())),
          [&in, holes, tail = next->tail] { return alternatives(in, holes, tail); }};
}

[[noreturn]] void cannot_handle(const ast::Pattern& pattern) {
  throw RuntimeError("the matcher cannot handle the pattern `" + excerpt(print(pattern)) + "`");
}

States by_clauses(Interpreter& in, const value::Matcher& matcher, const atom::Matching& top,
                  const State& rest) {
  for (const ast::MatcherClause& clause : matcher.matcher->clauses) {
    Fit fit{.lazy = {top.pattern}};
    if (!pattern_fits(clause.pattern, *top.pattern, fit)) {
      in.note(Rule::PatternPatternFail, top.pattern);  // MA-PP-FAIL
      continue;
    }
    Environment with_values = matcher.environment;
    for (const auto& [name, expr] : fit.values)
      with_values = in.heap.prepend({name, in.delay(*expr, environment_of(in, *top.scope, rest))},
                                    with_values);
    for (const ast::DataClause& data : clause.clauses) {
      Environment environment = with_values;
      if (!in.fits(data.pattern, top.subject.target, environment)) {
        in.note(Rule::DataPatternFail, top.pattern);  // MA-DP-FAIL
        continue;
      }
      in.note(Rule::Matcher, top.pattern);  // MA-MATCHER
      const Cells matchers =
          for_holes(in, in.delay(*clause.next_matchers, matcher.environment), fit.holes.size());
      return alternatives(in, in.heap.make(Holes{fit.holes, matchers, top.scope, rest, fit.lazy}),
                          in.delay(*data.body, environment));
    }
    throw RuntimeError("no primitive-data pattern of the matcher fits the target");
  }
  cannot_handle(*top.pattern);
}

// `old` with `cell` under the keys. What is not a hash counts as an empty one.
Cell* stored(Interpreter& in, Cell* old, std::span<const Key> keys, Cell* cell) {
  if (keys.empty()) return cell;
  ensure_stack();
  const auto* hash = old != nullptr ? std::get_if<value::Hash>(&in.force(old)) : nullptr;
  value::Hash result = hash != nullptr ? *hash : value::Hash{};
  Cell*& entry = result.entries[keys.front()];
  entry = stored(in, entry, keys.subspan(1), cell);
  return in.heap.ready(std::move(result));
}

State bound(Interpreter& in, const ast::pattern::Variable& variable, const atom::Matching& top,
            const State& rest) {
  std::vector<Key> keys;
  for (const ast::Expr& index : variable.indices)
    keys.push_back(in.key_of(in.evaluate(index, environment_of(in, *top.scope, rest))));
  keys.insert(keys.end(), top.scope->keys.begin(), top.scope->keys.end());
  Cell* old = nullptr;
  for (Chain<Bound> it = rest.bindings; it != nullptr; it = it->rest) {
    if (it->first.owner == top.scope->activation && it->first.named.name == variable.name)
      old = it->first.named.cell;
  }
  return with_binding(in, top.scope->activation,
                      {variable.name, stored(in, old, keys, top.subject.target)}, rest);
}

States by_components(Interpreter& in, const ast::pattern::Tuple& tuple, const Cells& matchers,
                     const atom::Matching& top, const State& rest) {
  in.note(Rule::Tuple, top.pattern);
  Holes holes{{}, matchers, top.scope, rest};
  for (const ast::Pattern& part : tuple.parts) holes.patterns.push_back(&part);
  return states_of({holes.filled(in, components(in, top.subject.target, tuple.parts.size()))});
}

States by_something(Interpreter& in, const atom::Matching& top, const State& rest) {
  return visit_cases(
      top.pattern->form,
      [&](const ast::pattern::Wildcard&) {  // MA-SOMETHING-WC
        in.note(Rule::SomethingWildcard, top.pattern);
        return states_of({rest});
      },
      [&](const ast::pattern::Variable& it) {  // MA-SOMETHING-PATVAR
        in.note(Rule::SomethingVariable, top.pattern);
        return states_of({bound(in, it, top, rest)});
      },
      [&](const ast::pattern::Value& it) {
        in.note(Rule::SomethingValue, top.pattern);
        const Value value = in.evaluate(*it.value, environment_of(in, *top.scope, rest));
        return in.equal(value, in.force(top.subject.target)) ? states_of({rest}) : States{};
      },
      [&](const ast::pattern::Tuple& it) {
        return by_components(in, it, Cells(it.parts.size(), top.subject.matcher), top, rest);
      },
      [&](const auto&) -> States { cannot_handle(*top.pattern); });
}

// A tuple of matchers leaves all but tuple patterns to `something`.
States by_tuple(Interpreter& in, const atom::Matching& top, const State& rest) {
  if (const auto* tuple = std::get_if<ast::pattern::Tuple>(&top.pattern->form))
    return by_components(in, *tuple, components(in, top.subject.matcher, tuple->parts.size()), top,
                         rest);
  in.note(Rule::Tuple, top.pattern);
  const Subject subject{in.heap.ready(value::Something{}), top.subject.target};
  return states_of({pushed(in, {atom::Matching{top.pattern, top.scope, subject}}, rest)});
}

}  // namespace

States ask_matcher(Interpreter& interpreter, const atom::Matching& atom, const State& rest) {
  const Value& matcher = interpreter.force(atom.subject.matcher);
  if (std::holds_alternative<value::Something>(matcher))
    return by_something(interpreter, atom, rest);
  if (std::holds_alternative<value::Tuple>(matcher)) return by_tuple(interpreter, atom, rest);
  return by_clauses(interpreter, interpreter.as<value::Matcher>(matcher), atom, rest);
}

}  // namespace matchsmith::egison::reference
