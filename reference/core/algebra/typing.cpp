#include "reference/core/algebra/typing.hpp"

#include <algorithm>
#include <iterator>

#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference::algebra {
namespace {

using Typing = std::optional<Contexts>;

// Γ₁ ++ Γ₂
Context concatenated(const Context& left, const Context& right) {
  Context sum;
  std::merge(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(sum),
             [](const auto& first, const auto& second) { return first.first < second.first; });
  return sum;
}

Typing negation_rule(Typing operand) {
  if (operand) std::swap(operand->even, operand->odd);
  return operand;
}

Typing and_rule(const Typing& left, const Typing& right) {
  if (!left || !right || left->odd != right->odd) return std::nullopt;
  return Contexts{concatenated(left->even, right->even), left->odd};
}

Typing or_rule(const Typing& left, const Typing& right) {
  if (!left || !right || left->even != right->even) return std::nullopt;
  return Contexts{left->even, concatenated(left->odd, right->odd)};
}

Typing pair_rule(const Typing& first, const Typing& second) {
  if (!first || !second) return std::nullopt;
  return Contexts{concatenated(first->even, second->even), concatenated(first->odd, second->odd)};
}

Typing constructor_rules(const Destruct& pattern, const SimpleType& type) {
  const auto has_form = [&](std::string_view name, std::size_t fields) {
    return pattern.constructor.text() == name && pattern.fields.size() == fields;
  };
  return visit_cases(
      type.form,
      [&](const Boolean&) -> Typing {
        if (has_form("True", 0) || has_form("False", 0)) return Contexts{};
        return std::nullopt;
      },
      [&](const Product& product) -> Typing {
        if (!has_form("Pair", 2)) return std::nullopt;
        return pair_rule(type_pattern(*pattern.fields[0], *product.first),
                         type_pattern(*pattern.fields[1], *product.second));
      },
      [&](const Sum& sum) -> Typing {
        if (has_form("Inl", 1)) return type_pattern(*pattern.fields[0], *sum.left);
        if (has_form("Inr", 1)) return type_pattern(*pattern.fields[0], *sum.right);
        return std::nullopt;
      });
}

}  // namespace

std::optional<Contexts> type_pattern(const Pattern& pattern, const SimpleType& type) {
  ensure_stack();
  const auto part = [&](const PatternPtr& operand) { return type_pattern(*operand, type); };
  return visit_cases(
      pattern.form,
      [&](const Binder& x) -> Typing {
        return Contexts{{{x.name, type}}, {}};
      },
      [](const OneOf<Wildcard, Absurd> auto&) -> Typing { return Contexts{}; },
      [&](const Not& p) { return negation_rule(part(p.operand)); },
      [&](const And& p) { return and_rule(part(p.left), part(p.right)); },
      [&](const Or& p) { return or_rule(part(p.left), part(p.right)); },
      [&](const Destruct& p) { return constructor_rules(p, type); },
      [](const OneOf<Constant, Range, When, PatternGuard> auto&) { return Typing(); });
}

}  // namespace matchsmith::core::reference::algebra
