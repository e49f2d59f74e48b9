#include "oracles/typed/audit/typing.hpp"

#include <algorithm>

#include "syntax/visit.hpp"

namespace matchsmith::typed::oracles::audit {
namespace {

using Types = std::vector<Type>;
using Parts = std::optional<Types>;

Type replaced(Type type, TypeVariable variable, const Type& by) {
  if (type == Type{variable}) return by;
  for (Type& part : type.parts) part = replaced(part, variable, by);
  return type;
}

bool is_plain_value(const Literal& literal, const Type& type) {
  return visit_cases(
      literal.value, [&](bool) { return is<BoolType>(type); },
      [&](Integer) { return is<IntType>(type); }, [&](Character) { return is<CharType>(type); },
      [&](const std::string&) { return is<StringType>(type); },
      [&](Float) { return is<FloatType>(type); }, [&](const Bits&) { return is<BitsType>(type); },
      [](Null) { return false; });
}

bool is_end_of(const std::optional<Literal>& end, const Type& type) {
  return !end || is_plain_value(*end, type);
}

// A declared type is tested by its own name, or by that of a subtype or a constructor.
bool can_test(const Declarations& types, const Type& tested, const Type& type) {
  const Declaration* declared = declaration_of(types, type);
  if (declared == nullptr || !is<NamedType>(tested))
    return tested == type && !is<LiteralType>(type);
  if (declared->is_open || !tested.parts.empty()) return false;
  const TypeName& name = as<NamedType>(tested)->name;
  if (name == declared->name) return true;
  std::vector<ConName> meant{ConName(name.text())};
  for (const Declaration& other : types) {
    if (other.name == name) meant.clear();
    for (const Subtype& it : other.subtypes) {
      if (it.name == name) meant = it.members;
    }
  }
  return std::ranges::any_of(declared->constructors, [&](const Constructor& it) {
    return std::ranges::count(meant, it.name) > 0 && fields_at(it, type);
  });
}

Parts fields_of(const Declarations& types, const Type& type, const ConName& name) {
  if (is<OptionType>(type)) {
    if (name.text() == "Some") return type.parts;
    return name.text() == "None" ? Parts(Types()) : std::nullopt;
  }
  const Declaration* declared = declaration_of(types, type);
  if (declared == nullptr) return std::nullopt;
  const auto found =
      std::ranges::find(declared->constructors, original_of(types, name), &Constructor::name);
  return found == declared->constructors.end() ? std::nullopt : fields_at(*found, type);
}

Parts parts_at(const Declarations& types, const Type& type, const Pattern& pattern) {
  const auto each = [&](bool fits, const Type& part) {
    return fits ? Parts(Types(pattern.parts.size(), part)) : std::nullopt;
  };
  const bool is_ordered = is<IntType>(type) || is<CharType>(type);
  Parts parts = visit_cases(
      pattern.form,
      [&](const OneOf<Wildcard, Bind, Same, Or, And, Not> auto&) { return each(true, type); },
      [&](const Literal& it) {
        const Declaration* declared = declaration_of(types, type);
        return each(type == Type{LiteralType{it}} || is_plain_value(it, type) ||
                        (declared != nullptr && declared->has_null && it == Literal{Null{}}),
                    type);
      },
      [&](const Range& it) {
        return each(is_ordered && is_end_of(it.low, type) && is_end_of(it.high, type), type);
      },
      [&](const Relational& it) {
        return each((is_ordered || is<FloatType>(type)) && is_plain_value(it.bound, type), type);
      },
      [&](const TypeTest& it) { return each(can_test(types, it.type, type), type); },
      [&](const Prefix&) { return each(is<StringType>(type), type); },
      [&](const Segments&) { return each(is<BitsType>(type), {IntType{}}); },
      [&](const Tuple&) { return is<TupleType>(type) ? Parts(type.parts) : std::nullopt; },
      [&](const List&) { return is<ListType>(type) ? each(true, type.parts[0]) : std::nullopt; },
      [&](const Construct& it) { return fields_of(types, type, it.name); },
      [&](const Map& it) {
        if (!is<MapType>(type)) return Parts();
        const auto is_key = [&](const Literal& key) { return is_plain_value(key, type.parts[0]); };
        return each(std::ranges::all_of(it.keys, is_key), type.parts[1]);
      });
  if (!parts || parts->size() != pattern.parts.size()) return std::nullopt;
  if (const std::optional<std::size_t> rest = rest_of(pattern)) (*parts)[*rest] = type;
  return parts;
}

void add_nodes(const Declarations& types, Placed node, std::vector<Placed>& nodes) {
  const Reading reading = reading_of(types, node.position, *node.pattern).value();
  node.member = reading.member;
  nodes.push_back(node);
  const bool is_nested = node.is_nested || !is_logical(*node.pattern);
  for (std::size_t i = 0; i < reading.parts.size(); ++i)
    add_nodes(types, {&node.pattern->parts[i], reading.parts[i], {}, false, is_nested}, nodes);
}

void add_names(const std::vector<Placed>& nodes, ClauseTypes& clause) {
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Pattern& pattern = *nodes[i].pattern;
    clause.nodes.push_back(nodes[i]);
    if (!is<Bind>(pattern)) continue;
    const bool is_narrowed = !pattern.parts.empty() && is<TypeTest>(pattern.parts[0]);
    clause.names.emplace(as<Bind>(pattern)->name,
                         is_narrowed ? nodes[i + 1].member : nodes[i].position);
  }
}

bool holds_parameter(const Type& type, const std::set<TypeName>& holders) {
  if (is<NamedType>(type) && !holders.contains(as<NamedType>(type)->name)) return false;
  return type == Type{TypeVariable::Parameter} ||
         std::ranges::any_of(type.parts,
                             [&](const Type& it) { return holds_parameter(it, holders); });
}

}  // namespace

std::optional<Reading> reading_of(const Declarations& types, const Type& type,
                                  const Pattern& pattern) {
  for (const Type& member :
       is<UnionType>(type) && !is_logical(pattern) ? type.parts : Types{type}) {
    if (Parts parts = parts_at(types, member, pattern)) return Reading{member, std::move(*parts)};
  }
  return std::nullopt;
}

std::vector<Placed> placed_in(const Declarations& types, const Type& type, const Pattern& pattern) {
  std::vector<Placed> nodes;
  add_nodes(types, {&pattern, type, {}, false, false}, nodes);
  return nodes;
}

ClauseTypes types_of(const Case& test_case, const Clause& clause) {
  ClauseTypes found;
  for (const Constant& it : test_case.constants) found.names.emplace(it.name, it.type);
  add_names(placed_in(test_case.types, test_case.subject, clause.pattern), found);
  found.nodes.front().is_whole = true;
  if (!clause.guard) return found;
  each_node(*clause.guard, [&](const Expr& it) {
    if (!is<Matches>(it)) return;
    const Type looked_at = found.names.at(as<Use>(it.parts[0])->name);
    add_names(placed_in(test_case.types, looked_at, as<Matches>(it)->pattern), found);
  });
  return found;
}

std::vector<Type> types_below(const Declarations& types, const Type& type) {
  Types found;
  for (Types open{type}; !open.empty();) {
    const Type next = std::move(open.back());
    open.pop_back();
    Types inner = next.parts;
    if (const Declaration* declared = declaration_of(types, next)) {
      for (const Constructor& it : declared->constructors) {
        inner.insert(inner.end(), it.fields.begin(), it.fields.end());
        if (it.index) inner.push_back(*it.index);
      }
    }
    for (const Type& it : inner) {
      if (std::ranges::count(found, it) == 0) open.push_back(found.emplace_back(it));
    }
  }
  return found;
}

bool names_itself(const Declarations& types, const Declaration& declared) {
  return std::ranges::any_of(types_below(types, {NamedType{declared.name}}), [&](const Type& it) {
    return declaration_of(types, it) == &declared;
  });
}

bool is_only_indexed(const Declarations& types, const Declaration& declared) {
  std::set<TypeName> holders;
  for (std::size_t round = 0; round < types.size(); ++round) {
    for (const Declaration& type : types) {
      for (const Constructor& it : type.constructors) {
        if (holds_parameter({TupleType{}, it.fields}, holders)) holders.insert(type.name);
      }
    }
  }
  return declared.is_generic && !holders.contains(declared.name);
}

std::vector<Type> instances_of(const Declarations& types, const Type& type) {
  if (!holds<TypeVariable>(type)) return Types(1, type);
  // No constructor has the empty tuple as its index, so it stands for every other type.
  Types instances(1, replaced(type, TypeVariable::Hidden, {TupleType{}}));
  for (const Declaration& declared : types) {
    for (const Constructor& it : declared.constructors) {
      if (!it.index) continue;
      const Type instance = replaced(type, TypeVariable::Hidden, *it.index);
      if (std::ranges::count(instances, instance) == 0) instances.push_back(instance);
    }
  }
  return instances;
}

std::optional<std::vector<Type>> fields_at(const Constructor& constructor, const Type& type) {
  if (type.parts.empty()) return constructor.fields;
  const Type& argument = type.parts.front();
  if (constructor.index && !is<TypeVariable>(argument) && argument != *constructor.index)
    return std::nullopt;
  return replaced({TupleType{}, constructor.fields}, TypeVariable::Parameter, argument).parts;
}

}  // namespace matchsmith::typed::oracles::audit
