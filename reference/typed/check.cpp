#include "reference/typed/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reference/typed/check_types.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/typed/printer.hpp"
#include "syntax/typed/trusted/fit.hpp"
#include "syntax/typed/trusted/walk.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::typed::reference {
namespace {

void must(bool is_met, const char* kind, Span span, const char* rule) {
  if (!is_met) refuse(kind, span, rule);
}

Type type_of(const Name& name, const Scope& scope, Span span) {
  if (!scope.contains(name))
    refuse("unbound-name", span, fmt::format("the pattern does not bind `{}`", name.text()));
  return scope.at(name);
}

void declare(const Name& name, const Type& type, Scope& scope, Span span) {
  if (!scope.emplace(name, type).second)
    refuse("bound-twice", span, fmt::format("`{}` is bound twice", name.text()));
}

bool is_order(Relation relation) {
  return relation != Relation::Equal && relation != Relation::NotEqual;
}

// Many languages write a key as a name.
bool is_fit_for_a_key(const Literal& key) {
  const auto* text = std::get_if<std::string>(&key.value);
  const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
  return text == nullptr || (!text->empty() && std::ranges::all_of(*text, is_small));
}

class Checker {
 public:
  Checker(const Case& test_case, const Dialect& dialect)
      : case_(test_case), types_(test_case.types), dialect_(dialect) {}

  void check_case() const {
    Scope constants;
    for (const Constant& it : case_.constants) {
      check_comparable(it.type, it.at.span);
      check_value(it.value, it.type, it.at.span);
      declare(it.name, it.type, constants, it.at.span);
    }
    for (const Clause& clause : case_.clauses) {
      Scope scope = constants;
      check_whole(clause.pattern, case_.subject, scope, clause.at.span);
      if (clause.guard) check_guard(*clause.guard, scope, Binding::Allowed);
      for (const Name& name : clause.shown) type_of(name, scope, clause.at.span);
    }
    for (const Input& input : case_.inputs) check_value(input.value, case_.subject, input.at.span);
    if (!fits_context(case_))
      refuse("bad-context", case_.start.span,
             fmt::format("the match does not fit the context `{}`", context_name(case_.context)));
  }

 private:
  // A pattern guard may bind names only where the whole guard needs it to match.
  enum class Binding { Allowed, Refused };

  template <OneOf<Pattern, Value> Node>
  void check_indices(const Node& node, const Type& type, Span span) const {
    must(indices_agree(types_, type, node), "type-mismatch", span,
         "these constructors need different types for one index");
  }

  template <OneOf<Pattern, Value> Node>
  Fit checked_fit(const Node& node, const Type& type, Span span) const {
    if (std::optional<Fit> fit = fit_of(types_, type, node)) return std::move(*fit);
    refuse("type-mismatch", span,
           fmt::format("`{}` is not of the type {}", excerpt(print(node, types_)), print(type)));
  }

  void check_whole(const Pattern& pattern, const Type& type, Scope& scope, Span span) const {
    check_pattern(pattern, type, scope, span);
    check_indices(pattern, type, span);
  }

  void check_parts(const Value& value, const Type& type, Span span) const {
    const Fit fit = checked_fit(value, type, span);
    if (const auto* literal = as<Literal>(value)) check_literal(*literal, *fit.member, span);
    if (const auto* map = as<Map>(value)) check_keys(*map, *fit.member, span);
    for (std::size_t i = 0; i < value.parts.size(); ++i)
      check_parts(value.parts[i], fit.part(i), span);
  }

  void check_value(const Value& value, const Type& type, Span span) const {
    check_parts(value, type, span);
    check_indices(value, type, span);
    each_node(value, [&](const Value& it) {
      const auto* built = as<Construct>(it);
      must(built == nullptr || original_of(types_, built->name) == built->name, "type-mismatch",
           span, "only a pattern may use an alias");
    });
  }

  // Adds the names that it binds. An error in a pattern that has no place is put at `around`.
  void check_pattern(const Pattern& pattern, const Type& type, Scope& scope, Span around) const {
    const Span span = pattern.at.span == Span{} ? around : pattern.at.span;
    const Fit fit = checked_fit(pattern, type, span);
    check_form(pattern, *fit.member, scope, span);
    if (is<Or>(pattern) || is<Not>(pattern)) {
      check_alternatives(pattern, type, scope, span);
    } else {
      for (std::size_t i = 0; i < pattern.parts.size(); ++i)
        check_pattern(pattern.parts[i], fit.part(i), scope, span);
    }
    if (const auto* bind = as<Bind>(pattern)) {
      const Type own = pattern.parts.empty() ? type : named_type(types_, type, pattern.parts[0]);
      must(can_be_named(types_, own), "type-mismatch", span,
           "a name cannot hold an indexed type, an empty type or a mutable field");
      declare(bind->name, own, scope, span);
    }
  }

  // The parts of an or-pattern, or the one part of a negation.
  void check_alternatives(const Pattern& pattern, const Type& type, Scope& scope, Span span) const {
    const Scope before = scope;
    for (const Pattern& part : pattern.parts) {
      Scope own = before;
      check_pattern(part, type, own, span);
      must(&part == &pattern.parts.front() || own == scope, "one-sided-name", span,
           "alternatives must bind the same names, with the same types");
      must(!is<Not>(pattern) || own == before, "one-sided-name", span,
           "a pattern under `not` can bind no name");
      scope = std::move(own);
    }
  }

  // What is asked of one node, beyond fitting its type.
  void check_form(const Pattern& pattern, const Type& type, const Scope& scope, Span span) const {
    visit_cases(
        pattern.form, [&](const Literal& it) { check_literal(it, type, span); },
        [&](const Range& it) { check_range(it, type, span); },
        [&](const Relational& it) {
          must(is_order(it.relation), "syntax", span, "a pattern's relation is <, <=, > or >=");
          check_bound(it.bound, type, span);
        },
        [&](const Same& it) {
          check_name(it.name, type, scope, span);
          check_comparable(type, span);
        },
        [&](const Map& it) { check_keys(it, type, span); },
        [&](const Segments& it) { check_segments(pattern, it, span); }, [](const auto&) {});
    const std::optional<std::size_t> rest = rest_of(pattern);
    if (!rest) return;
    must(is<List>(pattern) || is_plain(pattern.parts[*rest]), "syntax", span,
         "the rest of a string or of bits is a name or a wildcard");
  }

  void check_keys(const Map& map, const Type& type, Span span) const {
    for (const Literal& key : map.keys) {
      check_literal(key, type.parts[0], span);
      must(is_fit_for_a_key(key), "out-of-range", span,
           "a string that is a key has only small letters, and at least one");
      must(std::ranges::count(map.keys, key) == 1, "bound-twice", span, "a key is given twice");
    }
  }

  void check_literal(const Literal& literal, const Type& type, Span span) const {
    if (!is_ordered(type) || literal_at(ordinal(literal), type, dialect_)) return;
    refuse("out-of-range", span,
           fmt::format("{} is no value of the type {}", print(literal), print(type)));
  }

  void check_bound(const Literal& bound, const Type& type, Span span) const {
    const auto* number = std::get_if<Float>(&bound.value);
    must(number == nullptr || !std::isnan(number->value), "out-of-range", span, "nan is no bound");
    check_literal(bound, type, span);
  }

  void check_range(const Range& range, const Type& type, Span span) const {
    if (range.low) check_literal(*range.low, type, span);
    if (range.high) check_literal(*range.high, type, span);
    if (range.low && range.high && ordinal(*range.low) > ordinal(*range.high))
      refuse("out-of-range", span, "this range is empty");
  }

  void check_segments(const Pattern& pattern, const Segments& bits, Span span) const {
    for (std::size_t i = 0; i < bits.segments.size(); ++i) {
      const Segment& segment = bits.segments[i];
      must(segment.size < dialect_.int_bits && (!segment.is_little || segment.size % 8 == 0),
           "out-of-range", span, "a segment must fit an int, and be whole bytes if it is little");
      if (is_plain(pattern.parts[i])) continue;
      const auto* literal = as<Literal>(pattern.parts[i]);
      const Integer* number = literal != nullptr ? std::get_if<Integer>(&literal->value) : nullptr;
      const Integer count = Integer{1} << segment.size;
      const Integer least = segment.is_signed ? -count / 2 : 0;
      must(number != nullptr && least <= *number && *number < least + count, "out-of-range", span,
           "a segment is a name, a wildcard or an integer that fits its size");
    }
  }

  static void check_name(const Name& name, const Type& type, const Scope& scope, Span span) {
    if (type_of(name, scope, span) != type)
      refuse("type-mismatch", span,
             fmt::format("`{}` is not of the type {}", name.text(), print(type)));
  }

  void check_comparable(const Type& type, Span span) const {
    if (!can_be_compared(types_, type))
      refuse("type-mismatch", span,
             fmt::format("languages differ on the equality of {}", print(type)));
  }

  void check_operand(const Expr& operand, const Type& type, const Scope& scope) const {
    if (const auto* use = as<Use>(operand))
      return check_name(use->name, type, scope, operand.at.span);
    check_value(value_of(operand).value(), type, operand.at.span);
  }

  void check_comparison(const Expr& guard, Relation relation, const Scope& scope) const {
    const Span span = guard.at.span;
    for (const Expr& operand : guard.parts) {
      if (const auto* use = as<Use>(operand)) type_of(use->name, scope, operand.at.span);
    }
    must(!is<Quoted>(guard.parts[0]), "syntax", span, "a compound value goes on the right");
    const Type type = compared_type(guard, scope);
    for (const Expr& operand : guard.parts) check_operand(operand, type, scope);
    if (!is_order(relation)) return check_comparable(type, span);
    const auto literals = std::ranges::count_if(guard.parts, is<Literal, Expr>);
    must(is_ordered(type) || (is<FloatType>(type) && literals == 1), "type-mismatch", span,
         "only integers and characters are ordered, and a float against a literal");
    for (const Expr& operand : guard.parts) {
      if (const auto* bound = as<Literal>(operand)) check_bound(*bound, type, span);
    }
  }

  void check_pattern_guard(const Expr& guard, Scope& scope, Binding binding) const {
    const Pattern& pattern = as<Matches>(guard)->pattern;
    const auto* use = as<Use>(guard.parts[0]);
    must(use != nullptr, "syntax", guard.at.span, "a pattern guard looks at a name");
    each_node(pattern, [&](const Pattern& it) {
      must(!holds<Bind>(it) || (binding == Binding::Allowed && !is<Or>(it)), "one-sided-name",
           guard.at.span, "a pattern guard binds no name under `or`, `not`, `log` or `|`");
    });
    check_whole(pattern, type_of(use->name, scope, guard.at.span), scope, guard.at.span);
  }

  void check_guard(const Expr& guard, Scope& scope, Binding binding) const {
    visit_cases(
        guard.form,
        [&](const OneOf<Use, Literal, Quoted> auto&) { check_operand(guard, {BoolType{}}, scope); },
        [&](Compare it) { check_comparison(guard, it.relation, scope); },
        [&](const OneOf<And, Or, Not, Logged> auto&) {
          for (const Expr& part : guard.parts)
            check_guard(part, scope, is<And>(guard) ? binding : Binding::Refused);
        },
        [&](const Matches&) { check_pattern_guard(guard, scope, binding); },
        [&](const Change& it) {
          const Type* type = changed_type(case_, it.field);
          if (type == nullptr)
            refuse("unbound-name", guard.at.span,
                   fmt::format("the subject has no mutable field `{}`", it.field.text()));
          check_value(it.value, *type, guard.at.span);
        });
  }

  const Case& case_;
  const Declarations& types_;
  const Dialect& dialect_;
};

}  // namespace

void check(const Case& test_case, const Dialect& dialect) {
  check_types(test_case, dialect);
  Checker(test_case, dialect).check_case();
}

}  // namespace matchsmith::typed::reference
