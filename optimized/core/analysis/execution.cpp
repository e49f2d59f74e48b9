#include "optimized/core/analysis/execution.hpp"

#include <algorithm>
#include <utility>

#include "optimized/core/analysis/overlap_index.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized::analysis {

Execution::Execution(const Plan& plan, Terms& terms, ExecutionMode mode)
    : plan_(plan), terms_(terms), mode_(mode), slots_(plan.last_read.size()) {
  // If nothing after a fork depends on its side, retrying can change only errors and calls.
  if (!plan.can_backtrack && !plan.has_comparisons && !mode.inner_failure_errs &&
      mode.playback == nullptr) {
    mode_.choice = ChoiceReading::Commit;
  }
  execute(plan.steps, nullptr);
}

Term Execution::read(const Source& source) {
  if (const auto* slot = std::get_if<Slot>(&source)) return slots_[static_cast<std::size_t>(*slot)];
  const Term term = std::get<Term>(source);
  return mode_.playback != nullptr ? mode_.playback->model.value(term) : term;
}

std::vector<Term> Execution::read(const std::vector<Source>& sources) {
  std::vector<Term> values;
  values.reserve(sources.size());
  for (const Source& source : sources) values.push_back(read(source));
  return values;
}

Execution::Outcome Execution::write(Slot slot, Term term) {
  slots_[static_cast<std::size_t>(slot)] = term;
  if (is_read_after(slot, 0)) written_.emplace_back(slot, term);
  return {always};
}

Execution::PassageId Execution::execute(std::span<const Step> steps, const Resumption* then) {
  ensure_stack();
  const std::size_t written_before = written_.size();
  Passage passage;
  const auto is_alive = [&] {
    return passage.parts.empty() || passage.parts.back().succeeds != never;
  };
  for (; !steps.empty() && is_alive(); steps = steps.subspan(1)) {
    terms_.budget().spend(4);
    const auto* fork = std::get_if<Fork>(&steps.front().form);
    if (fork != nullptr && mode_.choice == ChoiceReading::Retry) {
      const Resumption after{fork, steps.subspan(1), std::exchange(then, nullptr)};
      passage.parts.push_back(branch(*fork, &after, passage));
      break;
    }
    passage.parts.push_back(perform(steps.front(), passage));
  }
  if (then != nullptr && is_alive()) {
    const PassageId rest = resume(*then);
    passage.forks.emplace_back(passage.parts.size(), std::vector<Turn>{{always, rest, {}}});
    passage.parts.push_back(outcome_of(rest));
  }
  written_.resize(written_before);

  std::vector<Formula> conditions(passage.parts.size());
  Formula errs = never;
  for (std::size_t i = conditions.size(); i-- > 0;) {
    const Outcome& part = passage.parts[i];
    conditions[i] = part.succeeds;
    const bool adds_none = errs == never || errs == part.errs;
    errs = adds_none ? part.errs : terms_.any({part.errs, terms_.all({part.succeeds, errs})});
  }
  passage.outcome = {terms_.all(std::move(conditions)), errs};
  terms_.budget().spend(40);
  passages_.push_back(std::move(passage));
  return PassageId{passages_.size() - 1};
}

// What follows a fork is executed once for each set of values that it reads, not for each way
// there.
Execution::PassageId Execution::resume(const Resumption& resumption) {
  terms_.budget().spend(written_.size());
  std::pair<const Fork*, Written> key{resumption.fork, {}};
  std::ranges::copy_if(written_, std::back_inserter(key.second), [&](const auto& entry) {
    return is_read_after(entry.first, resumption.fork->end);
  });
  std::ranges::sort(key.second);
  if (const auto known = resumed_.find(key); known != resumed_.end()) return known->second;
  const PassageId rest = execute(resumption.rest, resumption.outer);
  resumed_.emplace(std::move(key), rest);
  return rest;
}

Execution::Outcome Execution::perform(const Step& step, Passage& passage) {
  return visit_cases(
      step.form, [](const Reject&) { return Outcome{never}; },
      [&](const TestHead& test) { return Outcome{terms_.has_head(read(test.value), test.heads)}; },
      [&](const TestEqual& test) {
        const Term left = read(test.left);
        return Outcome{terms_.equal(left, read(test.right))};
      },
      [&](const TestOrder& test) { return compare(test); },
      [&](const Select& it) {
        return write(it.result, terms_.field(read(it.parent), it.head, it.index));
      },
      [&](const Assemble& it) { return write(it.result, terms_.build(it.head, read(it.fields))); },
      [&](const Invoke& call) { return invoke(call); },
      [&](const Bind& bind) {
        passage.bindings.emplace_back(bind.name, read(bind.value));
        return write(bind.name, passage.bindings.back().second);
      },
      [&](const Unless& unless) {
        const Outcome inner = outcome_of(execute(unless.steps, nullptr));
        return Outcome{rejects(inner), inner.errs};
      },
      [&](const Fork& fork) { return branch(fork, nullptr, passage); });
}

Execution::Outcome Execution::compare(const TestOrder& test) {
  const Term low = read(test.low);
  const Term high = read(test.high);
  const auto both = [&](Sort sort) {
    const Heads axis = Heads::every(sort);
    return terms_.all({terms_.has_head(low, axis), terms_.has_head(high, axis)});
  };
  const Formula comparable = terms_.any({both(Sort::Integer), both(Sort::Character)});
  return {terms_.all({comparable, test.strict ? terms_.less(low, high) : !terms_.less(high, low)}),
          !comparable};
}

Execution::Outcome Execution::invoke(const Invoke& invoke) {
  const Opaque& opaque = invoke.opaque;
  Call call{opaque.callee, read(invoke.arguments), opaque.may_fail};
  Formula fails = never;
  if (Playback* playback = mode_.playback) {
    const std::optional<Term> result = playback->model.answer(call, opaque.domain);
    if (playback->made.insert(call).second) {
      playback->evaluations.push_back({opaque.expr, call.arguments, result});
    }
    if (result) return write(invoke.result, *result);
    fails = always;
  } else {
    const Term result = terms_.call(std::move(call), opaque.domain);
    write(invoke.result, result);
    fails = terms_.fails(result);
  }
  return {!fails, mode_.inner_failure_errs && !invoke.is_whole_guard ? fails : never};
}

// After a side that is the first to succeed if `wins` holds.
void Execution::merge_names(const Fork& fork, Formula wins, std::map<Slot, Term>& merged) {
  for (const Slot name : fork.names) {
    if (!is_read_after(name, fork.end)) continue;
    const Term value = read(name);
    Term& known = merged.try_emplace(name, value).first->second;
    known = terms_.conditional(wins, value, known);
  }
}

Execution::Outcome Execution::branch(const Fork& fork, const Resumption* then, Passage& passage) {
  OverlapIndex stopping(terms_);
  std::vector<Turn> turns;
  std::vector<Formula> successes;
  std::vector<Formula> errors;
  std::map<Slot, Term> merged;
  for (const Side& side : fork.sides) {
    const PassageId id = execute(side.steps, then);
    const Outcome outcome = outcome_of(id);
    const Formula stops = !rejects(outcome);
    std::vector<Formula> passed;
    bool rival_errs = false;
    for (const std::size_t rival : stopping.candidates(stops)) {
      passed.push_back(rejects(outcome_of(turns[rival].passage)));
      rival_errs = rival_errs || outcome_of(turns[rival].passage).errs != never;
    }
    contested_ = contested_ || !passed.empty() || stops == always;
    stopping.add(stops, turns.size());
    // Right only where this side stops, which is all that matters.
    const Formula tried = terms_.all(std::move(passed));
    turns.push_back({tried, id, side.alternative});
    successes.push_back(rival_errs ? terms_.all({tried, outcome.succeeds}) : outcome.succeeds);
    errors.push_back(terms_.all({tried, outcome.errs}));
    if (then == nullptr && !fork.names.empty() && outcome.succeeds != never) {
      merge_names(fork, terms_.all({tried, outcome.succeeds}), merged);
    }
    if (stops == always) break;
  }
  for (const auto& [name, value] : merged) write(name, value);
  passage.forks.emplace_back(passage.parts.size(), std::move(turns));
  return {terms_.any(std::move(successes)), terms_.any(std::move(errors))};
}

// A turn is on the way that succeeds if its own passage does, and so do the other parts here.
// Leaving out the fork's own formula keeps each of many alternatives small.
void Execution::pass_on(const Passage& passage, Formula entered,
                        std::vector<std::vector<Formula>>& entries,
                        std::vector<std::vector<Formula>>& by_alternative) {
  if (passage.forks.empty()) return;
  std::vector<Formula> after(passage.parts.size(), always);
  for (std::size_t i = after.size() - 1; i > passage.forks.front().first; --i) {
    after[i - 1] = terms_.all({passage.parts[i].succeeds, after[i]});
  }
  Formula before = entered;
  std::size_t next = 0;
  for (const auto& [index, turns] : passage.forks) {
    for (; next < index; ++next) before = terms_.all({before, passage.parts[next].succeeds});
    for (const Turn& turn : turns) {
      const Formula entry = terms_.all({before, turn.tried, after[index]});
      entries[static_cast<std::size_t>(turn.passage)].push_back(entry);
      if (!turn.alternative) continue;
      by_alternative[*turn.alternative].push_back(
          terms_.all({entry, outcome_of(turn.passage).succeeds}));
    }
  }
}

Execution::Ways Execution::ways() {
  Ways ways;
  std::vector<std::vector<Formula>> entries(passages_.size());
  std::vector<std::vector<Formula>> by_alternative(plan_.alternatives.size());
  entries.back().push_back(always);
  for (std::size_t id = passages_.size(); id-- > 0;) {
    const Passage& passage = passages_[id];
    const Formula entered = terms_.any(std::move(entries[id]));
    const Formula passed = terms_.all({entered, passage.outcome.succeeds});
    if (passed == never) continue;
    for (const auto& [name, value] : passage.bindings) {
      Term& known = ways.bindings.try_emplace(name, value).first->second;
      known = terms_.conditional(passed, value, known);
    }
    pass_on(passage, entered, entries, by_alternative);
  }
  for (auto& each : by_alternative) ways.by_alternative.push_back(terms_.any(std::move(each)));
  return ways;
}

}  // namespace matchsmith::core::optimized::analysis
