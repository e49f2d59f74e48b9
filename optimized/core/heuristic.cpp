#include "optimized/core/heuristic.hpp"

#include <tuple>

namespace matchsmith::core::optimized {
namespace {

// Looking no further than this keeps the cost of a choice constant.
constexpr std::size_t checks_in_view = 24;
constexpr std::size_t rows_in_view = 24;

struct Need {
  TermId subject;
  HeadId head;
};

// The checks that the row cannot accept without, in order. It stops where two ways lead on.
void find_needs(const Graphs& graphs, GraphId row, std::vector<Need>& needs) {
  needs.clear();
  for (std::size_t steps = 0; steps < checks_in_view; ++steps) {
    if (const auto* assignment = as<graph::Assign>(graphs[row])) {
      row = assignment->next;
      continue;
    }
    const auto* link = as<graph::Check>(graphs[row]);
    if (link == nullptr) return;
    const TermId subject = link->subject;
    GraphId onward = Graphs::rejected;
    bool forks = false;
    const auto lead_to = [&](GraphId next) {
      if (onward == Graphs::rejected) onward = next;
      forks = forks || (next != Graphs::rejected && next != onward);
    };
    for (; link != nullptr && link->subject == subject; link = as<graph::Check>(graphs[row])) {
      if (needs.size() == checks_in_view) return;
      needs.push_back({subject, link->head});
      lead_to(link->yes);
      row = link->no;
    }
    lead_to(row);
    if (forks) return;
    row = onward;
  }
}

struct Candidate {
  TermId subject;
  std::size_t prefix = 0;
  std::vector<HeadId> heads;
  std::size_t arity = 0;
};

// The locations among the needs that do not wait for an earlier one.
std::vector<Candidate> find_candidates(const Terms& terms, const std::vector<Need>& needs) {
  std::vector<Candidate> candidates;
  std::vector<TermId> earlier;
  for (const Need& need : needs) {
    const Term& term = terms[need.subject];
    const auto is_earlier = [&](TermId it) { return std::ranges::count(earlier, it) > 0; };
    const bool is_attempt = is<term::Attempt>(term);
    if (!is_attempt && !is<term::Equality>(term) && !is_earlier(need.subject) &&
        !(is<term::Field>(term) && is_earlier(term.parts[0]))) {
      candidates.push_back({need.subject});
    }
    earlier.push_back(is_attempt ? term.parts[0] : need.subject);
  }
  return candidates;
}

// Counts one more row for the candidate, if the row needs it.
bool extend(Candidate& candidate, const std::vector<Need>& needs, const Heads& heads) {
  bool is_needed = false;
  for (const Need& need : needs) {
    if (need.subject != candidate.subject) continue;
    is_needed = true;
    if (std::ranges::count(candidate.heads, need.head) > 0) continue;
    candidate.heads.push_back(need.head);
    candidate.arity += heads.arity(need.head);
  }
  if (is_needed) ++candidate.prefix;
  return is_needed;
}

}  // namespace

TermId choose_subject(const Workspace& workspace, const RowLists& lists, RowsId rows) {
  std::vector<Need> needs;
  needs.reserve(checks_in_view);
  find_needs(workspace.graphs, lists[rows].first, needs);
  std::vector<Candidate> candidates = find_candidates(workspace.terms, needs);
  if (candidates.empty()) return needs.front().subject;
  for (std::size_t row = 0; row < rows_in_view && candidates.size() > 1; ++row) {
    workspace.context.budget.spend(needs.size());
    bool is_extended = false;
    for (Candidate& it : candidates) {
      is_extended = extend(it, needs, workspace.context.heads) || is_extended;
    }
    if (!is_extended) break;
    std::erase_if(candidates, [&](const Candidate& it) { return it.prefix <= row; });
    rows = lists[rows].rest;
    find_needs(workspace.graphs, lists[rows].first, needs);
  }
  const auto cost = [](const Candidate& it) { return std::tuple(it.heads.size(), it.arity); };
  return std::ranges::min_element(candidates, {}, cost)->subject;
}

}  // namespace matchsmith::core::optimized
