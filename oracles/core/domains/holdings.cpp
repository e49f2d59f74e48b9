#include "oracles/core/domains/holdings.hpp"

#include <algorithm>

namespace matchsmith::core::oracles::domains {
namespace {

const Data* data_named(const Program& program, const TypeName& name) {
  for (const Definition& definition : program.definitions) {
    const auto* data = std::get_if<Data>(&definition);
    if (data != nullptr && data->name == name) return data;
  }
  return nullptr;
}

Ground with_unknowns(const Data& data) {
  return {DomainKind::Declared, &data, std::vector<Ground>(data.parameters.size())};
}

std::size_t size_of(const Ground& type) {
  std::size_t size = 1;
  for (const Ground& it : type.arguments) size += size_of(it);
  return size;
}

}  // namespace

std::string text_of(const Ground& type) {
  switch (type.kind) {
    case DomainKind::Open: return "any value";
    case DomainKind::Integers: return "Int";
    case DomainKind::Characters: return "Char";
    case DomainKind::Strings: return "String";
    case DomainKind::Declared: break;
  }
  std::string text = type.data->name.text();
  for (const Ground& it : type.arguments) text += " (" + text_of(it) + ")";
  return text;
}

Holding Holdings::at(Place place, const Ground& declared) {
  if (declared.kind != DomainKind::Open) return {place, declared};
  return {place, ends(place, {}) ? written_type(place) : Ground()};
}

Holding Holdings::field(const Holding& parent, const Shape& shape, std::size_t index) {
  return at(places_.field(parent.place, shape, index), declared_field(parent.type, shape, index));
}

std::set<Shape> Holdings::possible(const Holding& holding) {
  if (holding.type.kind != DomainKind::Open) return constructors_of(holding.type);
  std::set<Shape> shapes = places_.shapes_at(holding.place);
  for (const Shape& it : impossible(holding)) shapes.erase(it);
  return shapes;
}

std::set<Shape> Holdings::impossible(const Holding& holding) {
  std::set<Shape> shapes = places_.shapes_at(holding.place);
  std::erase_if(shapes, [&](const Shape& it) {
    const Data* data = declaration_of(program_, it).type;
    return data == nullptr || constructors_of(with_unknowns(*data)).contains(it);
  });
  return shapes;
}

bool Holdings::has_value_within(const Holding& holding, std::size_t depth) {
  spend();
  if (holding.type.kind != DomainKind::Declared) return true;
  return depth > 0 && std::ranges::any_of(possible(holding), [&](const Shape& shape) {
           for (std::size_t i = 0; i < shape.arity; ++i) {
             if (!has_value_within(field(holding, shape, i), depth - 1)) return false;
           }
           return true;
         });
}

void Holdings::spend() {
  constexpr std::size_t most_steps = 50'000;
  constexpr std::size_t longest_path = 40;
  if (++steps_ > most_steps || open_types_.size() + open_places_.size() > longest_path)
    throw TooLarge();
}

Ground Holdings::ground(const Type& type, const Ground& owner) const {
  for (std::size_t i = 0; i < owner.arguments.size(); ++i) {
    if (owner.data->parameters[i] == type.name) return owner.arguments[i];
  }
  for (const DomainKind it : {DomainKind::Integers, DomainKind::Characters, DomainKind::Strings}) {
    if (text_of({it}) == type.name.text()) return {it};
  }
  Ground made{DomainKind::Declared, data_named(program_, type.name)};
  for (const Type& it : type.arguments) made.arguments.push_back(ground(it, owner));
  return made;
}

Ground Holdings::declared_field(const Ground& parent, const Shape& shape, std::size_t index) const {
  constexpr std::size_t largest_type = 200;
  const auto [data, constructor] = declaration_of(program_, shape);
  if (data == nullptr) return {};
  Ground type =
      ground(constructor->fields[index], parent.data == data ? parent : with_unknowns(*data));
  if (size_of(type) > largest_type) throw TooLarge();
  return type;
}

bool Holdings::builds(const Data& data, const DataConstructor& constructor, const Filled& filled) {
  return std::ranges::all_of(constructor.fields,
                             [&](const Type& it) { return has_value(it, data, filled); });
}

bool Holdings::has_value(const Data& data, const Filled& filled) {
  const auto [goal, is_new] = open_types_.emplace(&data, filled);
  if (!is_new) return false;
  const bool is_found = std::ranges::any_of(
      data.constructors, [&](const DataConstructor& it) { return builds(data, it, filled); });
  open_types_.erase(goal);
  return is_found;
}

bool Holdings::has_value(const Type& type, const Data& owner, const Filled& filled) {
  spend();
  for (std::size_t i = 0; i < filled.size(); ++i) {
    if (owner.parameters[i] == type.name) return filled[i];
  }
  Filled own;
  for (const Type& it : type.arguments) own.push_back(has_value(it, owner, filled));
  const Data* data = data_named(program_, type.name);
  return data == nullptr || has_value(*data, own);
}

std::set<Shape> Holdings::constructors_of(const Ground& type) {
  if (type.kind != DomainKind::Declared) return {};
  Filled filled;
  for (const Ground& it : type.arguments)
    filled.push_back(it.kind != DomainKind::Declared || !constructors_of(it).empty());
  std::set<Shape> shapes;
  for (const DataConstructor& it : type.data->constructors) {
    if (builds(*type.data, it, filled)) shapes.insert({it.name, it.fields.size()});
  }
  return shapes;
}

Ground Holdings::written_type(Place place) {
  std::set<const Data*> types;
  for (const Shape& it : places_.shapes_at(place)) types.insert(declaration_of(program_, it).type);
  const std::set<DomainKind> literals = places_.literals_at(place);
  if (types.size() + literals.size() != 1 || types.contains(nullptr)) return {};
  if (types.empty()) return {*literals.begin()};
  Ground type = with_unknowns(**types.begin());
  return constructors_of(type).empty() ? Ground() : type;
}

// Whether the position has a finite value if it, and each position in it, has its written type.
bool Holdings::ends(Place place, const Ground& declared) {
  spend();
  const Ground type = declared.kind == DomainKind::Open ? written_type(place) : declared;
  if (type.kind != DomainKind::Declared || places_.shapes_at(place).empty()) return true;
  const auto [goal, is_new] = open_places_.emplace(place, text_of(type));
  if (!is_new) return false;
  const bool is_found = std::ranges::any_of(constructors_of(type), [&](const Shape& shape) {
    for (std::size_t i = 0; i < shape.arity; ++i) {
      if (!ends(places_.field(place, shape, i), declared_field(type, shape, i))) return false;
    }
    return true;
  });
  open_places_.erase(goal);
  return is_found;
}

}  // namespace matchsmith::core::oracles::domains
