// One level of a walk over λPMC. `change` takes each TermPtr and MatchingPtr just below the node,
// from left to right, and gives what is to stand there. A node in which nothing changes is kept.
#pragma once

#include <utility>

#include "syntax/lazy/calculus.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy {

// `visit` takes each by reference.
template <OneOf<Term, Matching> Node, class Visit>
void for_each_child(Node& node, const Visit& visit) {
  ensure_stack();
  const auto each = [&](auto& terms) {
    for (auto& it : terms) visit(it);
  };
  const auto values = [&](auto& bindings) {
    for (auto& it : bindings) visit(it.value);
  };
  visit_cases(
      node.form, [](OneOf<Var, Fail> auto&) {},
      [&](OneOf<Apply> auto& it) { visit(it.function), visit(it.argument); },
      [&](OneOf<Abstraction> auto& it) { visit(it.matching); },
      [&](OneOf<Construct> auto& it) { each(it.fields); },
      [&](OneOf<Primitive> auto& it) { each(it.arguments); },
      [&](OneOf<Let> auto& it) { values(it.bindings), visit(it.body); },
      [&](OneOf<Return> auto& it) { visit(it.value); },
      [&](OneOf<Match> auto& it) { visit(it.rest); },
      [&](OneOf<Supply> auto& it) { visit(it.argument), visit(it.rest); },
      [&](OneOf<Alternative> auto& it) { visit(it.first), visit(it.second); },
      [&](OneOf<Where> auto& it) { values(it.bindings), visit(it.rest); });
}

template <class Node, class Change>
std::shared_ptr<const Node> with_children(const std::shared_ptr<const Node>& node,
                                          const Change& change) {
  Node copy = *node;
  bool has_changed = false;
  for_each_child(copy, [&](auto& child) {
    auto changed = change(std::as_const(child));
    has_changed = has_changed || changed != child;
    child = std::move(changed);
  });
  return has_changed ? std::make_shared<const Node>(std::move(copy)) : node;
}

// `visit` takes every Term and Matching at or below the node, the outer ones first.
template <class Node, class Visit>
void walk(const Node& node, const Visit& visit) {
  visit(node);
  for_each_child(node, [&](const auto& child) { walk(*child, visit); });
}

}  // namespace matchsmith::lazy
