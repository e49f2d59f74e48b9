#include "reference/charity/unifier.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/charity/printer.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::charity::reference {

Node Unifier::add(Cell cell) {
  budget_.spend();
  cells_.push_back(std::move(cell));
  return static_cast<Node>(cells_.size() - 1);
}

std::vector<Node> Unifier::unknowns(std::size_t count) {
  std::vector<Node> all(count);
  for (Node& it : all) it = unknown();
  return all;
}

Node Unifier::make(decltype(Type::head) head, std::vector<Node> arguments) {
  const auto* id = std::get_if<TypeId>(&head);
  if (id != nullptr && program_[*id].sort == TypeInfo::Sort::Alias)
    return read(program_[*id].meaning, arguments);
  return add(Known{head, std::move(arguments)});
}

Node Unifier::read(const Type& type, const std::vector<Node>& parameters, Node state) {
  ensure_stack();
  if (const auto* it = std::get_if<type::Parameter>(&type.head)) return parameters[it->index];
  if (std::holds_alternative<type::State>(type.head)) return state;
  std::vector<Node> arguments;
  arguments.reserve(type.arguments.size());
  for (const Type& it : type.arguments) arguments.push_back(read(it, parameters, state));
  return make(type.head, std::move(arguments));
}

Unifier::Cell& Unifier::at(Node& node) {
  ensure_stack();
  for (;; node = std::get<Node>(cells_[static_cast<std::size_t>(node)])) {
    budget_.spend();
    Cell& cell = cells_[static_cast<std::size_t>(node)];
    if (!std::holds_alternative<Node>(cell)) return cell;
  }
}

bool Unifier::occurs(Node unknown, Node in) {
  const auto* known = std::get_if<Known>(&at(in));
  return known == nullptr
             ? in == unknown
             : std::ranges::any_of(known->arguments, [&](Node it) { return occurs(unknown, it); });
}

bool Unifier::join(Node left, Node right) {
  at(left);
  if (std::holds_alternative<Unknown>(at(right))) std::swap(left, right);
  if (left == right) return true;
  if (std::holds_alternative<Unknown>(at(left))) {
    if (occurs(left, right)) return false;
    at(left) = right;
    return true;
  }
  const Known& one = std::get<Known>(at(left));
  const Known& other = std::get<Known>(at(right));
  met_variable_ = std::holds_alternative<type::Parameter>(one.head) ||
                  std::holds_alternative<type::Parameter>(other.head);
  if (met_variable_ || one.head.index() != other.head.index()) return false;
  if (const auto* id = std::get_if<TypeId>(&one.head);
      id != nullptr && *id != std::get<TypeId>(other.head))
    return false;
  return std::ranges::equal(one.arguments, other.arguments,
                            [&](Node first, Node second) { return join(first, second); });
}

void Unifier::unify(Node wanted, Node found, Span span) {
  if (join(wanted, found)) return;
  std::map<Node, std::size_t> numbers;
  const std::string first = excerpt(print(write(wanted, numbers), program_));
  refuse("type", span,
         fmt::format("expected the type {}, but this has {}{}", first,
                     excerpt(print(write(found, numbers), program_)),
                     met_variable_ ? "; the signature is too general" : ""));
}

Type Unifier::write(Node node, std::map<Node, std::size_t>& numbers) {
  const auto* known = std::get_if<Known>(&at(node));
  if (known == nullptr || std::holds_alternative<type::Parameter>(known->head))
    return {type::Parameter{numbers.try_emplace(node, numbers.size()).first->second}};
  Type type{known->head};
  for (const Node it : known->arguments) type.arguments.push_back(write(it, numbers));
  return type;
}

}  // namespace matchsmith::charity::reference
