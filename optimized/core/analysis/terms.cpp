#include "optimized/core/analysis/terms.hpp"

#include <algorithm>

#include "syntax/visit.hpp"

namespace matchsmith::core::optimized::analysis {
namespace {

// A new node costs more than a step, so that the budget bounds memory as well as time.
constexpr std::uint64_t steps_per_node = 40;

Formula constant(bool truth) { return truth ? always : never; }

Hash hash_of(const Terms::TermForm& form) {
  return visit_cases(
      form, [](const Built& it) { return Hash(it.head.low, it.fields); },
      [](const Conditional& it) { return Hash(it.condition, it.then, it.otherwise); },
      [](const Place& place) {
        return visit_cases(
            place.origin, [](const Subject& it) { return Hash(it.serial); },
            [](const Field& it) { return Hash(it.parent, it.head.low, it.index); },
            [](const Call& it) { return Hash(it.callee, it.arguments); });
      });
}

Hash hash_of(const Terms::FormulaForm& form) {
  return visit_cases(
      form, [](const All& it) { return Hash(it.parts); },
      [](const HasHead& it) { return Hash(it.place, it.heads.low, it.heads.high); },
      [](const OneOf<Equal, Less> auto& it) { return Hash(it.left, it.right); },
      [](const Fails& it) { return Hash(it.call); });
}

template <class Id, class Form>
Id intern(Interner<Id, Form>& interner, Form form, Budget& budget) {
  const Hash hash = hash_of(form);
  const auto [id, is_new] = interner.intern(std::move(form), hash);
  budget.spend(is_new ? steps_per_node : 4);
  return id;
}

}  // namespace

Terms::Terms(const Signature& signature, Domains* domains, Budget& budget)
    : universe_(signature, domains), budget_(budget) {
  formulas_.intern(All{}, hash_of(All{}));  // `always`
}

Term Terms::add(TermForm form) { return intern(terms_, std::move(form), budget_); }

Formula Terms::add(FormulaForm form) {
  return Formula{intern(formulas_, std::move(form), budget_) << 1U};
}

Term Terms::build(const Heads& head, std::vector<Term> fields) {
  budget_.spend(fields.size());
  return add(Built{head, std::move(fields)});
}

Term Terms::field(Term parent, const Heads& head, std::size_t index) {
  ensure_stack();
  return visit_cases(
      terms_[parent],
      [&](const Place& whole) {
        return add(Place{Field{parent, head, index}, universe_.field(whole.domain, head, index)});
      },
      [&](const Built& built) { return built.head == head ? built.fields[index] : parent; },
      [&](const Conditional& either) {
        const Term then = can_have(either.then, head) ? either.then : either.otherwise;
        const Term otherwise = can_have(either.otherwise, head) ? either.otherwise : then;
        const Term first = field(then, head, index);
        if (then == otherwise) return first;
        return conditional(either.condition, first, field(otherwise, head, index));
      });
}

// Keeps `field` from making a place whose domain is empty.
bool Terms::can_have(Term term, const Heads& head) { return has_head(term, head) != never; }

Term Terms::conditional(Formula condition, Term then, Term otherwise) {
  if (condition == always || then == otherwise) return then;
  return condition == never ? otherwise : add(Conditional{condition, then, otherwise});
}

// The bounds that the parts put on one place become one test, in place of the first of them. So
// `<= 3 x; < x 7` costs the index and the search no more than `3..6` does.
void Terms::fuse_intervals(std::vector<Formula>& parts) {
  struct Fused {
    Formula* first;
    Heads heads;
    bool has_others = false;
  };
  std::map<Term, Fused> by_place;
  for (Formula& part : parts) {
    const auto* test = std::get_if<HasHead>(&(*this)[part]);
    if (test == nullptr || !test->heads.is_ordered()) continue;
    const auto known = by_place.find(test->place);
    if (known == by_place.end()) {
      if (const std::optional<HasHead> stated = head_stated_by(part)) {
        by_place.emplace(test->place, Fused{&part, stated->heads});
      }
      continue;
    }
    Fused& fused = known->second;
    const std::optional<Heads> rest =
        is_negated(part) ? fused.heads.without(test->heads) : fused.heads.within(test->heads);
    if (!rest) continue;
    fused = {fused.first, *rest, true};
    part = always;
  }
  for (const auto& [tested, fused] : by_place) {
    if (fused.has_others) *fused.first = place_has_head(tested, fused.heads);
  }
}

Formula Terms::all(std::vector<Formula> parts) {
  budget_.spend(parts.size());
  if (parts.size() > 1) fuse_intervals(parts);
  std::erase(parts, always);
  if (parts.size() <= 1) return parts.empty() ? always : parts.front();
  std::vector<Formula> sorted = parts;
  std::ranges::sort(sorted);
  const auto opposed = [](Formula left, Formula right) { return left == !right; };
  if (sorted.front() == never || std::ranges::adjacent_find(sorted, opposed) != sorted.end()) {
    return never;
  }
  // The parts keep their order, in which the search tries them.
  return sorted.front() == sorted.back() ? sorted.front() : add(All{std::move(parts)});
}

Formula Terms::any(std::vector<Formula> parts) {
  for (Formula& part : parts) part = !part;
  return !all(std::move(parts));
}

Formula Terms::same(Formula left, Formula right) {
  return any({all({left, right}), all({!left, !right})});
}

template <class Ask>
Formula Terms::on_both_sides(const Conditional& conditional, const Ask& ask) {
  ensure_stack();
  const Formula then = ask(conditional.then);
  const Formula otherwise = ask(conditional.otherwise);
  budget_.spend();
  if (then == otherwise) return then;
  return any({all({conditional.condition, then}), all({!conditional.condition, otherwise})});
}

Formula Terms::has_head(Term term, const Heads& heads) {
  return visit_cases(
      terms_[term], [&](const Place&) { return place_has_head(term, heads); },
      [&](const Built& built) { return constant(heads.includes(built.head)); },
      [&](const Conditional& either) {
        return on_both_sides(either, [&](Term side) { return has_head(side, heads); });
      });
}

// A type of two constructors needs one atom, so a match on booleans is purely propositional.
Formula Terms::place_has_head(Term term, const Heads& heads) {
  const Domain domain = place(term).domain;
  if (heads.low > heads.high || !universe_.allows(domain, heads)) return never;
  if (heads.is_ordered() && universe_.sort(domain) && heads == Heads::every(heads.sort)) {
    return always;
  }
  const std::vector<Heads>& constructors = universe_.constructors(domain);
  if (constructors.size() == 1) return always;
  if (constructors.size() == 2 && heads == constructors[1]) {
    return !add(HasHead{term, constructors[0]});
  }
  return add(HasHead{term, heads});
}

std::optional<HasHead> Terms::head_stated_by(Formula atom) {
  const auto* test = std::get_if<HasHead>(&(*this)[atom]);
  if (test == nullptr) return std::nullopt;
  if (!is_negated(atom)) return *test;
  const Domain domain = place(test->place).domain;
  if (test->heads.is_ordered()) {
    if (universe_.sort(domain) != test->heads.sort) return std::nullopt;
    const std::optional<Heads> rest = Heads::every(test->heads.sort).without(test->heads);
    return rest ? std::optional(HasHead{test->place, *rest}) : std::nullopt;
  }
  const std::vector<Heads>& constructors = universe_.constructors(domain);
  if (constructors.size() != 2) return std::nullopt;
  return HasHead{test->place, constructors[1]};
}

Formula Terms::equal(Term left, Term right) {
  if (left == right) return always;
  if (right < left) std::swap(left, right);
  budget_.spend();
  if (const auto known = equalities_.find({left, right}); known != equalities_.end()) {
    return known->second;
  }
  budget_.spend(steps_per_node);
  const Formula formula = equal_unshared(left, right);
  equalities_.emplace(std::pair(left, right), formula);
  return formula;
}

Formula Terms::equal_unshared(Term left, Term right) {
  ensure_stack();
  if (terms_[left].index() < terms_[right].index()) std::swap(left, right);
  return visit_cases(
      terms_[left],
      [&](const Place&) {
        return add(Equal{left, right});
      },
      [&](const Built& built) {
        std::vector<Formula> parts{has_head(right, built.head)};
        for (std::size_t i = 0; i < built.fields.size() && parts.back() != never; ++i) {
          parts.push_back(equal(built.fields[i], field(right, built.head, i)));
        }
        return all(std::move(parts));
      },
      [&](const Conditional& either) {
        return on_both_sides(either, [&](Term side) { return equal(side, right); });
      });
}

Formula Terms::less(Term left, Term right) {
  if (left == right) return never;
  if (const auto* either = std::get_if<Conditional>(&terms_[left])) {
    return on_both_sides(*either, [&](Term side) { return less(side, right); });
  }
  if (const auto* either = std::get_if<Conditional>(&terms_[right])) {
    return on_both_sides(*either, [&](Term side) { return less(left, side); });
  }
  if (const auto* bound = std::get_if<Built>(&terms_[left])) {
    const Heads axis = Heads::every(bound->head.sort);
    if (!axis.is_ordered() || bound->head.low == axis.high) return never;
    return has_head(right, {axis.sort, bound->head.low + 1, axis.high});
  }
  if (const auto* bound = std::get_if<Built>(&terms_[right])) {
    const Heads axis = Heads::every(bound->head.sort);
    if (!axis.is_ordered() || bound->head.low == axis.low) return never;
    return has_head(left, {axis.sort, axis.low, bound->head.low - 1});
  }
  return add(Less{left, right});
}

ExprPtr Terms::source_of(Term term) {
  ensure_stack();
  budget_.spend(steps_per_node);
  std::vector<ExprPtr> fields;
  for (const Term part : value(term).fields) fields.push_back(source_of(part));
  return universe_.source_of(value(term).head, std::move(fields));
}

}  // namespace matchsmith::core::optimized::analysis
