#include "syntax/typed/trusted/fit.hpp"

#include <algorithm>

#include "syntax/visit.hpp"

namespace matchsmith::typed {
namespace {

using Fitted = std::optional<Fit>;

bool fits(const Literal& literal, const Type& type) {
  return base_type(literal).form.index() == type.form.index() && !is<LiteralType>(type);
}

bool is_value_of(const Declarations& types, const Type& type, const Literal& literal) {
  if (const auto* only = as<LiteralType>(type)) return only->literal == literal;
  const Declaration* declared = declaration_of(types, type);
  return declared != nullptr ? declared->has_null && literal == Literal{Null{}}
                             : fits(literal, type);
}

bool is_tested_by(const Declarations& types, const Type& type, const Type& tested) {
  const auto* name = as<NamedType>(tested);
  const Declaration* declared = declaration_of(types, type);
  if (name == nullptr || declared == nullptr) return tested == type && !is<LiteralType>(type);
  if (!tested.parts.empty() || declared->is_open) return false;
  if (name->name == declared->name) return true;
  const std::vector<ConName> under = constructors_under(types, name->name);
  return std::ranges::any_of(heads_of(types, type), [&](const Head& head) {
    const auto* built = std::get_if<Construct>(&head.form);
    return built != nullptr && std::ranges::count(under, built->name) > 0;
  });
}

Fitted fit_of_fields(const Type& type, std::span<const Type> fields, std::size_t count) {
  return fields.size() == count ? Fitted({.member = &type, .fields = fields}) : std::nullopt;
}

Fitted fit_of_constructor(const Declarations& types, const Type& type, const ConName& name,
                          std::size_t count) {
  if (is<OptionType>(type)) {
    if (name.text() == none_name) return fit_of_fields(type, {}, count);
    return name.text() == some_name ? fit_of_fields(type, type.parts, count) : std::nullopt;
  }
  const Declaration* declared = declaration_of(types, type);
  if (declared == nullptr) return std::nullopt;
  for (const Constructor& it : declared->constructors) {
    if (it.name != name || it.fields.size() != count) continue;
    if (it.index && !is<TypeVariable>(type.parts[0]) && *it.index != type.parts[0]) continue;
    Fit fit{.member = &type, .fields = it.fields};
    for (std::size_t i = 0; declared->is_generic && i < count; ++i)
      fit.substituted.push_back(substituted(it.fields[i], TypeVariable::Parameter, type.parts[0]));
    return fit;
  }
  return std::nullopt;
}

// A union is taken as it is, and so fits only a form that looks at no value.
template <OneOf<Pattern, Value> Node>
Fitted fit_at_member(const Declarations& types, const Type& type, const Node& node) {
  static const Type segment{IntType{}};
  const std::size_t count = node.parts.size();
  const auto only_if = [&](bool does_fit) { return does_fit ? Fitted({&type, &type}) : Fitted(); };
  const auto sequence = [&](const Type& each, bool has_rest, std::size_t after) {
    Fit fit{&type, &each};
    if (has_rest) fit.rest = count - 1 - after;
    return Fitted(std::move(fit));
  };
  return visit_cases(
      node.form,
      [&](const OneOf<Wildcard, Bind, Same, Or, And, Not> auto&) { return only_if(true); },
      [&](const Literal& it) { return only_if(is_value_of(types, type, it)); },
      [&](const Range& it) {
        return only_if(is_ordered(type) && (!it.low || fits(*it.low, type)) &&
                       (!it.high || fits(*it.high, type)));
      },
      [&](const Relational& it) { return only_if(has_ordinals(type) && fits(it.bound, type)); },
      [&](const TypeTest& it) { return only_if(is_tested_by(types, type, it.type)); },
      [&](const Prefix&) { return only_if(is<StringType>(type)); },
      [&](const Segments& it) {
        return is<BitsType>(type) ? sequence(segment, it.has_rest, 0) : Fitted();
      },
      [&](const List& it) {
        return is<ListType>(type) ? sequence(type.parts[0], it.has_rest, it.after) : Fitted();
      },
      [&](const Map& it) {
        const auto is_key = [&](const Literal& key) { return fits(key, type.parts[0]); };
        const bool does_fit = is<MapType>(type) && std::ranges::all_of(it.keys, is_key);
        return does_fit ? sequence(type.parts[1], false, 0) : Fitted();
      },
      [&](const Tuple&) {
        return is<TupleType>(type) ? fit_of_fields(type, type.parts, count) : Fitted();
      },
      [&](const Construct& it) {
        return fit_of_constructor(types, type, original_of(types, it.name), count);
      });
}

template <OneOf<Pattern, Value> Node>
Fitted fit_at_any_member(const Declarations& types, const Type& type, const Node& node) {
  if (!is<UnionType>(type)) return fit_at_member(types, type, node);
  for (const Type& member : type.parts) {
    if (Fitted fit = fit_at_member(types, member, node)) return fit;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Fit> fit_of(const Declarations& types, const Type& type, const Pattern& pattern) {
  return is_logical(pattern) ? fit_at_member(types, type, pattern)
                             : fit_at_any_member(types, type, pattern);
}

std::optional<Fit> fit_of(const Declarations& types, const Type& type, const Value& value) {
  return fit_at_any_member(types, type, value);
}

}  // namespace matchsmith::typed
