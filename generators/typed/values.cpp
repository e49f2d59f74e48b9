// Values that aim at no pattern, and changes to a value.
#include <algorithm>

#include "generators/shrink.hpp"
#include "generators/typed/inputs.hpp"
#include "syntax/typed/trusted/fit.hpp"

namespace matchsmith::typed::generators {

Literal ValueMaker::any_literal(const Type& type) {
  if (is<BitsType>(type)) {
    Bits bits;
    for (std::size_t left = choices_.below(3); left > 0; --left) {
      const std::size_t size = vocabulary_.segment().size;
      bits.digits += std::string(size - 1, choices_.percent(25) ? '1' : '0');
      bits.digits += choices_.percent(50) ? '1' : '0';
    }
    return {bits};
  }
  const Literal literal = vocabulary_.literal(type);
  return choices_.percent(30) ? vocabulary_.neighbour(literal, type) : literal;
}

Literal ValueMaker::step_from(const Literal& literal, const Type& type) {
  const auto* bits = std::get_if<Bits>(&literal.value);
  if (bits == nullptr) return vocabulary_.neighbour(literal, type);
  std::string digits = bits->digits;
  if (digits.empty() || choices_.percent(25))
    return {Bits{digits + (choices_.percent(50) ? "1" : "00000001")}};
  if (choices_.percent(25)) return {Bits{digits.substr(1)}};
  char& digit = digits[choices_.below(digits.size())];
  digit = digit == '0' ? '1' : '0';
  return {Bits{digits}};
}

std::optional<Value> ValueMaker::with_any_parts(const Head& head, std::size_t depth) {
  Value value{head.form};
  for (const Type& field : head.fields) {
    std::optional<Value> part = any_value(field, depth);
    if (!part) return std::nullopt;
    value.parts.push_back(std::move(*part));
  }
  return value;
}

std::optional<Value> ValueMaker::any_value(const Type& type, std::size_t depth) {
  if (holds<TypeVariable>(type))
    return any_value(choices_.pick(inhabitants_.instances(type)), depth);
  if (is<UnionType>(type)) return any_value(choices_.pick(type.parts), depth);
  if (has_ordinals(type) || is<StringType>(type) || is<BitsType>(type))
    return Value{any_literal(type)};
  if (depth == 0 && !is<BoolType>(type)) return inhabitants_.simplest(type);
  if (is<ListType>(type)) {
    const Head head{List{}, std::vector(choices_.below(4), type.parts[0])};
    return with_any_parts(head, depth - 1).value_or(Value{List{}});
  }
  if (is<MapType>(type)) {
    Map form;
    for (std::size_t left = choices_.below(4); left > 0; --left) {
      const Literal key = vocabulary_.key(type);
      if (std::ranges::count(form.keys, key) == 0) form.keys.push_back(key);
    }
    const Head head{form, std::vector(form.keys.size(), type.parts[1])};
    return with_any_parts(head, depth - 1).value_or(Value{Map{}});
  }
  std::vector<Head> heads = inhabitants_.heads(type);
  // A declared type's null is the last of its heads, and the rarest.
  const Declaration* declared = declaration_of(vocabulary_.types(), type);
  if (declared != nullptr && declared->is_open) heads.pop_back();
  if (declared != nullptr && declared->has_null && heads.size() > 1 && choices_.percent(70))
    heads.pop_back();
  return heads.empty() ? std::nullopt : with_any_parts(choices_.pick(heads), depth - 1);
}

ValueMaker::Places ValueMaker::places_of(Value& root, const Type& type) const {
  Places places{{&root, type}};
  for (std::size_t next = 0; next < places.size(); ++next) {
    Value& value = *places[next].first;
    if (value.parts.empty()) continue;
    // A copy, since the places move as they grow.
    const Type own = places[next].second;
    const std::optional<Fit> fit = fit_of(vocabulary_.types(), own, value);
    for (std::size_t i = 0; fit && i < value.parts.size(); ++i)
      places.emplace_back(&value.parts[i], fit->part(i));
  }
  return places;
}

Value ValueMaker::near_miss(Value value, const Type& type) {
  const Places places = places_of(value, type);
  const auto& [part, own] = choices_.pick(places);
  if (is<Literal>(*part) && (has_ordinals(own) || is<StringType>(own) || is<BitsType>(own))) {
    *part = {step_from(*as<Literal>(*part), own)};
  } else if (is<ListType>(own) && choices_.percent(60)) {
    const std::size_t at = choices_.below(part->parts.size() + 1);
    if (at < part->parts.size() && choices_.percent(35)) {
      erase_at(part->parts, at);
    } else if (const std::optional<Value> element = any_value(own.parts[0], 1)) {
      part->parts.insert(part->parts.begin() + static_cast<std::ptrdiff_t>(at), *element);
    }
  } else {
    *part = any_value(own, 2).value_or(*part);
  }
  return value;
}

Literal ValueMaker::far_end(const Type& type, bool is_high) {
  const Bounds bounds = bounds_of(type, vocabulary_.dialect());
  const Integer end = is_high ? bounds.high : bounds.low;
  const bool may_end =
      is<CharType>(type) ||
      vocabulary_.has(is<IntType>(type) ? Feature::BoundaryIntegers : Feature::SpecialFloats);
  return literal_at(may_end ? end : end / 3, type, vocabulary_.dialect()).value();
}

Value ValueMaker::far_away(Value value, const Type& type, bool is_high) {
  Places places = places_of(value, type);
  std::erase_if(places, [](const auto& it) { return !has_ordinals(it.second); });
  if (places.empty()) return value;
  const auto& [part, own] = choices_.pick(places);
  *part = {far_end(own, is_high)};
  return value;
}

}  // namespace matchsmith::typed::generators
