#include "reference/core/pattern_names.hpp"

#include <fmt/format.h>

#include "syntax/diagnostic.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference {
namespace {

// Adds the smaller to the larger, so that a long chain of patterns is not quadratic.
template <class Set>
Set united(Set left, Set right) {
  if (left.size() < right.size()) left.swap(right);
  left.merge(right);
  return left;
}

Names common(Names left, Names right) {
  if (left.size() > right.size()) left.swap(right);
  std::erase_if(left, [&](const Name& name) { return !right.contains(name); });
  return left;
}

std::optional<Binders::value_type> binder_of_one_side(const Binders& left, const Binders& right) {
  for (const auto& [one, other] : {std::pair(&left, &right), std::pair(&right, &left)}) {
    for (const auto& binder : *one) {
      if (!other->contains(binder.first)) return binder;
    }
  }
  return std::nullopt;
}

// Finds a pattern's names, and on the way the first reason why it is not linear.
class NameWalk {
 public:
  PatternNames walk(const Pattern& pattern, Polarity polarity) {
    ensure_stack();
    return visit_cases(
        pattern.form,
        [](const OneOf<Wildcard, Absurd, Constant, Range> auto&) { return PatternNames(); },
        [&](const Binder& binder) { return names_of_binder(binder.name, pattern.at.span); },
        [](const When&) { return PatternNames{.has_expression = true}; },
        [&](const PatternGuard& guard) {
          PatternNames names = names_of_wrapper(walk(*guard.pattern, polarity));
          names.has_expression = true;
          return names;
        },
        [&](const OneOf<Not, And, Or, Destruct> auto& form) { return names(form, polarity); });
  }

  std::optional<Nonlinearity> first_fault;

 private:
  void forbid(const std::optional<Binders::value_type>& binder, std::string_view reason) {
    if (!binder || first_fault) return;
    first_fault = {binder->second, fmt::format("`{}` {}", excerpt(binder->first.text()), reason)};
  }

  PatternNames names(const Not& negation, Polarity polarity) {
    const bool positive = polarity == Polarity::Positive;
    return names_of_not(
        walk(*negation.operand, positive ? Polarity::Negative : Polarity::Positive));
  }

  PatternNames names(const And& both, Polarity polarity) {
    PatternNames left = walk(*both.left, polarity);
    PatternNames right = walk(*both.right, polarity);
    if (polarity == Polarity::Positive) {
      forbid(shared_binder(left.even, right.even), "is bound twice");
    } else {
      forbid(binder_of_one_side(left.odd, right.odd), "is bound on only one side of a negated `&`");
    }
    return names_of_and(std::move(left), std::move(right));
  }

  PatternNames names(const Or& either, Polarity polarity) {
    PatternNames left = walk(*either.left, polarity);
    PatternNames right = walk(*either.right, polarity);
    if (polarity == Polarity::Positive) {
      forbid(binder_of_one_side(left.even, right.even), "is bound on only one side of `|`");
    } else {
      forbid(shared_binder(left.odd, right.odd), "is bound twice by a negated `|`");
    }
    return names_of_or(std::move(left), std::move(right));
  }

  PatternNames names(const Destruct& destruct, Polarity polarity) {
    PatternNames all;
    for (const PatternPtr& pattern : destruct.fields) {
      PatternNames field = walk(*pattern, polarity);
      if (polarity == Polarity::Positive) {
        forbid(shared_binder(all.even, field.even), "is bound twice");
      } else {
        forbid(binder_of_one_side(field.odd, {}), "is not bound if the constructor differs");
      }
      all = names_of_and(std::move(all), std::move(field));
    }
    return names_of_wrapper(std::move(all));
  }
};

}  // namespace

PatternNames names_of(const Pattern& pattern) {
  return NameWalk().walk(pattern, Polarity::Positive);
}

PatternNames names_of_binder(const Name& name, Span span) {
  return {.even = {{name, span}}, .sure_if_matches = {name}};
}

PatternNames names_of_not(PatternNames operand) {
  operand.even.swap(operand.odd);
  operand.sure_if_matches.swap(operand.sure_if_not);
  return operand;
}

PatternNames names_of_and(PatternNames left, PatternNames right) {
  return {united(std::move(left.even), std::move(right.even)),
          united(std::move(left.odd), std::move(right.odd)),
          united(std::move(left.sure_if_matches), std::move(right.sure_if_matches)),
          right.has_expression ? Names()
                               : common(std::move(left.sure_if_not), std::move(right.sure_if_not)),
          left.has_expression || right.has_expression};
}

PatternNames names_of_or(PatternNames left, PatternNames right) {
  return {united(std::move(left.even), std::move(right.even)),
          united(std::move(left.odd), std::move(right.odd)),
          common(std::move(left.sure_if_matches), std::move(right.sure_if_matches)),
          united(std::move(left.sure_if_not), std::move(right.sure_if_not)),
          left.has_expression || right.has_expression};
}

PatternNames names_of_wrapper(PatternNames inside) {
  inside.sure_if_not.clear();
  return inside;
}

std::optional<Binders::value_type> shared_binder(const Binders& left, const Binders& right) {
  for (const auto& binder : left.size() < right.size() ? left : right) {
    const Name& name = binder.first;
    if (left.contains(name) && right.contains(name)) return *right.find(name);
  }
  return std::nullopt;
}

std::optional<Nonlinearity> nonlinearity(const Pattern& pattern, Polarity polarity) {
  NameWalk walk;
  walk.walk(pattern, polarity);
  return walk.first_fault;
}

}  // namespace matchsmith::core::reference
