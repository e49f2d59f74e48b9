#include "optimized/core/terms.hpp"

#include "syntax/visit.hpp"

namespace matchsmith::core::optimized {
namespace {

constexpr std::uint32_t largest_text_size = 1U << 30U;

Hash hash_of(const Term::Form& form) {
  return visit_cases(
      form, [](const OneOf<term::Input, term::Slot> auto& it) { return Hash(it.variable); },
      [](const term::Field& field) { return Hash(field.index); },
      [](const term::Known& known) { return Hash(known.head); },
      [](const term::Opaque& opaque) { return Hash(opaque.shape); },
      [](const term::Phi& phi) { return Hash(phi.number); },
      [](const OneOf<term::Stored, term::Call, term::Attempt, term::Equality> auto&) {
        return Hash();
      });
}

}  // namespace

TermId Terms::make(Term::Form form, std::vector<TermId> parts) {
  if (const auto* field = std::get_if<term::Field>(&form)) {
    const Term& parent = terms_[parts[0]];
    if (is<term::Known>(parent) && field->index < parent.parts.size()) {
      return parent.parts[field->index];
    }
  }
  Hash hash = hash_of(form);
  hash.add(form.index());
  hash.add(parts);
  const auto [id, is_new] = terms_.intern({std::move(form), std::move(parts)}, hash);
  if (!is_new) return id;
  const Term& made = terms_[id];
  budget_.spend(steps_per_item + made.parts.size());
  TermFacts facts;
  if (const auto* phi = as<term::Phi>(made)) facts.last_phi = phi->number;
  for (const TermId part : made.parts) {
    facts.last_phi = std::max(facts.last_phi, facts_[part].last_phi);
    if (is<term::Known>(made)) {
      facts.text_size = std::min(largest_text_size, facts.text_size + facts_[part].text_size);
    }
  }
  return facts_.add(facts);
}

TermId Terms::substitute(TermId id, Substitution& substitution) {
  if (facts_[id].last_phi < substitution.first_phi) return id;
  ensure_stack();
  const Term& original = terms_[id];
  if (const auto* phi = as<term::Phi>(original)) {
    return substitution.values[phi->number - substitution.first_phi];
  }
  if (const auto done = substitution.done.find(id); done != substitution.done.end()) {
    return done->second;
  }
  std::vector<TermId> parts = original.parts;
  budget_.spend(parts.size());
  for (TermId& part : parts) part = substitute(part, substitution);
  const TermId result = make(original.form, std::move(parts));
  if (facts_[result].name == nullptr) facts_[result].name = facts_[id].name;
  if (facts_[result].span == Span{}) facts_[result].span = facts_[id].span;
  substitution.done.emplace(id, result);
  return result;
}

std::optional<Terms::PrimitiveCall> Terms::primitive_call(TermId id) const {
  for (std::size_t arguments = 1; arguments <= 2 && is<term::Call>(terms_[id]); ++arguments) {
    id = terms_[id].parts[0];
    const auto* input = as<term::Input>(terms_[id]);
    if (input != nullptr && input->role >= Role::Print) return {{input->role, arguments}};
  }
  return std::nullopt;
}

// Whether evaluating the term runs code that the user wrote.
bool Terms::runs_code(TermId id) const {
  if (const auto* opaque = as<term::Opaque>(terms_[id])) {
    return !is<resolved::Lambda>(*opaque->expr);
  }
  return is<term::Call>(terms_[id]) && !primitive_call(id);
}

bool Terms::can_fail(TermId id) const {
  return runs_code(id) || primitive_call(id) == PrimitiveCall{Role::Comparison, 2};
}

bool Terms::can_print(TermId id) const {
  return runs_code(id) || primitive_call(id) == PrimitiveCall{Role::Print, 1};
}

}  // namespace matchsmith::core::optimized
