// Under retry, steps that give a phi are always wired to reject to the leaf of the current level.
// A choice then finds the rejections that must resume it by looking for that leaf.
#include "optimized/core/wiring.hpp"

#include "syntax/visit.hpp"

namespace matchsmith::core::optimized {

GraphId Wiring::row(const Steps& steps, graph::Accept accept) {
  retries_ = workspace_.context.options.choice == ChoiceReading::Retry && checks_phi(steps);
  return wire(steps, graphs_.leaf({accept}), Graphs::rejected);
}

bool Wiring::checks_phi(const Steps& steps) {
  ensure_stack();
  const auto has_phi = [&](TermId term) { return workspace_.terms.facts(term).last_phi > 0; };
  return std::ranges::any_of(steps.list, [&](const Step& each) {
    return visit_cases(
        each.form, [&](const step::Check& it) { return has_phi(it.subject); },
        [&](const step::Equal& it) { return has_phi(it.left) || has_phi(it.right); },
        [](const step::Assign&) { return false; },
        [&](const step::Either& it) { return checks_phi(it.left) || checks_phi(it.right); },
        [&](const step::Unless& it) { return checks_phi(it.steps); });
  });
}

GraphId Wiring::wire(const Steps& steps, GraphId yes, GraphId no) {
  ensure_stack();
  for (auto each = steps.list.rbegin(); each != steps.list.rend(); ++each) {
    yes = visit_cases(
        each->form,
        [&](const step::Check& it) { return graphs_.check(it.subject, it.head, yes, no); },
        [&](const step::Equal& it) { return graphs_.equal(it.left, it.right, yes, no); },
        [&](const step::Assign& it) { return graphs_.assign(it.slot, it.value, yes); },
        [&](const step::Either& it) { return wire(it, yes, no); },
        [&](const step::Unless& it) { return wire_apart(it.steps, no, yes); });
  }
  return yes;
}

// No rejection in `yes` resumes a choice among the steps.
GraphId Wiring::wire_apart(const Steps& steps, GraphId yes, GraphId no) {
  if (!retries_ || !steps.has_phi) return wire(steps, yes, no);
  const GraphId open = wire(steps, yes, graphs_.leaf({graph::Reject{++level_}}));
  return graphs_.plug(open, level_--, no);
}

GraphId Wiring::wire(const step::Either& either, GraphId yes, GraphId no) {
  const bool has_phi = !either.left_values.empty();
  const auto after = [&](const std::vector<TermId>& values) {
    Substitution substitution{either.first_phi, values, {}};
    return has_phi ? graphs_.substitute(yes, substitution) : yes;
  };
  const GraphId right = wire(either.right, after(either.right_values), no);
  // If nothing later checks what the choice gives, the other side would only be rejected again.
  if (!retries_ || !has_phi || graphs_.facts(yes).last_checked_phi < either.first_phi) {
    return wire_apart(either.left, after(either.left_values), right);
  }
  has_resumed_ = true;
  return graphs_.plug(wire(either.left, after(either.left_values), no), level_, right);
}

}  // namespace matchsmith::core::optimized
