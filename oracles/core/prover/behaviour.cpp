#include "oracles/core/prover/behaviour.hpp"

#include <algorithm>
#include <map>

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
         left.argument == right.argument;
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

// Whether the target's calls are the source's, in order, less some made in guards.
Term keeps_calls(Terms& terms, const std::vector<Slot>& source, const std::vector<Slot>& target) {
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
      const Term accounted = terms.either(paired, terms.both(can_skip, kept[j]));
      next[j] = terms.choose(target[j].is_used, accounted, next[j + 1]);
    }
    kept = std::move(next);
  }
  return kept.front();
}

// Whether the terms are one, or could be once a choice in either is made.
bool look_alike(const Terms& terms, Term left, Term right, std::size_t depth = 4) {
  const Node& one = terms[left];
  const Node& other = terms[right];
  if (left == right || depth == 0 || one.op == Op::Choose || other.op == Op::Choose) return true;
  return one.op == other.op && one.tag == other.tag && one.number == other.number &&
         std::ranges::equal(one.operands, other.operands, [&](Term first, Term second) {
           return look_alike(terms, first, second, depth - 1);
         });
}

// Implies `keeps_calls`, and is far smaller for long sequences: each call of the target is paired
// with the next one of the source that looks like it and is the same.
Term keeps_calls_greedily(Terms& terms, const std::vector<Call>& source, std::vector<Call> target) {
  std::ranges::stable_sort(target, {}, &Call::slot);
  std::vector<Term> is_paired(source.size(), no);
  Term all = yes;
  Term next_slot = terms.number(0);
  std::size_t next_slot_bound = 0;
  for (const Call& call : target) {
    terms.spend(source.size() / 16);
    const Term earliest = next_slot;
    const std::size_t earliest_bound = next_slot_bound;
    Term is_waiting = call.reach;
    for (std::size_t i = 0; i < source.size(); ++i) {
      const Call& made = source[i];
      if (!look_alike(terms, made.function, call.function) ||
          !look_alike(terms, made.argument, call.argument)) {
        continue;
      }
      const auto slot = static_cast<std::int64_t>(made.slot);
      Term fits = terms.both(made.reach, terms.equal(made.function, call.function));
      fits = terms.both(fits, terms.equal(made.argument, call.argument));
      if (made.slot < earliest_bound)
        fits = terms.both(fits, terms.at_most(earliest, terms.number(slot)));
      const Term pairs = terms.both(is_waiting, fits);
      is_paired[i] = terms.either(is_paired[i], pairs);
      is_waiting = terms.both(is_waiting, terms.negate(fits));
      next_slot = terms.choose(pairs, terms.number(slot + 1), next_slot);
      next_slot_bound = std::max(next_slot_bound, made.slot + 1);
    }
    all = terms.both(all, terms.negate(is_waiting));
  }
  for (std::size_t i = 0; i < source.size(); ++i) {
    if (!source[i].is_in_guard) all = terms.both(all, terms.implies(source[i].reach, is_paired[i]));
  }
  return all;
}

Term keeps_output(Terms& terms, const Behaviour& source, const Behaviour& target) {
  constexpr std::size_t max_slot_pairs = 1'600;
  const std::vector<Slot> expected = slots_of(terms, source.calls);
  const std::vector<Slot> actual = slots_of(terms, target.calls);
  if (std::ranges::equal(expected, actual, is_same_call)) return yes;
  return expected.size() * actual.size() <= max_slot_pairs
             ? keeps_calls(terms, expected, actual)
             : keeps_calls_greedily(terms, source.calls, target.calls);
}

// One call for all those of a `val` that share a slot, as the calls in the arms of a decision do.
std::vector<UnfoldedCall> merged_by_slot(Terms& terms, const std::vector<UnfoldedCall>& calls) {
  std::vector<UnfoldedCall> merged;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> places;
  for (const UnfoldedCall& call : calls) {
    const auto [place, added] = places.try_emplace({call.definition, call.slot}, merged.size());
    if (added) {
      merged.push_back(call);
      continue;
    }
    UnfoldedCall& all = merged[place->second];
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      all.arguments[i] = terms.choose(call.reach, call.arguments[i], all.arguments[i]);
    }
    all.reach = terms.either(all.reach, call.reach);
  }
  return merged;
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

  differs = terms.either(differs, terms.negate(keeps_output(terms, source, target)));
  departure.in_output = terms.both(counts, differs);

  const std::vector<UnfoldedCall> allowed = merged_by_slot(terms, source.unfolded);
  for (const UnfoldedCall& call : merged_by_slot(terms, target.unfolded)) {
    const Term is_extra = terms.negate(is_among(terms, call, allowed));
    differs = terms.either(differs, terms.both(call.reach, is_extra));
  }
  departure.in_any_way = terms.both(counts, differs);
  return departure;
}

}  // namespace matchsmith::core::oracles::smt
