#include "optimized/core/chooser.hpp"

#include <bit>

namespace matchsmith::core::optimized {
namespace {

// Looking no further than this keeps the cost of a choice constant.
constexpr std::size_t checks_in_view = 16;
constexpr std::size_t rows_in_view = 64;

// These never prefer a location that the first row does not ask about.
bool favours_first_row(Criterion criterion) {
  return criterion == Criterion::FirstRow || criterion == Criterion::NeededPrefix ||
         criterion == Criterion::ConstructorPrefix;
}

bool is_within(const Terms& terms, TermId location, TermId whole) {
  while (location != whole && is<term::Field>(terms[location])) location = terms[location].parts[0];
  return location == whole;
}

}  // namespace

// Adds the row's needs in order, as far as only one way leads on.
void Chooser::look_at(GraphId row) {
  const Graphs& graphs = workspace_.graphs;
  const std::size_t most = needs_.size() + checks_in_view;
  bool forks = false;
  // Under `keep_calls` a row may end in a call, after which it is rejected either way.
  while (!forks && needs_.size() < most && row != Graphs::rejected && !graphs.facts(row).accepts) {
    if (const auto* assignment = as<graph::Assign>(graphs[row])) {
      row = assignment->next;
      continue;
    }
    const auto* link = as<graph::Check>(graphs[row]);
    GraphId onward = Graphs::rejected;
    const auto lead_to = [&](GraphId next) {
      if (onward == Graphs::rejected) onward = next;
      forks = forks || (next != Graphs::rejected && next != onward);
    };
    for (const TermId subject = link->subject;
         link != nullptr && link->subject == subject && needs_.size() < most;
         link = as<graph::Check>(graphs[row])) {
      needs_.push_back({subject, link->head});
      lead_to(link->yes);
      row = link->no;
    }
    lead_to(row);
    row = onward;
  }
  view_.push_back({needs_.size(), !forks && graphs.facts(row).accepts});
}

std::span<const Chooser::Need> Chooser::needs_of(std::size_t row) const {
  const std::size_t begin = row == 0 ? 0 : view_[row - 1].end;
  return std::span(needs_).subspan(begin, view_[row].end - begin);
}

// Makes candidates of the row's locations that do not wait for an earlier need of its own.
void Chooser::nominate(std::size_t row) {
  const Terms& terms = workspace_.terms;
  const std::span<const Need> needs = needs_of(row);
  std::array<TermId, checks_in_view> awaited{};
  for (std::size_t i = 0; i < needs.size(); ++i) {
    const TermId subject = needs[i].subject;
    const Term& term = terms[subject];
    const auto waits = [&](TermId it) {
      return std::count(awaited.begin(), awaited.begin() + i, it) > 0;
    };
    const bool is_attempt = is<term::Attempt>(term);
    if (!is_attempt && !is<term::Equality>(term) && candidate_for(subject) == nullptr &&
        !waits(subject) && !(is<term::Field>(term) && waits(term.parts[0]))) {
      marks_[number_of(subject)] = {pass_, candidates_.size()};
      candidates_.push_back({subject});
    }
    awaited.at(i) = is_attempt ? term.parts[0] : subject;
  }
}

Chooser::Candidate* Chooser::candidate_for(TermId subject) {
  const Mark& mark = marks_[number_of(subject)];
  return mark.pass == pass_ ? &candidates_[mark.candidate] : nullptr;
}

TermId Chooser::choose(RowsId rows, std::span<const Criterion> criteria) {
  needs_.clear();
  view_.clear();
  candidates_.clear();
  marks_.resize(workspace_.terms.size());
  ++pass_;
  look_at(lists_[rows].first);
  nominate(0);
  if (candidates_.empty()) return needs_.front().subject;
  const bool is_first_only = favours_first_row(criteria.front());
  if (is_first_only && candidates_.size() == 1) return candidates_.front().subject;
  for (RowsId rest = lists_[rows].rest; rest != RowLists::none && view_.size() < rows_in_view;
       rest = lists_[rest].rest) {
    look_at(lists_[rest].first);
    if (!is_first_only) nominate(view_.size() - 1);
  }
  workspace_.context.budget.spend(needs_.size());
  for (std::size_t row = 0; row < view_.size(); ++row) {
    for (const Need& need : needs_of(row)) {
      if (Candidate* it = candidate_for(need.subject)) it->asking |= RowSet{1} << row;
    }
  }
  for (const Criterion criterion : criteria) {
    if (candidates_.size() == 1) break;
    for (Candidate& it : candidates_) it.score = score(criterion, it, rows);
    keep_best();
  }
  return candidates_.front().subject;
}

void Chooser::keep_best() {
  const std::int64_t best = std::ranges::max(candidates_, {}, &Candidate::score).score;
  std::erase_if(candidates_, [&](const Candidate& it) { return it.score < best; });
}

std::int64_t Chooser::score(Criterion criterion, const Candidate& candidate, RowsId rows) {
  switch (criterion) {
    case Criterion::FirstRow: return static_cast<std::int64_t>(candidate.asking & 1U);
    case Criterion::SmallDefault: return std::popcount(candidate.asking);
    case Criterion::ConstructorPrefix: return std::countr_one(candidate.asking);
    case Criterion::Needed: return std::popcount(needing(candidate));
    case Criterion::NeededPrefix: return std::countr_one(needing(candidate));
    case Criterion::SmallBranching: {
      const bool has_default = std::popcount(candidate.asking) < std::ssize(view_);
      return -std::ssize(heads_of(candidate.subject)) - (has_default ? 1 : 0);
    }
    case Criterion::Arity: {
      std::size_t arity = 0;
      for (const HeadId head : heads_of(candidate.subject)) {
        arity += workspace_.context.heads.arity(head);
      }
      return -static_cast<std::int64_t>(arity);
    }
    case Criterion::LeafEdge:
      return sum_over_children(rows, candidate.subject, [&](RowsId child) {
        return workspace_.graphs.facts(lists_[child].first).accepts ? 1 : 0;
      });
    case Criterion::Rows: break;
  }
  return -sum_over_children(rows, candidate.subject,
                            [&](RowsId child) { return lists_.length(child); });
}

std::span<const HeadId> Chooser::heads_of(TermId subject) {
  heads_.clear();
  for (const Need& need : needs_) {
    if (need.subject == subject && std::ranges::find(heads_, need.head) == heads_.end()) {
      heads_.push_back(need.head);
    }
  }
  return heads_;
}

// A row needs a location that it asks about, or without which an earlier row would hide it.
Chooser::RowSet Chooser::needing(const Candidate& candidate) const {
  workspace_.context.budget.spend(view_.size() * needs_.size());
  RowSet rows = candidate.asking;
  for (std::size_t later = 1; later < view_.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later && (rows >> later & 1U) == 0; ++earlier) {
      if (hides(earlier, later, candidate.subject)) rows |= RowSet{1} << later;
    }
  }
  return rows;
}

bool Chooser::hides(std::size_t earlier, std::size_t later, TermId ignored) const {
  const auto is_met = [&](const Need& need) {
    return is_within(workspace_.terms, need.subject, ignored) ||
           std::ranges::any_of(needs_of(later), [&](const Need& other) {
             return other.subject == need.subject &&
                    workspace_.context.heads.covers(need.head, other.head);
           });
  };
  return view_[earlier].is_whole && std::ranges::all_of(needs_of(earlier), is_met);
}

std::int64_t Chooser::sum_over_children(RowsId rows, TermId subject,
                                        const std::function<std::int64_t(RowsId)>& measure) {
  const Split split = lists_.split(rows, subject);
  std::int64_t sum = measure(split.otherwise);
  for (const Split::Arm& arm : split.arms) sum += measure(arm.rows);
  return sum;
}

// A location has a value unless its parent's test or its own call is still to come.
std::vector<TermId> Chooser::options(RowsId rows) {
  const Terms& terms = workspace_.terms;
  std::vector<GraphId> all;
  for (; rows != RowLists::none; rows = lists_[rows].rest) all.push_back(lists_[rows].first);
  std::vector<TermId> asked;
  for (const graph::Check* it : workspace_.graphs.checks_of(all)) asked.push_back(it->subject);
  std::unordered_set<TermId> awaited;
  for (const TermId subject : asked) {
    if (is<term::Attempt>(terms[subject])) awaited.insert(terms[subject].parts[0]);
  }
  const std::unordered_set<TermId> untested(asked.begin(), asked.end());
  std::vector<TermId> found{asked.front()};
  for (const TermId subject : asked) {
    const Term& term = terms[subject];
    const bool has_value = !is<term::Attempt>(term) && !is<term::Equality>(term) &&
                           !awaited.contains(subject) &&
                           !(is<term::Field>(term) && untested.contains(term.parts[0]));
    if (has_value && std::ranges::count(found, subject) == 0) found.push_back(subject);
  }
  return found;
}

}  // namespace matchsmith::core::optimized
