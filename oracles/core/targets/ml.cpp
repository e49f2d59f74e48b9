#include "oracles/core/targets/ml.hpp"

#include <fmt/format.h>

#include <utility>

namespace matchsmith::core::oracles::targets {

std::string MlSpeller::product(const std::vector<TypeId>& types) const {
  return joined(each(types, [&](TypeId it) { return type_name(it); }), " * ");
}

std::string MlSpeller::sum(const std::vector<portable::Constructor>& constructors) const {
  const auto alternative = [&](const portable::Constructor& it) {
    return own(it.name) + (it.fields.empty() ? "" : " of " + product(it.fields));
  };
  return joined(each(constructors, alternative), " | ");
}

std::string MlSpeller::type_name(TypeId id) const {
  const portable::Type& type = match_[id];
  switch (type.sort) {
    case Sort::Integer:
    case Sort::Sized: return integer_type(type.width);
    case Sort::Character: return "char";
    case Sort::String: return "string";
    case Sort::Bool: return "bool";
    case Sort::Tuple: return "(" + product(type.constructors[0].fields) + ")";
    case Sort::List: return type_name(type.content()) + " list";
    case Sort::Option: return type_name(type.content()) + " option";
    case Sort::Variant:
    case Sort::Record: break;
  }
  return own("t" + type.name.substr(1));
}

void MlSpeller::declare_types(std::string_view keyword, Listing& listing) const {
  const auto declare = [&](const std::string& name, const std::string& definition) {
    listing.add(fmt::format("{} {} = {}", std::exchange(keyword, "and"), name, definition));
  };
  for (const TypeId id : match_.named_types()) {
    const portable::Type& type = match_[id];
    const portable::Constructor& first = type.constructors[0];
    Texts fields;
    for (const TypeId field : first.fields)
      fields.push_back(field_name(first, fields.size()) + " : " + type_name(field));
    declare(type_name(id), type.sort == Sort::Record ? record_type(own(first.name), fields)
                                                     : sum(type.constructors));
  }
  if (match_.shows_names()) declare(own("r"), sum(result_constructors()));
}

Spelled MlSpeller::applied(const std::string& constructor, const std::vector<Term>& fields) const {
  if (fields.empty()) return {constructor};
  const std::string argument =
      fields.size() == 1 ? spell(fields[0]).at(Level::Atom) : "(" + joined(spell_all(fields)) + ")";
  return {constructor + " " + argument, Level::Applied};
}

Spelled MlSpeller::list(const Term& term, std::string_view separator) const {
  Elements elements = elements_of(term);
  if (elements.rest == nullptr) return {"[" + joined(elements.texts, separator) + "]"};
  elements.texts.push_back(spell(*elements.rest).at(Level::Applied));
  return {joined(elements.texts, " :: "), Level::Loose};
}

Spelled MlSpeller::result(std::size_t row, const std::vector<Term>& values) const {
  return applied(own(fmt::format("R{}", row + 1)), values);
}

}  // namespace matchsmith::core::oracles::targets
