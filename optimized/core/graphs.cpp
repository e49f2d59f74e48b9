#include "optimized/core/graphs.hpp"

#include "syntax/visit.hpp"

namespace matchsmith::core::optimized {

using graph::Accept;
using graph::Assign;
using graph::Check;
using graph::Reject;

Graphs::Graphs(Context& context, Terms& terms) : context_(context), terms_(terms) {
  intern({Reject{0}});
}

GraphId Graphs::intern(const Graph& graph) {
  const Hash hash = visit_cases(
      graph.form, [](const Check& it) { return Hash(it.subject, it.head, it.yes, it.no); },
      [](const Assign& it) { return Hash(it.slot, it.value, it.next); },
      [](const Accept& it) { return Hash(it.row, it.body); },
      [](const Reject& it) { return Hash(it.level); });
  const auto [id, is_new] = graphs_.intern(graph, hash);
  if (!is_new) return id;
  context_.budget.spend(steps_per_item);
  GraphFacts facts;
  visit_cases(
      graph.form,
      [&](const Check& it) {
        const GraphFacts& yes = facts_[it.yes];
        const GraphFacts& no = facts_[it.no];
        const std::uint32_t phi = terms_.facts(it.subject).last_phi;
        facts = {{it.subject, it.subject},
                 std::max({phi, yes.last_phi, no.last_phi}),
                 std::max({phi, yes.last_checked_phi, no.last_checked_phi}),
                 std::max(yes.last_level, no.last_level)};
        facts.subjects.add(yes.subjects);
        facts.subjects.add(no.subjects);
      },
      [&](const Assign& it) {
        facts = facts_[it.next];
        facts.last_phi = std::max(facts.last_phi, terms_.facts(it.value).last_phi);
      },
      [&](const Accept&) { facts.accepts = true; },
      [&](const Reject& it) { facts.last_level = it.level; });
  visits_.add({});
  return facts_.add(facts);
}

GraphId Graphs::check(TermId subject, HeadId head, GraphId yes, GraphId no) {
  const Term& term = terms_[subject];
  if (const auto* known = as<term::Known>(term)) {
    return context_.heads.covers(head, known->head) ? yes : no;
  }
  const Interval* interval = context_.heads.interval(head);
  if (interval != nullptr && interval->low > interval->high) return no;
  if (is<term::Attempt>(term) && !terms_.can_fail(term.parts[0])) no = rejected;
  const bool is_kept = is<term::Attempt>(term) && context_.options.keep_calls;
  return yes == no && !is_kept ? yes : intern({Check{subject, head, yes, no}});
}

// Comparing with a known value is a test of the form, then of the fields from left to right.
GraphId Graphs::equal(TermId left, TermId right, GraphId yes, GraphId no) {
  ensure_stack();
  context_.budget.spend();
  if (!is<term::Known>(terms_[right])) std::swap(left, right);
  const Term& other = terms_[right];
  const auto* known = as<term::Known>(other);
  if (known == nullptr) {
    const TermId both =
        terms_.make(term::Equality{}, {std::min(left, right), std::max(left, right)});
    return check(both, Heads::truth, yes, no);
  }
  for (auto i = static_cast<std::uint32_t>(other.parts.size()); i-- > 0;) {
    yes = equal(terms_.make(term::Field{i}, {left}), other.parts[i], yes, no);
  }
  return check(left, known->head, yes, no);
}

GraphId Graphs::assign(TermId slot, TermId value, GraphId next) {
  return is<Reject>(graphs_[next]) ? next : intern({Assign{slot, value, next}});
}

template <class Rewrite>
GraphId Graphs::once(GraphId id, const Rewrite& rewrite) {
  if (visits_[id].pass == pass_) return visits_[id].result;
  ensure_stack();
  context_.budget.spend(2);
  const GraphId result = rewrite();
  visits_[id] = {pass_, result};
  return result;
}

template <class Rewrite>
GraphId Graphs::with_successors(GraphId id, const Rewrite& rewrite) {
  return visit_cases(
      graphs_[id].form,
      [&](const Check& it) {
        const GraphId yes = rewrite(it.yes);
        const GraphId no = rewrite(it.no);
        return yes == it.yes && no == it.no ? id : check(it.subject, it.head, yes, no);
      },
      [&](const Assign& it) { return assign(it.slot, it.value, rewrite(it.next)); },
      [&](const OneOf<Accept, Reject> auto&) { return id; });
}

GraphId Graphs::assume(GraphId id, const Fact& fact) {
  ++pass_;
  return assuming(id, fact);
}

GraphId Graphs::assuming(GraphId id, const Fact& fact) {
  if (!facts_[id].subjects.may_hold(fact.subject)) return id;
  return once(id, [&] {
    const auto* asked = as<Check>(graphs_[id]);
    if (asked == nullptr || asked->subject != fact.subject) {
      return with_successors(id, [&](GraphId next) { return assuming(next, fact); });
    }
    const bool holds = fact.head && context_.heads.covers(asked->head, *fact.head);
    return assuming(holds ? asked->yes : asked->no, fact);
  });
}

GraphId Graphs::substitute(GraphId id, Substitution& substitution) {
  ++pass_;
  return substituting(id, substitution);
}

GraphId Graphs::substituting(GraphId id, Substitution& substitution) {
  if (facts_[id].last_phi < substitution.first_phi) return id;
  const auto value = [&](TermId term) { return terms_.substitute(term, substitution); };
  return once(id, [&] {
    if (const auto* assignment = as<Assign>(graphs_[id])) {
      const GraphId next = substituting(assignment->next, substitution);
      return assign(assignment->slot, value(assignment->value), next);
    }
    const auto& asked = std::get<Check>(graphs_[id].form);
    const GraphId yes = substituting(asked.yes, substitution);
    const GraphId no = substituting(asked.no, substitution);
    const TermId subject = value(asked.subject);
    const Term& term = terms_[subject];
    return is<term::Equality>(term) ? equal(term.parts[0], term.parts[1], yes, no)
                                    : check(subject, asked.head, yes, no);
  });
}

GraphId Graphs::plug(GraphId id, std::uint32_t level, GraphId replacement) {
  ++pass_;
  return plugging(id, level, replacement);
}

GraphId Graphs::plugging(GraphId id, std::uint32_t level, GraphId replacement) {
  if (facts_[id].last_level < level) return id;
  if (is<Reject>(graphs_[id])) return replacement;
  return once(id, [&] {
    return with_successors(id, [&](GraphId next) { return plugging(next, level, replacement); });
  });
}

std::vector<const Check*> Graphs::checks_of(std::span<const GraphId> rows) {
  ++pass_;
  std::vector<const Check*> checks;
  for (std::vector<GraphId> pending(rows.rbegin(), rows.rend()); !pending.empty();) {
    const GraphId id = pending.back();
    pending.pop_back();
    if (std::exchange(visits_[id].pass, pass_) == pass_) continue;
    if (const auto* assignment = as<Assign>(graphs_[id])) pending.push_back(assignment->next);
    if (const auto* check = as<Check>(graphs_[id])) {
      checks.push_back(check);
      pending.insert(pending.end(), {check->no, check->yes});
    }
  }
  context_.budget.spend(checks.size());
  return checks;
}

void Graphs::add_questions(GraphId id, TermId subject, std::vector<Question>& questions) {
  if (!facts_[id].subjects.may_hold(subject)) return;
  ++pass_;
  const std::size_t first = questions.size();
  for (const Check* link = as<Check>(graphs_[id]); link != nullptr && link->subject == subject;
       link = as<Check>(graphs_[id])) {
    questions.push_back({link->head, id});
    id = link->no;
  }
  for (std::size_t i = first, links = questions.size(); i < links; ++i) {
    add_inner_questions(as<Check>(graphs_[questions[i].from])->yes, subject, id, questions);
  }
  add_inner_questions(id, subject, id, questions);
}

void Graphs::add_inner_questions(GraphId id, TermId subject, GraphId from,
                                 std::vector<Question>& questions) {
  if (!facts_[id].subjects.may_hold(subject)) return;
  once(id, [&] {
    if (const auto* asked = as<Check>(graphs_[id])) {
      if (asked->subject == subject) questions.push_back({asked->head, from});
      add_inner_questions(asked->yes, subject, from, questions);
      add_inner_questions(asked->no, subject, from, questions);
    } else if (const auto* assignment = as<Assign>(graphs_[id])) {
      add_inner_questions(assignment->next, subject, from, questions);
    }
    return id;
  });
}

}  // namespace matchsmith::core::optimized
