// The definitions of §3.2 and §3.3 that the two semantics and the reductions use.
#pragma once

#include "syntax/lazy/children.hpp"

namespace matchsmith::lazy::reference {

// The stack A. Its top is at the back.
using Arguments = std::vector<Var>;

inline Var variable_in(const TermPtr& y) { return std::get<Var>(y->form); }

inline bool is_whnf(const Term& e) {
  const auto* abstraction = std::get_if<Abstraction>(&e.form);
  return abstraction != nullptr ? arity_of(*abstraction->matching) > 0
                                : std::holds_alternative<Construct>(e.form);
}

// A ▷ e
inline TermPtr applied_to(TermPtr e, const Arguments& arguments) {
  for (auto y = arguments.rbegin(); y != arguments.rend(); ++y)
    e = term(Apply{e, term(*y)}, e->span);
  return e;
}

// e1 ▷ p1 ⇒ … ⇒ en ▷ pn ⇒ m, from c(e1, …, en) and c(p1, …, pn) ⇒ m.
inline MatchingPtr fields_supplied(const Construct& value, const Match& match) {
  const std::vector<Pattern>& patterns = std::get<ConstructorPattern>(match.pattern.form).fields;
  MatchingPtr m = match.rest;
  for (std::size_t i = patterns.size(); i-- > 0;)
    m = matching(Supply{value.fields[i], matching(Match{patterns[i], m})});
  return m;
}

inline bool fits(const Construct& value, const Match& match) {
  const auto& pattern = std::get<ConstructorPattern>(match.pattern.form);
  return value.tag == pattern.tag && value.fields.size() == pattern.fields.size();
}

// [y1/x1, …, yn/xn], to be called on a term or a matching.
struct Substitution {
  std::map<Var, Var> names;
  Budget& budget;

  TermPtr operator()(const TermPtr& e) const {
    budget.spend();
    const auto* x = std::get_if<Var>(&e->form);
    if (x == nullptr) return with_children(e, *this);
    const auto found = names.find(*x);
    return found == names.end() ? e : term(found->second, e->span);
  }
  MatchingPtr operator()(const MatchingPtr& m) const {
    budget.spend();
    return with_children(m, *this);
  }
};

}  // namespace matchsmith::lazy::reference
