// Functions, clauses, guards and patterns.
//
// λPMC has only variable and constructor patterns. Any other becomes a variable, which is then
// supplied to a matching of its own. All that the pattern tests further right waits behind that
// matching, so the tests stay in Haskell's order.
#include <fmt/format.h>

#include "syntax/lazy/trusted/translator.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy {
namespace {

MatchingPtr first_of(const std::vector<MatchingPtr>& all) {
  MatchingPtr rest = all.back();
  for (auto it = all.rbegin() + 1; it != all.rend(); ++it) rest = matching(Alternative{*it, rest});
  return rest;
}

Pattern truth() { return {ConstructorPattern{Con::True}}; }

}  // namespace

MatchingPtr Translator::after(Prefix prefix, MatchingPtr rest) {
  limit_length(prefix.size());
  for (auto it = prefix.rbegin(); it != prefix.rend(); ++it) {
    rest = visit_cases(
        *it,
        [&](Pattern& part) {
          return matching(Match{std::move(part), rest});
        },
        [&](TermPtr& part) {
          return matching(Supply{std::move(part), rest});
        },
        [&](Bindings& part) {
          return part.empty() ? rest : matching(Where{std::move(part), rest});
        });
  }
  return rest;
}

TermPtr Translator::function(const ast::Function& function, Span span) {
  ensure_stack();
  const ast::Clause& first = function.clauses.front();
  for (const ast::Clause& it : function.clauses) {
    if (it.patterns.size() == first.patterns.size()) continue;
    scope_.error(kinds::arity, it.span,
                 fmt::format("the equations of `{}` differ in their number of patterns: the first "
                             "has {}, and this one {}",
                             function.name, first.patterns.size(), it.patterns.size()));
    return term(Construct{Con::Unit});
  }
  return first.patterns.empty() ? value_of(first, span)
                                : abstraction(clauses(function.clauses), span);
}

TermPtr Translator::value_of(const ast::Clause& clause, Span span) {
  const ast::Guarded& first = clause.bodies.front();
  if (!first.guards.empty()) return abstraction(clauses({&clause, 1}), span);
  return clause.where.empty() ? expression(first.body) : let(clause.where, first.body, span);
}

TermPtr Translator::abstraction(MatchingPtr inner, Span span) {
  if (!arity_if_any(*inner))
    scope_.error(kinds::arity, span, "the alternatives of this matching differ in arity");
  return term(Abstraction{std::move(inner)}, span);
}

MatchingPtr Translator::clauses(std::span<const ast::Clause> all) {
  limit_length(all.size());
  std::vector<MatchingPtr> alternatives;
  for (const ast::Clause& clause : all) {
    const Scope::Level level(scope_);
    Prefix prefix;
    add_patterns(clause.patterns, prefix);
    add_group(clause.where, prefix);
    limit_length(clause.bodies.size());
    std::vector<MatchingPtr> bodies;
    bodies.reserve(clause.bodies.size());
    for (const ast::Guarded& it : clause.bodies) bodies.push_back(guarded(it, clause.span));
    alternatives.push_back(after(std::move(prefix), first_of(bodies)));
  }
  return first_of(alternatives);
}

void Translator::add_guard(const ast::Guard& guard, Prefix& prefix) {
  visit_cases(
      guard,
      [&](const ast::Expr& test) {
        prefix.emplace_back(expression(test));
        prefix.emplace_back(truth());
      },
      [&](const ast::PatternGuard& test) {
        prefix.emplace_back(expression(test.value));
        add_patterns({&test.pattern, 1}, prefix);
      },
      [&](const ast::Declarations& local) { add_group(local, prefix); });
}

void Translator::add_forcing(TermPtr variable, Span span, Prefix& prefix) {
  prefix.emplace_back(
      primitive(Operation::Seq, {std::move(variable), term(Construct{Con::True})}, span));
  prefix.emplace_back(truth());
}

MatchingPtr Translator::guarded(const ast::Guarded& it, Span clause) {
  const Scope::Level level(scope_);
  Prefix prefix;
  for (const ast::Guard& guard : it.guards) add_guard(guard, prefix);
  return after(std::move(prefix), matching(Return{expression(it.body), {clause, it.span}}));
}

MatchingPtr Translator::written(const ast::Matching& it) {
  namespace form = ast::matching;
  ensure_stack();
  const Scope::Level level(scope_);
  return visit_cases(
      it.form, [](const form::Fail&) { return matching(Fail{}); },
      [&](const form::Return& part) {
        return matching(Return{expression(part.value), {it.span, it.span}});
      },
      [&](const form::Match& part) {
        Prefix prefix;
        add_patterns({&part.pattern, 1}, prefix);
        return after(std::move(prefix), written(*part.rest));
      },
      [&](const form::Supply& part) {
        return matching(Supply{expression(part.argument), written(*part.rest)});
      },
      [&](const form::Where& part) {
        Prefix prefix;
        add_group(part.declarations, prefix);
        return after(std::move(prefix), written(*part.rest));
      },
      [&](const form::Alternatives& part) {
        limit_length(part.all.size());
        std::vector<MatchingPtr> all;
        all.reserve(part.all.size());
        for (const ast::Matching& each : part.all) all.push_back(written(each));
        return first_of(all);
      });
}

void Translator::add_patterns(std::span<const ast::Pattern> patterns, Prefix& prefix) {
  Row row{prefix};
  for (const ast::Pattern& it : patterns)
    add_match(row, [&](std::size_t mark) { return pattern(it, row, mark); });
}

void Translator::add_match(Row& row, const PatternMaker& make) {
  row.prefix.emplace_back();
  const std::size_t mark = row.prefix.size();
  Pattern made = make(mark);
  row.prefix[mark - 1] = std::move(made);
}

void Translator::supply(Row& row, TermPtr argument, const ast::Pattern& inner) {
  row.prefix.emplace_back(std::move(argument));
  add_match(row, [&](std::size_t mark) { return pattern(inner, row, mark); });
}

Pattern Translator::in_turn(Row& row, std::size_t mark, const PatternMaker& make) {
  ensure_stack();
  if (row.prefix.size() == mark) return make(mark);
  const Var waiting = scope_.fresh();
  row.prefix.emplace_back(term(waiting));
  add_match(row, make);
  return {waiting};
}

void Translator::claim(const ast::Name& name, Row& row) {
  if (!row.names.insert(name.text).second)
    scope_.error(kinds::duplicate, name.span,
                 fmt::format("`{}` is bound twice in these patterns", name.text));
}

Var Translator::pattern_variable(const std::string& name, Span span, Row& row) {
  claim({name, span}, row);
  return scope_.bind(name);
}

Pattern Translator::list_pattern(std::size_t from, std::size_t size, Row& row, std::size_t mark,
                                 const std::function<Pattern(std::size_t, std::size_t)>& item) {
  limit_length(size);
  return in_turn(row, mark, [&](std::size_t own) -> Pattern {
    if (from == size) return {ConstructorPattern{Con::Nil}};
    ConstructorPattern cell{Con::Cons};
    cell.fields.push_back(item(from, own));
    cell.fields.push_back(list_pattern(from + 1, size, row, own, item));
    return {std::move(cell)};
  });
}

Pattern Translator::pattern(const ast::Pattern& it, Row& row, std::size_t mark) {
  namespace form = ast::pattern;
  ensure_stack();
  const auto constant = [&](Tag tag, std::size_t own) {
    return in_turn(row, own, [&](std::size_t) { return Pattern{ConstructorPattern{tag}}; });
  };
  return visit_cases(
      it.form, [&](const form::Wildcard&) { return Pattern{scope_.wildcard()}; },
      [&](const form::Variable& part) {
        return Pattern{pattern_variable(part.name, it.span, row)};
      },
      [&](const ast::Literal& value) {
        return visit_cases(
            value, [&](OneOf<std::int64_t, char32_t> auto tag) { return constant(tag, mark); },
            [&](const std::u32string& text) {
              return list_pattern(0, text.size(), row, mark, [&](std::size_t i, std::size_t own) {
                return constant(text[i], own);
              });
            });
      },
      [&](const form::List& part) {
        return list_pattern(0, part.items.size(), row, mark, [&](std::size_t i, std::size_t own) {
          return pattern(part.items[i], row, own);
        });
      },
      [&](const form::Constructor& part) {
        const std::optional<Con> constructor = scope_.constructor(part.name, it.span);
        const std::size_t arity = constructor ? result_.program[*constructor].fields.size() : 0;
        if (constructor && arity != part.fields.size()) {
          scope_.error(kinds::arity, it.span,
                       fmt::format("`{}` has {} field{}, but this pattern gives it {}", part.name,
                                   arity, arity == 1 ? "" : "s", part.fields.size()));
        }
        return in_turn(row, mark, [&](std::size_t own) {
          ConstructorPattern whole{constructor.value_or(Con::Unit)};
          for (const ast::Pattern& field : part.fields)
            whole.fields.push_back(pattern(field, row, own));
          return Pattern{std::move(whole)};
        });
      },
      [&](const form::As& part) {
        const Var whole = pattern_variable(part.name, it.span, row);
        supply(row, term(whole, it.span), *part.inner);
        return Pattern{whole};
      },
      [&](const form::Strict& part) {
        const auto* named = std::get_if<form::Variable>(&part.inner->form);
        const Var whole =
            named != nullptr ? pattern_variable(named->name, it.span, row) : scope_.fresh();
        add_forcing(term(whole), it.span, row.prefix);
        if (named == nullptr) supply(row, term(whole), *part.inner);
        return Pattern{whole};
      },
      [&](const form::Lazy& part) { return lazy_pattern(*part.inner, it.span, row); },
      [&](const form::View& part) {
        const Var whole = scope_.fresh();
        const std::size_t first_inside = result_.program.variables.size();
        const TermPtr function = expression(*part.function);
        // The variables further right in the pattern will be bound around the function.
        scope_.reserve_spellings_from(first_inside);
        supply(row, term(Apply{function, term(whole)}, it.span), *part.inner);
        return Pattern{whole};
      });
}

}  // namespace matchsmith::lazy
