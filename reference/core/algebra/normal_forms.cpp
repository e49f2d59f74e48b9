#include "reference/core/algebra/normal_forms.hpp"

#include <algorithm>
#include <stdexcept>

#include "reference/core/algebra/build.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference::algebra {
namespace {

// nnf⁻
PatternPtr negated_nnf(const PatternPtr& pattern) {
  ensure_stack();
  return visit_cases(
      pattern->form, [](const Wildcard&) { return absurd(); },
      [](const Absurd&) { return wildcard(); }, [](const Not& p) { return nnf(p.operand); },
      [](const And& p) { return negated_nnf(p.left) | negated_nnf(p.right); },
      [](const Or& p) { return negated_nnf(p.left) & negated_nnf(p.right); },
      [&](const Destruct& p) {
        const PatternPtr any_fields = pattern_of(head_of(*pattern));
        PatternPtr result = ~any_fields;
        for (std::size_t i = 0; i < p.fields.size(); ++i) {
          Destruct one_differs = std::get<Destruct>(any_fields->form);
          one_differs.fields[i] = negated_nnf(p.fields[i]);
          result = result | make_pattern(std::move(one_differs));
        }
        return result;
      },
      [&](const OneOf<Binder, Constant, Range, When, PatternGuard> auto&) { return ~pattern; });
}

bool holds_absurd(const Conjunct& conjunct) {
  ensure_stack();
  const auto* positive = as<Positive>(conjunct);
  if (positive == nullptr) return is<Absurd>(conjunct);
  return std::any_of(positive->fields.begin(), positive->fields.end(), holds_absurd);
}

// The pattern with each choice of one elementary conjunct for each of its parts.
std::vector<PatternPtr> distribute(const PatternPtr& pattern, Unsatisfiable unsatisfiable,
                                   Budget& budget) {
  std::vector<std::vector<PatternPtr>> choices(1);
  for_each_subpattern(*pattern, [&](const PatternPtr& part) {
    std::vector<std::vector<PatternPtr>> longer;
    const std::vector<PatternPtr> conjuncts = dnf(part, budget, unsatisfiable);
    for (const std::vector<PatternPtr>& choice : choices) {
      for (const PatternPtr& conjunct : conjuncts) {
        budget.spend(1 + choice.size());
        longer.emplace_back(choice).push_back(conjunct);
      }
    }
    choices = std::move(longer);
  });
  std::vector<PatternPtr> result;
  for (const std::vector<PatternPtr>& choice : choices) {
    auto next = choice.begin();
    result.push_back(map_subpatterns(pattern, [&](const PatternPtr&) { return *next++; }));
  }
  if (unsatisfiable == Unsatisfiable::Drop && result.size() > 1) {
    std::erase_if(result, [&](const PatternPtr& k) { return holds_absurd(norm(*k, budget)); });
  }
  return result;
}

Conjunct conjoin(Conjunct left, Conjunct right);

Conjunct::Shape conjoin_shapes(Positive& left, Positive& right) {
  if (left.constructor != right.constructor) return Absurd{};
  for (std::size_t i = 0; i < left.fields.size(); ++i) {
    left.fields[i] = conjoin(std::move(left.fields[i]), std::move(right.fields[i]));
  }
  return std::move(left);
}
Conjunct::Shape conjoin_shapes(Positive& left, Negative& right) {
  if (right.excluded.contains(left.constructor) || !right.required.empty()) return Absurd{};
  return std::move(left);
}
Conjunct::Shape conjoin_shapes(Negative& left, Positive& right) {
  return conjoin_shapes(right, left);
}
Conjunct::Shape conjoin_shapes(Negative& left, Negative& right) {
  if (left.excluded.size() < right.excluded.size()) std::swap(left, right);
  left.excluded.merge(right.excluded);
  left.required.merge(right.required);
  return std::move(left);
}

Conjunct conjoin(Conjunct left, Conjunct right) {
  ensure_stack();
  left.names.merge(right.names);
  left.form = std::visit(
      Overloaded{[](OneOf<Positive, Negative> auto& first, OneOf<Positive, Negative> auto& second) {
                   return conjoin_shapes(first, second);
                 },
                 [](auto&, auto&) { return Conjunct::Shape(Absurd{}); }},
      left.form, right.form);
  return left;
}

Conjunct nameless(Conjunct::Shape shape) { return {{}, std::move(shape)}; }

}  // namespace

bool Positive::operator==(const Positive& other) const {
  return constructor == other.constructor && fields == other.fields;
}

// nnf⁺
PatternPtr nnf(const PatternPtr& pattern) {
  if (const auto* negation = as<Not>(*pattern)) return negated_nnf(negation->operand);
  return map_subpatterns(pattern, nnf);
}

std::vector<PatternPtr> dnf(const PatternPtr& pattern, Budget& budget,
                            Unsatisfiable unsatisfiable) {
  ensure_stack();
  if (is<And>(*pattern) || is<Destruct>(*pattern))
    return distribute(pattern, unsatisfiable, budget);
  const auto* alternatives = as<Or>(*pattern);
  if (alternatives == nullptr) return {pattern};
  std::vector<PatternPtr> conjuncts = dnf(alternatives->left, budget, unsatisfiable);
  for (PatternPtr& conjunct : dnf(alternatives->right, budget, unsatisfiable)) {
    budget.spend();
    conjuncts.push_back(std::move(conjunct));
  }
  return conjuncts;
}

Conjunct norm(const Pattern& conjunct, Budget& budget) {
  ensure_stack();
  budget.spend();
  return visit_cases(
      conjunct.form,
      [](const Binder& x) {
        return Conjunct{{x.name}, Negative{}};
      },
      [](const Wildcard&) { return nameless(Negative{}); },
      [](const Absurd&) { return nameless(Absurd{}); },
      [&](const OneOf<Constant, Range> auto&) {
        return nameless(Negative{.required = {head_of(conjunct)}});
      },
      [](const Not& k) {
        if (is<Binder>(*k.operand)) return nameless(Absurd{});
        return nameless(Negative{.excluded = {head_of(*k.operand)}});
      },
      [&](const And& k) { return conjoin(norm(*k.left, budget), norm(*k.right, budget)); },
      [&](const Destruct& k) {
        Positive positive{{k.constructor, k.fields.size()}, {}};
        for (const PatternPtr& field : k.fields) positive.fields.push_back(norm(*field, budget));
        return nameless(std::move(positive));
      },
      [](const OneOf<Or, When, PatternGuard> auto&) -> Conjunct {
        throw std::invalid_argument("an elementary conjunct has no `|`, `when` or `<-`");
      });
}

std::vector<Conjunct> normalize(const PatternPtr& pattern, Budget& budget) {
  std::vector<Conjunct> conjuncts;
  for (const PatternPtr& conjunct : dnf(nnf(pattern), budget, Unsatisfiable::Drop)) {
    conjuncts.push_back(norm(*conjunct, budget));
  }
  return conjuncts;
}

}  // namespace matchsmith::core::reference::algebra
