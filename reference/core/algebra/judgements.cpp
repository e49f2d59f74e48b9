#include "reference/core/algebra/judgements.hpp"

#include <algorithm>
#include <stdexcept>

#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference::algebra {
namespace {

// A rule without premises gives the empty substitution, if it applies.
Substitutions axiom_if(bool applies) { return Substitutions(applies ? 1 : 0); }

// Two rules, with a premise each.
Substitutions either(Substitutions left, const Substitutions& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

// One rule with two premises, which gives σ₁ ++ σ₂.
Substitutions both(const Substitutions& left, const Substitutions& right) {
  Substitutions joined;
  for (const Substitution& first : left) {
    for (const Substitution& second : right) {
      Substitution& sum = joined.emplace_back(first);
      sum.insert(sum.end(), second.begin(), second.end());
    }
  }
  return joined;
}

bool admits(const Constant& literal, const Expr& value) {
  return is<Constant>(value) && *as<Constant>(value) == literal;
}

bool admits(const Range& range, const Expr& value) {
  const auto* constant = as<Constant>(value);
  if (constant == nullptr) return false;
  const auto within = [&](RangeKind kind, std::int64_t point) {
    return range.kind == kind && range.low.value_or(point) <= point &&
           point <= range.high.value_or(point);
  };
  return visit_cases(
      constant->value, [&](std::int64_t number) { return within(RangeKind::Integers, number); },
      [&](Character character) { return within(RangeKind::Characters, character.code); },
      [](const std::string&) { return false; });
}

// The value's fields if it has the pattern's form, else null.
const std::vector<ExprPtr>* fields_for(const Destruct& pattern, const Expr& value) {
  const auto* construct = as<Construct>(value);
  const bool same = construct != nullptr && construct->constructor == pattern.constructor &&
                    construct->fields.size() == pattern.fields.size();
  return same ? &construct->fields : nullptr;
}

Substitutions outside_the_algebra() {
  throw std::invalid_argument("the algebra has no `when` or `<-`");
}

template <class List, class Same>
bool same_elements(const List& left, const List& right, const Same& same) {
  const auto covers = [&](const List& outer, const List& inner) {
    return std::all_of(inner.begin(), inner.end(), [&](const auto& wanted) {
      return std::any_of(outer.begin(), outer.end(),
                         [&](const auto& element) { return same(wanted, element); });
    });
  };
  return covers(left, right) && covers(right, left);
}

}  // namespace

Substitutions matches(const Pattern& pattern, const ExprPtr& value) {
  ensure_stack();
  return visit_cases(
      pattern.form,
      [&](const Binder& x) {
        return Substitutions{{Mapping{x.name, value}}};
      },
      [](const Wildcard&) { return axiom_if(true); }, [](const Absurd&) { return axiom_if(false); },
      [&](const OneOf<Constant, Range> auto& p) { return axiom_if(admits(p, *value)); },
      [&](const Not& p) { return mismatches(*p.operand, value); },
      [&](const And& p) { return both(matches(*p.left, value), matches(*p.right, value)); },
      [&](const Or& p) { return either(matches(*p.left, value), matches(*p.right, value)); },
      [&](const Destruct& p) {
        const std::vector<ExprPtr>* fields = fields_for(p, *value);
        Substitutions all = axiom_if(fields != nullptr);
        for (std::size_t i = 0; fields != nullptr && i < fields->size(); ++i) {
          all = both(all, matches(*p.fields[i], (*fields)[i]));
        }
        return all;
      },
      [](const OneOf<When, PatternGuard> auto&) { return outside_the_algebra(); });
}

Substitutions mismatches(const Pattern& pattern, const ExprPtr& value) {
  ensure_stack();
  return visit_cases(
      pattern.form, [](const OneOf<Binder, Wildcard> auto&) { return axiom_if(false); },
      [](const Absurd&) { return axiom_if(true); },
      [&](const OneOf<Constant, Range> auto& p) { return axiom_if(!admits(p, *value)); },
      [&](const Not& p) { return matches(*p.operand, value); },
      [&](const And& p) { return either(mismatches(*p.left, value), mismatches(*p.right, value)); },
      [&](const Or& p) { return both(mismatches(*p.left, value), mismatches(*p.right, value)); },
      [&](const Destruct& p) {
        const std::vector<ExprPtr>* fields = fields_for(p, *value);
        Substitutions some = axiom_if(fields == nullptr);
        for (std::size_t i = 0; fields != nullptr && i < fields->size(); ++i) {
          some = either(std::move(some), mismatches(*p.fields[i], (*fields)[i]));
        }
        return some;
      },
      [](const OneOf<When, PatternGuard> auto&) { return outside_the_algebra(); });
}

bool equivalent(const Substitution& left, const Substitution& right) {
  return same_elements(left, right, std::equal_to<>());
}

bool equivalent(const Substitutions& left, const Substitutions& right) {
  return same_elements(left, right, [](const Substitution& first, const Substitution& second) {
    return equivalent(first, second);
  });
}

bool equivalent_on(const Pattern& left, const Pattern& right, const ExprPtr& value) {
  return equivalent(matches(left, value), matches(right, value)) &&
         equivalent(mismatches(left, value), mismatches(right, value));
}

}  // namespace matchsmith::core::reference::algebra
