#include "syntax/typed/trusted/inhabitants.hpp"

#include <algorithm>

namespace matchsmith::typed {
namespace {

// For a type that has a value whatever its parts are.
std::optional<Value> ready_value(const Type& type) {
  if (is<IntType>(type)) return Value{Literal{Integer{0}}};
  if (is<CharType>(type)) return Value{Literal{Character{'a'}}};
  if (is<StringType>(type)) return Value{Literal{std::string()}};
  if (is<FloatType>(type)) return Value{Literal{Float{0}}};
  if (is<BitsType>(type)) return Value{Literal{Bits{}}};
  if (is<ListType>(type)) return Value{List{}};
  if (is<MapType>(type)) return Value{Map{}};
  return std::nullopt;
}

const Value::Form null_form = Literal{Null{}};
const Value::Form unlisted_form = Construct{ConName(unlisted_name)};

}  // namespace

Literal another_key(const std::vector<Literal>& keys, const Type& type) {
  for (std::size_t count = 0;; ++count) {
    Literal key =
        is<IntType>(type) ? Literal{Integer{count}} : Literal{std::string(count + 1, 'z')};
    if (std::ranges::count(keys, key) == 0) return key;
  }
}

// An index that no constructor has allows nothing that another does not, so none such is tried.
std::vector<Type> Inhabitants::instances(const Type& type) const {
  if (!holds<TypeVariable>(type)) return std::vector(1, type);
  std::vector<Type> all;
  for (const Declaration& declared : types_) {
    for (const Constructor& it : declared.constructors) {
      if (!it.index) continue;
      Type instance = substituted(type, TypeVariable::Hidden, *it.index);
      if (std::ranges::count(all, instance) == 0) all.push_back(std::move(instance));
    }
  }
  if (all.empty()) all.push_back(substituted(type, TypeVariable::Hidden, {BoolType{}}));
  return all;
}

Inhabitants::Entry& Inhabitants::entry(const Type& type) {
  const auto found = std::ranges::find(entries_, type, &Entry::type);
  if (found != entries_.end()) return *found;
  Entry& made = entries_.emplace_back(Entry{type, {}, ready_value(type)});
  const Declaration* declared = declaration_of(types_, type);
  for (Head& head : heads_of(types_, type)) {
    if (declared != nullptr && nulls_ == Nulls::Ignored && head.form == null_form) continue;
    for (Type& instance : instances({TupleType{}, std::move(head.fields)}))
      made.heads.push_back({head.form, std::move(instance.parts)});
  }
  if (declared != nullptr && declared->is_open) made.heads.push_back({unlisted_form});
  if (is<UnionType>(type)) {
    for (const Type& member : type.parts) entry(member);
  }
  for (const Head& head : made.heads) {
    for (const Type& field : head.fields) entry(field);
  }
  return made;
}

std::optional<Value> Inhabitants::build(const Entry& own, bool is_last_resort) {
  if (is<UnionType>(own.type)) {
    for (const Type& member : own.type.parts) {
      if (const std::optional<Value>& value = entry(member).simplest) return value;
    }
  }
  for (const Head& head : own.heads) {
    const bool is_implicit = head.form == null_form || head.form == unlisted_form;
    if (is_implicit && is<NamedType>(own.type) && !is_last_resort) continue;
    Value value{head.form};
    for (const Type& field : head.fields) {
      if (const std::optional<Value>& part = entry(field).simplest) value.parts.push_back(*part);
    }
    if (value.parts.size() == head.fields.size()) return value;
  }
  return std::nullopt;
}

// Each round builds on the values of the rounds before it, until no type gains one.
Inhabitants::Entry& Inhabitants::settled(const Type& type) {
  Entry& wanted = entry(type);
  for (const bool is_last_resort : {false, true}) {
    for (bool has_gained = true; has_gained;) {
      std::vector<std::pair<Entry*, Value>> gains;
      for (std::size_t i = settled_; i < entries_.size(); ++i) {
        if (entries_[i].simplest) continue;
        if (std::optional<Value> value = build(entries_[i], is_last_resort))
          gains.emplace_back(&entries_[i], std::move(*value));
      }
      for (auto& [own, value] : gains) own->simplest = std::move(value);
      has_gained = !gains.empty();
    }
  }
  settled_ = entries_.size();
  return wanted;
}

std::optional<Value> Inhabitants::simplest(const Type& type) {
  if (!holds<TypeVariable>(type)) return settled(type).simplest;
  for (const Type& instance : instances(type)) {
    if (const std::optional<Value>& value = settled(instance).simplest) return value;
  }
  return std::nullopt;
}

std::vector<Head> Inhabitants::heads(const Type& type) {
  std::vector<Head> all = settled(type).heads;
  std::erase_if(all, [&](const Head& head) {
    return std::ranges::any_of(head.fields, [&](const Type& it) { return !entry(it).simplest; });
  });
  return all;
}

}  // namespace matchsmith::typed
