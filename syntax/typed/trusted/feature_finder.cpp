// Which features a case uses.
#include <algorithm>
#include <cmath>

#include "syntax/typed/trusted/features.hpp"
#include "syntax/typed/trusted/fit.hpp"
#include "syntax/typed/trusted/walk.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::typed {
namespace {

bool is_special(const Literal& literal) {
  const auto* number = std::get_if<Float>(&literal.value);
  return number != nullptr && !std::isfinite(number->value);
}

bool is_scalar(const Type& type) { return type.parts.empty() && !is<NamedType>(type); }

class FeatureFinder {
 public:
  FeatureFinder(const Case& test_case, const Dialect& dialect)
      : case_(test_case), dialect_(dialect) {}

  Features find() {
    for (const Declaration& it : case_.types) note_declaration(it);
    for (const Constant& it : case_.constants) note_type(it.type);
    note_type(case_.subject);
    note(Feature::WideSwitches, case_.clauses.size() > narrow_switch);
    if (case_.context != Context::Expression) note(feature_of(case_.context));
    for (const Clause& clause : case_.clauses) {
      note_pattern(clause.pattern, case_.subject, Depth::Root);
      if (clause.guard) note_guard(*clause.guard, scope_of(case_, clause));
    }
    for (const Input& input : case_.inputs) note_value(input.value);
    return found_;
  }

 private:
  // `Top` is for what looks at the whole subject, but is not the whole pattern.
  enum class Depth { Root, Top, Nested };

  void note(Feature feature, bool is_used = true) {
    if (is_used) found_.insert(feature);
  }

  void note_declaration(const Declaration& type) {
    using enum Feature;
    note(type.is_record() ? Records : Variants);
    note(Recursion, is_recursive(case_.types, type));
    note(is_indexed(case_.types, type) ? Gadts : Generics, type.is_generic);
    note(EmptyTypes, type.constructors.empty());
    note(OpenVariants, type.is_open);
    note(NullReferences, type.has_null);
    note(Subtypes, !type.subtypes.empty());
    note(ConstructorAliases, !type.aliases.empty());
    note(OptionalFields, !type.optional_fields.empty());
    note(ChangingGuards, !type.mutable_fields.empty());
    for (const Constructor& it : type.constructors) {
      for (const Type& field : it.fields) note_type(field);
      if (it.index) note_type(*it.index);
    }
  }

  void note_type(const Type& type) {
    using enum Feature;
    for (const Type& part : type.parts) note_type(part);
    visit_cases(
        type.form, [](const OneOf<BoolType, NamedType, LiteralType> auto&) {},
        [&](IntType it) {
          note(Integers);
          if (it.width != Width::Usual) note(feature_of(it.width));
        },
        [&](CharType) { note(Characters); }, [&](StringType) { note(Strings); },
        [&](FloatType) { note(Floats); }, [&](BitsType) { note(BitStrings); },
        [&](TupleType) {
          note(Tuples);
          note(WideTuples, type.parts.size() > narrow_tuple);
        },
        [&](ListType it) { note(it.is_array ? Arrays : Lists); },
        [&](OptionType) { note(Options); }, [&](MapType) { note(Maps); },
        [&](UnionType) { note_union(type.parts); },
        [&](TypeVariable it) { note(HiddenIndices, it == TypeVariable::Hidden); });
  }

  void note_union(const std::vector<Type>& members) {
    const auto nulls = std::ranges::count(members, base_type({Null{}}));
    const auto literals = std::ranges::count_if(members, is<LiteralType, Type>) - nulls;
    const auto others = std::ssize(members) - nulls - literals;
    note(Feature::Nullables, nulls > 0);
    note(Feature::LiteralUnions, literals > 0);
    note(Feature::Unions, others + (literals > 0 ? 1 : 0) > 1);
  }

  void note_pattern(const Pattern& pattern, const Type& position, Depth depth) {
    using enum Feature;
    const Fit fit = fit_of(case_.types, position, pattern).value();
    const Type& type = *fit.member;
    const auto literal = [&](const Literal& it) {
      note(NestedLiterals, depth == Depth::Nested && is_scalar(type) && !is<BoolType>(type) &&
                               !is<LiteralType>(type));
      note_literal(it, type);
    };
    visit_cases(
        pattern.form, [](const OneOf<Wildcard, Tuple, Construct, Segments> auto&) {},
        [&](const Bind&) { note(As, !pattern.parts.empty()); },
        [&](const Same& it) { note(constant_named(case_, it.name) != nullptr ? Pins : Repeats); },
        [&](const Literal& it) { literal(it); },
        [&](const Range& it) {
          if (it.low) literal(*it.low);
          if (it.high) literal(*it.high);
          note_range(it, type);
        },
        [&](const Relational& it) {
          literal(it.bound);
          note(Relations);
        },
        [&](const TypeTest&) { note(TypeTests); }, [&](const Prefix&) { note(StringPrefixes); },
        [&](List it) { note_list(pattern, it, type); },
        [&](const Map& it) { note(ClosedMaps, !it.is_open); },
        [&](typed::Or) {
          note(Or);
          note(NestedOr, depth != Depth::Root);
          note(NamesInOr, holds<Bind>(pattern));
          note(RestNamesInOr, names_a_rest(pattern));
        },
        [&](And) { note(AndPatterns); }, [&](Not) { note(NotPatterns); });
    const Depth below = is_logical(pattern) ? std::max(depth, Depth::Top) : Depth::Nested;
    for (std::size_t i = 0; i < pattern.parts.size(); ++i)
      note_pattern(pattern.parts[i], fit.part(i), below);
  }

  void note_list(const Pattern& pattern, List list, const Type& type) {
    if (!list.has_rest) return;
    note(Feature::ArrayRests, as<ListType>(type)->is_array);
    note(Feature::MiddleRests, list.after > 0 || pattern.parts.size() == 1);
    note(Feature::RestPatterns, !is_plain(pattern.parts[*rest_of(pattern)]));
  }

  static bool names_a_rest(const Pattern& pattern) {
    const std::optional<std::size_t> rest = is<List>(pattern) ? rest_of(pattern) : std::nullopt;
    return (rest && is<Bind>(pattern.parts[*rest])) ||
           std::ranges::any_of(pattern.parts, names_a_rest);
  }

  void note_range(const Range& range, const Type& type) {
    if (is<IntType>(type)) return note(Feature::IntegerRanges);
    const Bounds bounds = bounds_of(type, dialect_);
    const Integer low = range.low ? ordinal(*range.low) : bounds.low;
    const Integer high = range.high ? ordinal(*range.high) : bounds.high;
    note(Feature::CharacterRanges);
    note(Feature::WideCharacterRanges, high - low >= narrow_range);
  }

  // Zero is the end of an unsigned type, but no rarity.
  void note_literal(const Literal& literal, const Type& type) {
    note(Feature::SpecialFloatPatterns, is_special(literal));
    if (!is<IntType>(type)) return;
    constexpr Integer near = 2;
    const Bounds bounds = bounds_of(type, dialect_);
    const Integer place = ordinal(literal);
    note(Feature::BoundaryIntegers,
         place >= bounds.high - near || (place < 0 && place <= bounds.low + near));
  }

  void note_value(const Value& value) {
    each_node(value, [&](const Value& it) {
      note(Feature::SpecialFloats, is<Literal>(it) && is_special(*as<Literal>(it)));
    });
  }

  void note_guard(const Expr& guard, const Scope& scope) {
    using enum Feature;
    note(Guards);
    visit_cases(
        guard.form, [](const OneOf<Quoted, And> auto&) {},
        [&](const Literal& it) { note(SpecialFloatPatterns, is_special(it)); },
        [&](const Use& it) { note(GuardConstants, constant_named(case_, it.name) != nullptr); },
        [&](Compare it) {
          if (it.relation == Relation::Equal || it.relation == Relation::NotEqual)
            note(is_scalar(compared_type(guard, scope)) ? GuardEquality : DeepEquality);
        },
        [&](const OneOf<typed::Or, Not> auto&) { note(GuardConnectives); },
        [&](const Matches& it) {
          note(PatternGuards);
          note_pattern(it.pattern, scope.at(as<Use>(guard.parts[0])->name), Depth::Top);
        },
        [&](Logged) { note(LoggedGuards); }, [&](const Change& it) { note_value(it.value); });
    for (const Expr& part : guard.parts) note_guard(part, scope);
  }

  const Case& case_;
  const Dialect& dialect_;
  Features found_;
};

}  // namespace

Features features_of(const Case& test_case, const Dialect& dialect) {
  return FeatureFinder(test_case, dialect).find();
}

}  // namespace matchsmith::typed
