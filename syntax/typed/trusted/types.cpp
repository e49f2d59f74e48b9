#include "syntax/typed/trusted/types.hpp"

#include <algorithm>
#include <array>

#include "syntax/visit.hpp"

namespace matchsmith::typed {
namespace {

struct WidthRow {
  Width width;
  std::string_view name;
  unsigned bits;  // 0 if the dialect decides
  bool is_signed;
};

constexpr std::array<WidthRow, 9> width_rows{{{Width::Usual, "int", 0, true},
                                              {Width::I8, "i8", 8, true},
                                              {Width::I16, "i16", 16, true},
                                              {Width::I32, "i32", 32, true},
                                              {Width::I64, "i64", 64, true},
                                              {Width::U8, "u8", 8, false},
                                              {Width::U16, "u16", 16, false},
                                              {Width::U32, "u32", 32, false},
                                              {Width::U64, "u64", 64, false}}};

const WidthRow& row_of(Width width) {
  return *std::ranges::find(width_rows, width, &WidthRow::width);
}

bool fits(const Literal& literal, const Type& type) {
  return visit_cases(
      literal.value, [&](bool) { return is<BoolType>(type); },
      [&](Integer) { return is<IntType>(type); }, [&](Character) { return is<CharType>(type); },
      [&](const std::string&) { return is<StringType>(type); });
}

// `names` is how many declared types may lie on a path through the value.
std::optional<Value> value_within(const Declarations& types, const Type& type, std::size_t names) {
  if (is<IntType>(type)) return Value{Literal{Integer{0}}};
  if (is<CharType>(type)) return Value{Literal{Character{'a'}}};
  if (is<StringType>(type)) return Value{Literal{std::string()}};
  if (is<ListType>(type)) return Value{List{}};
  if (is<NamedType>(type) && names-- == 0) return std::nullopt;
  for (const Head& head : heads_of(types, type)) {
    Value value{head.form};
    for (const Type& field : head.fields) {
      std::optional<Value> part = value_within(types, field, names);
      if (!part) break;
      value.parts.push_back(std::move(*part));
    }
    if (value.parts.size() == head.fields.size()) return value;
  }
  return std::nullopt;
}

}  // namespace

std::string_view width_name(Width width) { return row_of(width).name; }

std::vector<Width> all_widths() {
  std::vector<Width> widths(width_rows.size());
  std::ranges::transform(width_rows, widths.begin(), &WidthRow::width);
  return widths;
}

bool is_ordered(const Type& type) { return is<IntType>(type) || is<CharType>(type); }

Bounds bounds_of(const Type& type, const Dialect& dialect) {
  if (is<CharType>(type)) return {0, dialect.last_character};
  const WidthRow& row = row_of(std::get<IntType>(type.form).width);
  const Integer count = Integer{1} << (row.bits == 0 ? dialect.int_bits : row.bits);
  return row.is_signed ? Bounds{-count / 2, count / 2 - 1} : Bounds{0, count - 1};
}

Integer ordinal(const Literal& literal) {
  const auto* character = std::get_if<Character>(&literal.value);
  return character != nullptr ? Integer{character->code} : std::get<Integer>(literal.value);
}

std::optional<Literal> literal_at(Integer place, const Type& type, const Dialect& dialect) {
  const Bounds bounds = bounds_of(type, dialect);
  if (place < bounds.low || place > bounds.high) return std::nullopt;
  if (is<IntType>(type)) return Literal{place};
  const auto code = static_cast<char32_t>(place);
  return is_surrogate(code) ? std::nullopt : std::optional(Literal{Character{code}});
}

const Declaration* declaration_of(const Declarations& types, const Type& type) {
  const auto* named = as<NamedType>(type);
  if (named == nullptr) return nullptr;
  const auto found = std::ranges::find(types, named->name, &Declaration::name);
  return found == types.end() ? nullptr : &*found;
}

const Declaration* record_built_by(const Declarations& types, const ConName& constructor) {
  const auto found = std::ranges::find_if(types, [&](const Declaration& it) {
    return it.is_record() && it.constructors.front().name == constructor;
  });
  return found == types.end() ? nullptr : &*found;
}

std::vector<Head> heads_of(const Declarations& types, const Type& type) {
  using Heads = std::vector<Head>;
  return visit_cases(
      type.form, [](const OneOf<IntType, CharType, StringType, ListType> auto&) { return Heads{}; },
      [](BoolType) {
        return Heads{{Literal{false}}, {Literal{true}}};
      },
      [&](TupleType) {
        return Heads{{Tuple{}, type.parts}};
      },
      [&](OptionType) {
        return Heads{{Construct{ConName(none_name)}}, {Construct{ConName(some_name)}, type.parts}};
      },
      [&](const NamedType&) {
        Heads heads;
        for (const Constructor& it : declaration_of(types, type)->constructors)
          heads.push_back({Construct{it.name}, it.fields});
        return heads;
      });
}

std::optional<std::vector<Type>> part_types(const Declarations& types, const Type& type,
                                            const Pattern& pattern) {
  using Parts = std::optional<std::vector<Type>>;
  const std::size_t count = pattern.parts.size();
  const auto leaf = [](bool does_fit) { return does_fit ? Parts(std::in_place) : std::nullopt; };
  return visit_cases(
      pattern.form,
      [&](const OneOf<Wildcard, Bind, Or> auto&) { return Parts(std::in_place, count, type); },
      [&](const Literal& it) { return leaf(fits(it, type)); },
      [&](const Range& it) {
        return leaf(is_ordered(type) && (!it.low || fits(*it.low, type)) &&
                    (!it.high || fits(*it.high, type)));
      },
      [&](const List& it) -> Parts {
        if (!is<ListType>(type)) return std::nullopt;
        std::vector<Type> parts(count, type.parts.front());
        if (it.has_rest) parts.back() = type;
        return parts;
      },
      [&](const OneOf<Tuple, Construct> auto& it) -> Parts {
        for (Head& head : heads_of(types, type)) {
          if (head.form == Value::Form(it) && head.fields.size() == count)
            return std::move(head.fields);
        }
        return std::nullopt;
      });
}

std::optional<Value> simplest_value(const Declarations& types, const Type& type) {
  for (std::size_t names = 0; names <= types.size(); ++names) {
    if (std::optional<Value> value = value_within(types, type, names)) return value;
  }
  return std::nullopt;
}

Pattern pattern_of(const Value& value) {
  Pattern pattern{std::visit([](const auto& it) { return Pattern::Form(it); }, value.form)};
  for (const Value& part : value.parts) pattern.parts.push_back(pattern_of(part));
  return pattern;
}

std::optional<Value> value_of(const Pattern& pattern) {
  using Found = std::optional<Value>;
  Found value = visit_cases(
      pattern.form, [](const OneOf<Wildcard, Bind, Range, Or> auto&) { return Found(); },
      [](const List& it) { return it.has_rest ? Found() : Value{it}; },
      [](const OneOf<Literal, Tuple, Construct> auto& it) { return Found(Value{it}); });
  for (const Pattern& part : pattern.parts) {
    Found own = value ? value_of(part) : std::nullopt;
    if (!own) return std::nullopt;
    value->parts.push_back(std::move(*own));
  }
  return value;
}

}  // namespace matchsmith::typed
