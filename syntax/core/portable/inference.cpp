#include "syntax/core/portable/inference.hpp"

#include <algorithm>

#include "syntax/limits.hpp"

namespace matchsmith::core::portable {

Inference::Inference(const Program& program) {
  for (const Definition& definition : program.definitions) {
    const auto* data = std::get_if<Data>(&definition);
    if (data == nullptr) continue;
    const TypeId type = unknown();
    for (const DataConstructor& constructor : data->constructors) {
      const Shape shape{constructor.name, constructor.fields.size()};
      if (!built_in(shape)) unify(type, owner_of(shape));
    }
  }
}

TypeId Inference::unknown() { return nodes_.emplace_back(Node{TypeId{nodes_.size()}}).parent; }

Inference::Node& Inference::root(TypeId type) {
  const auto node = [&](TypeId id) -> Node& { return nodes_[static_cast<std::size_t>(id)]; };
  while (node(type).parent != type) type = node(type).parent = node(node(type).parent).parent;
  return node(type);
}

TypeId Inference::make(Sort sort, const std::vector<Shape>& shapes, Width width) {
  const TypeId type = unknown();
  root(type).sort = sort;
  root(type).width = width;
  for (const Shape& shape : shapes) {
    std::vector<TypeId> fields(shape.arity);
    for (TypeId& field : fields) field = unknown();
    root(type).constructors.emplace_back(shape, fields);
  }
  return type;
}

std::optional<TypeId> Inference::built_in(const Shape& shape) {
  const auto family = [&](Sort sort, std::string_view empty, std::string_view full,
                          std::size_t arity) -> std::optional<TypeId> {
    const std::vector<Shape> shapes{{ConName(empty), 0}, {ConName(full), arity}};
    if (std::ranges::count(shapes, shape) == 0) return std::nullopt;
    return make(sort, shapes);
  };
  if (const auto type = family(Sort::Bool, "false", "true", 0)) return type;
  if (const auto type = family(Sort::Option, "None", "Some", 1)) return type;
  if (const auto type = family(Sort::List, "Nil", "Cons", 2)) {
    unify(root(*type).constructors.back().second.back(), *type);
    return type;
  }
  for (std::size_t i = 0; i < tuple_names.size(); ++i) {
    if (shape == Shape{ConName(tuple_names.at(i)), i + 2}) return make(Sort::Tuple, {shape});
  }
  for (const Width width : sized_widths) {
    if (shape != Shape{ConName(width_name(width)), 1}) continue;
    const TypeId type = make(Sort::Sized, {shape}, width);
    const TypeId number = make(Sort::Integer, {}, width);
    unify(root(type).constructors.back().second.back(), number);
    return type;
  }
  return std::nullopt;
}

TypeId Inference::owner_of(const Shape& shape) {
  if (const auto type = built_in(shape)) return *type;
  if (!owners_.contains(shape)) owners_.emplace(shape, make(Sort::Variant, {shape}));
  return owners_.at(shape);
}

void Inference::require(TypeId type, Sort sort) { unify(type, make(sort, {})); }

std::vector<TypeId> Inference::require(TypeId type, const Shape& shape) {
  unify(type, owner_of(shape));
  return root(type).constructors[index_of(type, shape)].second;
}

void Inference::unify(TypeId left, TypeId right) {
  ensure_stack();
  if (!root(left).sort) std::swap(left, right);
  Node& kept = root(left);
  Node& other = root(right);
  if (&kept == &other) return;
  other.parent = kept.parent;
  if (!other.sort) return;
  const auto theirs = std::move(other.constructors);
  if (kept.width == Width::Native) kept.width = other.width;
  const bool have_one_width = other.width == Width::Native || other.width == kept.width;
  if (kept.sort != other.sort || !have_one_width ||
      (kept.sort == Sort::Tuple && kept.constructors.front().first != theirs.front().first)) {
    throw Inexpressible("a position with two types");
  }
  // Each constructor of a variant has just one owner.
  if (kept.sort == Sort::Variant) {
    kept.constructors.insert(kept.constructors.end(), theirs.begin(), theirs.end());
  } else if (!theirs.empty()) {
    const std::vector<TypeId> fields = kept.constructors.back().second;
    for (std::size_t i = 0; i < fields.size(); ++i) unify(fields[i], theirs.back().second[i]);
  }
}

TypeId Inference::settle(TypeId type, Match& match) {
  ensure_stack();
  Node& node = root(type);
  if (node.settled) return *node.settled;
  Type settled{node.sort.value_or(Sort::Integer), node.width};
  if (settled.sort == Sort::Variant && node.constructors.size() == 1) {
    const Shape& only = node.constructors.front().first;
    if (only.arity > 0 && only.name.text().starts_with(record_prefix)) settled.sort = Sort::Record;
  }
  const TypeId id = match.add(settled);
  node.settled = id;
  for (const auto& [shape, fields] : node.constructors) {
    Constructor& constructor = settled.constructors.emplace_back();
    for (const TypeId field : fields) constructor.fields.push_back(settle(field, match));
  }
  match.types[static_cast<std::size_t>(id)] = std::move(settled);
  return id;
}

std::size_t Inference::index_of(TypeId type, const Shape& shape) {
  const auto& all = root(type).constructors;
  const auto found = std::ranges::find_if(all, [&](const auto& it) { return it.first == shape; });
  return static_cast<std::size_t>(found - all.begin());
}

}  // namespace matchsmith::core::portable
