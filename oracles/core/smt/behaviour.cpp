#include "oracles/core/smt/behaviour.hpp"

#include <algorithm>
#include <span>

namespace matchsmith::core::oracles::smt {
namespace {

// The one call, if any, that is made in a slot.
struct Slot {
  Term is_used = no;
  Term function = no;
  Term argument = no;
  Term is_in_guard = no;
};

bool is_same_call(const Slot& left, const Slot& right) {
  return left.is_used == right.is_used && left.function == right.function &&
         left.argument == right.argument && (right.is_in_guard == no || left.is_in_guard == yes);
}

std::vector<Slot> slots_of(Terms& terms, const std::vector<Call>& calls) {
  std::vector<Slot> slots;
  for (const Call& call : calls) {
    slots.resize(std::max(slots.size(), call.slot + 1));
    Slot& slot = slots[call.slot];
    const Term here = slot.is_used == no ? yes : call.reach;
    slot.function = terms.choose(here, call.function, slot.function);
    slot.argument = terms.choose(here, call.argument, slot.argument);
    slot.is_in_guard = terms.choose(here, call.is_in_guard ? yes : no, slot.is_in_guard);
    slot.is_used = terms.either(slot.is_used, call.reach);
  }
  return slots;
}

// Whether the target's calls are the source's, in order, less some made in guards. A call that the
// target itself may leave out cannot stand for one that must be made.
Term keeps_calls(Terms& terms, std::span<const Slot> source, std::span<const Slot> target) {
  if (std::ranges::equal(source, target, is_same_call)) return yes;
  // Pairing identical calls at once may lose a proof, so it is kept for long sequences.
  while (source.size() * target.size() > 2'500 && is_same_call(source.front(), target.front())) {
    source = source.subspan(1);
    target = target.subspan(1);
  }
  // kept[j]: the source's calls after this one account for the target's from j on.
  std::vector<Term> kept(target.size() + 1, yes);
  for (std::size_t j = target.size(); j-- > 0;) {
    kept[j] = terms.both(terms.negate(target[j].is_used), kept[j + 1]);
  }
  for (auto made = source.rbegin(); made != source.rend(); ++made) {
    const Term can_skip = terms.implies(made->is_used, made->is_in_guard);
    std::vector<Term> next(kept.size());
    next.back() = terms.both(can_skip, kept.back());
    for (std::size_t j = target.size(); j-- > 0;) {
      Term paired = terms.both(made->is_used, kept[j + 1]);
      paired = terms.both(paired, terms.equal(made->function, target[j].function));
      paired = terms.both(paired, terms.equal(made->argument, target[j].argument));
      paired = terms.both(paired, terms.implies(target[j].is_in_guard, made->is_in_guard));
      const Term accounted = terms.either(paired, terms.both(can_skip, kept[j]));
      next[j] = terms.choose(target[j].is_used, accounted, next[j + 1]);
    }
    kept = std::move(next);
  }
  return kept.front();
}

Term is_among(Terms& terms, const UnfoldedCall& call, const std::vector<UnfoldedCall>& others) {
  Term found = no;
  for (const UnfoldedCall& other : others) {
    terms.spend();
    if (other.definition != call.definition) continue;
    if (other.reach == call.reach && other.arguments == call.arguments) return yes;
    Term same = other.reach;
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      same = terms.both(same, terms.equal(call.arguments[i], other.arguments[i]));
    }
    found = terms.either(found, same);
  }
  return found;
}

}  // namespace

Departure departure_of(Terms& terms, const Behaviour& source, const Behaviour& target) {
  const Term other_value = terms.negate(terms.equal(source.result.value, target.result.value));
  Term differs = terms.both(source.result.succeeds, other_value);
  differs = terms.either(differs,
                         terms.negate(terms.equal(source.result.succeeds, target.result.succeeds)));
  if (target.errs != source.errs) differs = terms.either(differs, target.errs);
  const Term counts = terms.negate(source.errs);
  Departure departure{terms.both(counts, differs), no, no};

  const std::vector<Slot> expected = slots_of(terms, source.calls);
  differs = terms.either(differs,
                         terms.negate(keeps_calls(terms, expected, slots_of(terms, target.calls))));
  departure.in_output = terms.both(counts, differs);

  for (const UnfoldedCall& call : target.unfolded) {
    const Term is_extra = terms.negate(is_among(terms, call, source.unfolded));
    differs = terms.either(differs, terms.both(call.reach, is_extra));
  }
  departure.in_any_way = terms.both(counts, differs);
  return departure;
}

}  // namespace matchsmith::core::oracles::smt
