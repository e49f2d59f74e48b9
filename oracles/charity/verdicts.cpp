#include "oracles/charity/verdicts.hpp"

#include "oracles/runner/regions.hpp"
#include "oracles/runner/small.hpp"
#include "syntax/charity/printer.hpp"

namespace matchsmith::charity::oracles {
namespace {

using namespace optimized;

// The example is read as a last command of the same program, so that it has the same names.
void try_example(CaseContext& context, const Diagnostic& error) {
  const auto wrong = [&](const std::string& why) {
    context.disagree(failure_kinds::wrong_diagnostic, std::nullopt,
                     "an example for " + context.describe(error.span),
                     "`" + *error.witness + "` " + why);
  };
  Source text("case", std::string(context.source.text()));
  try {
    const Program program = parse(text, Reach::Prelude, {*error.witness}).program;
    const reference::Translation translation = reference::translate(program);
    reference::infer(program);
    for_each_abstraction(program, [&](const Abstraction& it, Duty) {
      if (it.span != error.span || translation.is_complete.at(it.key())) return;
      std::vector<const Pattern*> sure;
      for (const Abstraction::Row& row : it.rows) {
        const Cases* inner = cases_of(*row.body);
        if (inner == nullptr || translation.is_complete.at(abstraction_of(*inner).key()))
          sure.push_back(row.pattern);
      }
      ++context.report.coverage.evaluations;
      if (std::ranges::count(
              reference::matched_by(program, executables_of(program).back()->term, sure), true) > 0)
        wrong("matches a phrase");
    });
  } catch (const Refusal& refusal) {
    wrong(std::string("is no value: ") + refusal.what());
  }
}

// Follows each path, with what it has learnt.
class PathWalk {
 public:
  explicit PathWalk(const Code& code) : code_(code) {}

  std::string from(NodeId id) {
    ensure_stack();
    budget_.spend(known_.size() + 1);
    const std::vector<NodeId> next = successors(code_.nodes[id]);
    if (next.size() > 1 && std::ranges::count(next, next[0]) == std::ssize(next))
      return "a decision has the same subtree on every side";
    const auto* less = std::get_if<node::Less>(&code_.nodes[id]);
    const auto* choice = std::get_if<node::Switch>(&code_.nodes[id]);
    if (less == nullptr && choice == nullptr) return next.empty() ? "" : from(next[0]);
    const Slot subject = less != nullptr ? less->subject : choice->subject;
    const Interval before = known_.try_emplace(subject, INT64_MIN, INT64_MAX).first->second;
    if (less != nullptr ? less->bound <= before.first || less->bound > before.second
                        : before.first == before.second)
      return "a decision's answer is known on some path";
    std::string why;
    for (std::size_t edge = 0; edge < next.size() && why.empty(); ++edge) {
      if (choice != nullptr &&
          std::ranges::find(next, next[edge]) != next.begin() + static_cast<std::ptrdiff_t>(edge))
        continue;
      known_[subject] = choice != nullptr ? Interval(0, 0)
                        : edge == 0       ? Interval(before.first, less->bound - 1)
                                          : Interval(less->bound, before.second);
      why = from(next[edge]);
    }
    known_[subject] = before;
    return why;
  }

 private:
  using Interval = std::pair<std::int64_t, std::int64_t>;
  const Code& code_;
  std::map<Slot, Interval> known_;
  Budget budget_{50'000'000, "following the paths of a DAG"};
};

}  // namespace

void check_completeness(CaseContext& context) {
  for (const Decision& it : context.code().decisions) {
    const bool is_complete = context.translation().is_complete.at(it.source.key());
    if (it.backtracks && it.may_fail)
      return leave_undecided(context.report, "completeness: a match is too large for a DAG");
    ++context.report.coverage.evaluations;
    if (is_complete != it.may_fail) continue;
    context.disagree(
        failure_kinds::wrong_diagnostic, std::nullopt,
        context.describe(it.source.span) + (is_complete ? " is complete" : " is incomplete"),
        is_complete ? "incomplete" : "complete");
  }
}

void check_witnesses(CaseContext& context) {
  std::set<Span> unreachable;
  for (const Diagnostic& it :
       context.implementation.diagnose(context.program, context.typing, context.code())) {
    if (it.witness) try_example(context, it);
    if (it.kind == "unreachable") unreachable.insert(it.span);
  }
  if (!context.is_complete()) return;
  context.expected();
  const runner::Regions dead(unreachable);
  for_each_abstraction(context.program, [&](const Abstraction& it, Duty) {
    for (const Abstraction::Row& row : it.rows) {
      const bool is_taken = context.journal.taken.contains(row.body);
      if (is_taken && unreachable.contains(row.span))
        context.disagree(failure_kinds::wrong_diagnostic, std::nullopt,
                         "no warning for " + context.describe(row.span) + ", which is taken",
                         "unreachable");
      if (dead.covers(row.span) || row.span.begin >= context.source.file().end) continue;
      ++context.report.coverage.reachable_clauses;
      context.report.coverage.reached_clauses += is_taken ? 1 : 0;
    }
  });
}

std::string redundancy_in(const Decision& decision, const Code& code) {
  return PathWalk(code).from(decision.root);
}

void check_trees(CaseContext& context) {
  for (const Decision& it : context.code().decisions) {
    if (it.backtracks && runner::is_a_small_match(it.source.span))
      return context.disagree(failure_kinds::timeout, std::nullopt,
                              "a DAG for " + context.describe(it.source.span), "backtracking code");
    if (it.backtracks)
      return leave_undecided(context.report, "trees: a match is too large for a DAG");
    const std::string why = redundancy_in(it, context.code());
    if (!why.empty())
      context.disagree(failure_kinds::repeated_test, std::nullopt,
                       "no redundant decision in " + context.describe(it.source.span), why);
  }
}

}  // namespace matchsmith::charity::oracles
