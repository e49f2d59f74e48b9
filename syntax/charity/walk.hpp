// Walks over terms, and the pattern abstractions that they hold.
#pragma once

#include <functional>

#include "syntax/charity/ast.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::charity {

// `visit` takes each Term, Cases and function::Unfold just below the term.
template <OneOf<Term> AnyTerm, class Visit>
void for_each_part(AnyTerm& whole, const Visit& visit) {
  ensure_stack();
  const auto in_function = [&](auto& it) {
    visit_cases(
        it, [](OneOf<Structor, Builtin, Var, function::Finished> auto&) {},
        [&](OneOf<Cases, function::Unfold> auto& part) { visit(part); },
        [&](OneOf<function::Defined> auto& call) {
          for (auto& macro : call.macros) visit(macro);
        },
        [&](OneOf<function::Fold> auto& fold) {
          for (auto& phrase : fold.phrases) visit(phrase.cases);
        },
        [&](OneOf<function::Map> auto& map) {
          for (auto& both : map.arguments) {
            for (auto& one : both) visit(one);
          }
        });
  };
  visit_cases(
      whole.form, [](OneOf<Unit, Var, term::Literal, term::Null> auto&) {},
      [&](OneOf<term::Pair> auto& it) { visit(*it.left), visit(*it.right); },
      [&](OneOf<term::Record> auto& it) {
        for (auto& field : it.fields) visit(*field.value);
      },
      [&](OneOf<term::Apply> auto& it) { in_function(it.function), visit(*it.argument); });
}

// `visit` takes every Term, Cases, function::Unfold and Pattern at or below the node, the outer
// first.
template <class Node, class Visit>
void walk(Node& node, const Visit& visit) {
  ensure_stack();
  visit(node);
  if constexpr (OneOf<Node, Term>) {
    for_each_part(node, [&](auto& part) { walk(part, visit); });
  } else if constexpr (OneOf<Node, Cases>) {
    for (auto& phrase : node.phrases) walk(phrase.pattern, visit), walk(phrase.body, visit);
  } else if constexpr (OneOf<Node, function::Unfold>) {
    for (auto& state : node.states) {
      walk(state.pattern, visit);
      for (auto& thread : state.threads) walk(*thread.value, visit);
    }
  } else {
    visit_cases(
        node.form, [](OneOf<pattern::Wildcard, Var, Unit, pattern::Range> auto&) {},
        [&](OneOf<pattern::Construct> auto& it) { walk(*it.argument, visit); },
        [&](OneOf<pattern::Pair> auto& it) { walk(*it.left, visit), walk(*it.right, visit); },
        [&](OneOf<pattern::Record> auto& it) {
          for (auto& field : it.fields) walk(field.pattern, visit);
        });
  }
}

// The case function of a case term, which is the one term that may be incomplete.
template <OneOf<Term> AnyTerm>
auto* cases_of(AnyTerm& whole) {
  auto* apply = std::get_if<term::Apply>(&whole.form);
  return apply != nullptr ? std::get_if<Cases>(&apply->function) : nullptr;
}

// The phrases of some Cases, or those that the states of an unfold have for one destructor.
struct Abstraction {
  struct Row {
    const Pattern* pattern;
    const Term* body;
    Span span;
  };
  std::vector<Row> rows;  // never none
  Span span;

  // No other abstraction has it.
  [[nodiscard]] const Term* key() const { return rows.front().body; }
};
Abstraction abstraction_of(const Cases& cases);
Abstraction abstraction_of(const function::Unfold& unfold, Structor destructor);

// A case term that is the whole body of a phrase may leave an input to the phrases after that one.
enum class Duty { Complete, MayFallThrough };
// Those of every command, the inner ones first.
void for_each_abstraction(const Program& program,
                          const std::function<void(const Abstraction&, Duty)>& visit);

std::vector<const Executable*> executables_of(const Program& program);

}  // namespace matchsmith::charity
