#include "syntax/typed/trusted/types.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "syntax/typed/trusted/fit.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::typed {
namespace {

constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;
constexpr Integer place_of_nan =
    Integer{std::bit_cast<std::uint64_t>(std::numeric_limits<double>::infinity())} + 1;

// A big integer has no ends. Those given here lie beyond any machine word.
Bounds bounds_of(Width width, const Dialect& dialect) {
  const auto of = [](unsigned bits, bool is_signed) {
    const Integer count = Integer{1} << bits;
    return is_signed ? Bounds{-count / 2, count / 2 - 1} : Bounds{0, count - 1};
  };
  switch (width) {
    case Width::Usual: return of(dialect.int_bits, true);
    case Width::I8: return of(8, true);
    case Width::I16: return of(16, true);
    case Width::I32: return of(32, true);
    case Width::I64: return of(64, true);
    case Width::U8: return of(8, false);
    case Width::U16: return of(16, false);
    case Width::U32: return of(32, false);
    case Width::U64: return of(64, false);
    case Width::Big: break;
  }
  return of(100, true);
}

}  // namespace

bool is_ordered(const Type& type) { return is<IntType>(type) || is<CharType>(type); }
bool has_ordinals(const Type& type) { return is_ordered(type) || is<FloatType>(type); }

Bounds bounds_of(const Type& type, const Dialect& dialect) {
  if (is<CharType>(type)) return {0, dialect.last_character};
  if (is<FloatType>(type)) return {-place_of_nan, place_of_nan};
  return bounds_of(std::get<IntType>(type.form).width, dialect);
}

Integer ordinal(const Literal& literal) {
  if (const auto* character = std::get_if<Character>(&literal.value)) return character->code;
  const auto* number = std::get_if<Float>(&literal.value);
  if (number == nullptr) return std::get<Integer>(literal.value);
  if (std::isnan(number->value)) return place_of_nan;
  const Integer size = std::bit_cast<std::uint64_t>(number->value) & ~sign_bit;
  return std::signbit(number->value) ? -size - 1 : size;
}

std::optional<Literal> literal_at(Integer place, const Type& type, const Dialect& dialect) {
  const Bounds bounds = bounds_of(type, dialect);
  if (place < bounds.low || place > bounds.high) return std::nullopt;
  if (is<IntType>(type)) return Literal{place};
  if (is<FloatType>(type)) {
    if (place == place_of_nan) return Literal{Float{std::numeric_limits<double>::quiet_NaN()}};
    const auto size = static_cast<std::uint64_t>(place < 0 ? -place - 1 : place);
    return Literal{Float{std::bit_cast<double>(place < 0 ? size | sign_bit : size)}};
  }
  const auto code = static_cast<char32_t>(place);
  return is_surrogate(code) ? std::nullopt : std::optional(Literal{Character{code}});
}

std::vector<Type> members_of(const Type& type) {
  return is<UnionType>(type) ? type.parts : std::vector{type};
}

Type base_type(const Literal& literal) {
  return visit_cases(
      literal.value, [](bool) { return Type{BoolType{}}; }, [](Integer) { return Type{IntType{}}; },
      [](Character) { return Type{CharType{}}; },
      [](const std::string&) { return Type{StringType{}}; },
      [](Float) { return Type{FloatType{}}; }, [](const Bits&) { return Type{BitsType{}}; },
      [&](Null) { return Type{LiteralType{literal}}; });
}

Type substituted(Type type, TypeVariable variable, const Type& by) {
  if (is<TypeVariable>(type) && *as<TypeVariable>(type) == variable) return by;
  for (Type& part : type.parts) part = substituted(std::move(part), variable, by);
  return type;
}

std::vector<Head> heads_of(const Declarations& types, const Type& type) {
  if (is<BoolType>(type)) return {{Literal{false}}, {Literal{true}}};
  if (const auto* only = as<LiteralType>(type)) return {{only->literal}};
  if (is<TupleType>(type)) return {{Tuple{}, type.parts}};
  if (is<OptionType>(type))
    return {{Construct{ConName(none_name)}}, {Construct{ConName(some_name)}, type.parts}};
  const Declaration* declared = declaration_of(types, type);
  if (declared == nullptr) return {};
  std::vector<Head> heads;
  heads.reserve(declared->constructors.size() + 1);
  for (const Constructor& it : declared->constructors) {
    if (it.index && !is<TypeVariable>(type.parts[0]) && *it.index != type.parts[0]) continue;
    Head& head = heads.emplace_back(Head{Construct{it.name}, it.fields});
    for (Type& field : head.fields) {
      if (declared->is_generic) field = substituted(field, TypeVariable::Parameter, type.parts[0]);
    }
  }
  if (declared->has_null) heads.push_back({Literal{Null{}}});
  return heads;
}

std::vector<ConName> constructors_under(const Declarations& types, const TypeName& name) {
  std::vector<ConName> under;
  for (const Declaration& type : types) {
    for (const Subtype& subtype : type.subtypes) {
      if (subtype.name == name) return subtype.members;
    }
    if (type.name != name) continue;
    for (const Constructor& it : type.constructors) under.push_back(it.name);
    return under;
  }
  return {ConName(name.text())};
}

std::optional<Type> member_for(const Declarations& types, const Type& type,
                               const Pattern& pattern) {
  const std::optional<Fit> fit = fit_of(types, type, pattern);
  return fit ? std::optional(*fit->member) : std::nullopt;
}

std::optional<std::vector<Type>> part_types(const Declarations& types, const Type& type,
                                            const Pattern& pattern) {
  const std::optional<Fit> fit = fit_of(types, type, pattern);
  if (!fit) return std::nullopt;
  std::vector<Type> parts;
  parts.reserve(pattern.parts.size());
  while (parts.size() < pattern.parts.size()) parts.push_back(fit->part(parts.size()));
  return parts;
}

Type named_type(const Declarations& types, const Type& type, const Pattern& pattern) {
  return is<TypeTest>(pattern) ? member_for(types, type, pattern).value_or(type) : type;
}

}  // namespace matchsmith::typed
