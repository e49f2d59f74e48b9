#include "syntax/typed/trusted/walk.hpp"

#include <algorithm>

#include "syntax/typed/trusted/fit.hpp"

namespace matchsmith::typed {
namespace {

// A generic declaration's fields are taken as they are written.
void add_fields(const Declarations& types, const Type& type, std::vector<Type>& found) {
  const auto add = [&](const Type& field) {
    if (std::ranges::find(found, field) != found.end()) return;
    found.push_back(field);
    add_fields(types, field, found);
  };
  std::ranges::for_each(type.parts, add);
  const Declaration* declaration = declaration_of(types, type);
  if (declaration == nullptr) return;
  for (const Constructor& it : declaration->constructors) {
    std::ranges::for_each(it.fields, add);
    if (it.index) add(*it.index);
  }
}

// Whether a value of the type may hold one of the parameter's. `open` cuts recursion short.
bool holds_parameter(const Declarations& types, const Type& type,
                     std::vector<const Declaration*> open) {
  if (type == Type{TypeVariable::Parameter}) return true;
  const auto any_holds = [&](const std::vector<Type>& parts) {
    return std::ranges::any_of(parts,
                               [&](const Type& it) { return holds_parameter(types, it, open); });
  };
  const Declaration* declared = declaration_of(types, type);
  if (declared == nullptr) return any_holds(type.parts);
  if (std::ranges::count(open, declared) > 0 || !any_holds(type.parts)) return false;
  open.push_back(declared);
  return std::ranges::any_of(declared->constructors, any_holds, &Constructor::fields);
}

void add_links(const Case& test_case, const Pattern& pattern, Probes& probes) {
  each_node(pattern, [&](const Pattern& it) {
    const auto* same = as<Same>(it);
    if (same != nullptr && constant_named(test_case, same->name) == nullptr)
      probes.linked.insert(same->name);
  });
}

void add_comparison(const Case& test_case, const Expr& comparison, Probes& probes) {
  for (const std::size_t side : {0U, 1U}) {
    const auto* use = as<Use>(comparison.parts[side]);
    if (use == nullptr) continue;
    const Expr& other = comparison.parts[1 - side];
    std::optional<Value> value = value_of(other);
    if (const Constant* constant =
            value ? nullptr : constant_named(test_case, as<Use>(other)->name))
      value = constant->value;
    const Relation relation = as<Compare>(comparison)->relation;
    if (!value) {
      if (constant_named(test_case, use->name) == nullptr) probes.linked.insert(use->name);
    } else if (relation == Relation::Equal || relation == Relation::NotEqual) {
      probes.patterns[use->name].push_back(pattern_of(*value));
    } else {
      probes.patterns[use->name].push_back(
          {Relational{side == 0 ? relation : mirrored(relation), *as<Literal>(*value)}});
    }
  }
}

void add_probes(const Case& test_case, const Expr& guard, Probes& probes) {
  if (is<Compare>(guard)) return add_comparison(test_case, guard, probes);
  if (const auto* matches = as<Matches>(guard)) {
    add_links(test_case, matches->pattern, probes);
    return probes.patterns[as<Use>(guard.parts[0])->name].push_back(matches->pattern);
  }
  if (const auto* use = as<Use>(guard)) probes.patterns[use->name].push_back({Literal{true}});
  for (const Expr& part : guard.parts) add_probes(test_case, part, probes);
}

}  // namespace

void walk(const Declarations& types, const Type& type, const Pattern& pattern,
          const std::function<void(const Pattern&, const Type&)>& visit) {
  visit(pattern, type);
  if (pattern.parts.empty()) return;
  const Fit fit = fit_of(types, type, pattern).value();
  for (std::size_t i = 0; i < pattern.parts.size(); ++i)
    walk(types, fit.part(i), pattern.parts[i], visit);
}

Scope scope_of(const Declarations& types, const Type& type, const Pattern& pattern) {
  Scope scope;
  walk(types, type, pattern, [&](const Pattern& it, const Type& own) {
    if (const auto* bind = as<Bind>(it))
      scope.emplace(bind->name, it.parts.empty() ? own : named_type(types, own, it.parts[0]));
  });
  return scope;
}

Scope scope_of(const Case& test_case, const Clause& clause) {
  Scope scope = scope_of(test_case.types, test_case.subject, clause.pattern);
  for (const Constant& it : test_case.constants) scope.emplace(it.name, it.type);
  if (!clause.guard) return scope;
  each_node(*clause.guard, [&](const Expr& it) {
    if (const auto* matches = as<Matches>(it)) {
      scope.merge(
          scope_of(test_case.types, scope.at(as<Use>(it.parts[0])->name), matches->pattern));
    }
  });
  return scope;
}

Type compared_type(const Expr& comparison, const Scope& scope) {
  for (const Expr& operand : comparison.parts) {
    if (const auto* use = as<Use>(operand)) return scope.at(use->name);
  }
  const auto* first = as<Literal>(comparison.parts.front());
  return first != nullptr ? base_type(*first) : Type{IntType{}};
}

const Type* changed_type(const Case& test_case, const FieldName& field) {
  const Declaration* record = declaration_of(test_case.types, test_case.subject);
  if (record == nullptr || record->is_generic || !record->mutable_fields.contains(field))
    return nullptr;
  const auto place = std::ranges::find(record->field_names, field) - record->field_names.begin();
  return &record->constructors.front().fields.at(static_cast<std::size_t>(place));
}

Probes probes_of(const Case& test_case, const Clause& clause) {
  Probes probes;
  add_links(test_case, clause.pattern, probes);
  if (clause.guard) add_probes(test_case, *clause.guard, probes);
  return probes;
}

const Constant* constant_named(const Case& test_case, const Name& name) {
  const auto found = std::ranges::find(test_case.constants, name, &Constant::name);
  return found == test_case.constants.end() ? nullptr : &*found;
}

std::vector<Type> types_within(const Declarations& types, const Type& root) {
  std::vector<Type> found{root};
  add_fields(types, root, found);
  return found;
}

bool is_recursive(const Declarations& types, const Declaration& declared) {
  std::vector<Type> found;
  add_fields(types, {NamedType{declared.name}}, found);
  return std::ranges::any_of(found, [&](const Type& it) {
    return is<NamedType>(it) && as<NamedType>(it)->name == declared.name;
  });
}

bool is_indexed(const Declarations& types, const Declaration& declared) {
  return declared.is_generic &&
         !holds_parameter(types, {NamedType{declared.name}, {{TypeVariable::Parameter}}}, {});
}

bool can_be_named(const Declarations& types, const Type& type) {
  const auto is_unfit = [&](const Declaration& it) {
    return is_indexed(types, it) || it.constructors.empty() || !it.mutable_fields.empty();
  };
  if (std::ranges::none_of(types, is_unfit)) return true;
  return std::ranges::none_of(types_within(types, type), [&](const Type& it) {
    const Declaration* declared = declaration_of(types, it);
    return declared != nullptr && is_unfit(*declared);
  });
}

bool can_be_compared(const Declarations& types, const Type& type) {
  return can_be_named(types, type) &&
         std::ranges::none_of(types_within(types, type), is<FloatType, Type>);
}

}  // namespace matchsmith::typed
