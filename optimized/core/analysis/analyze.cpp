// Each clause becomes a plan, and each plan a formula for the runs that take it. Every kind of
// warning is then one question: is there a run that reaches this clause and meets a formula?
#include "optimized/core/analysis/analyze.hpp"

#include <algorithm>

#include "optimized/core/analysis/exclusions.hpp"
#include "optimized/core/analysis/execution.hpp"
#include "optimized/core/analysis/match_rules.hpp"
#include "optimized/core/analysis/overlap_index.hpp"
#include "optimized/core/analysis/search.hpp"
#include "syntax/core/walk.hpp"

namespace matchsmith::core::optimized {
namespace analysis {
namespace {

// A plan under a reading.
struct Variant {
  const Plan* plan;
  ChoiceReading choice;
};

class DecisionAnalysis {
 public:
  DecisionAnalysis(const Signature& signature, const DecisionSite& site, ChoiceReading choice,
                   Budget& budget, FreeNameCache& cache, std::vector<Warning>& warnings)
      : site_(site),
        choice_(choice),
        warnings_(warnings),
        domains_(signature, *site.decision),
        terms_(signature, &domains_, budget),
        inputs_(signature, domains_, terms_, cache),
        search_(terms_),
        stops_(terms_),
        stopping_(terms_),
        hits_(terms_) {}

  void run() {
    const Expr& decision = *site_.decision;
    const auto* match = as<Match>(decision);
    if (const auto* if_fi = as<IfFi>(decision)) {
      judge(if_fi->branches);
    } else {
      judge(match != nullptr ? *match->scrutinee : *std::get<Case>(decision.form).scrutinee);
    }
    if (match != nullptr && match->fallback) {
      if (!find_run(always)) warn(WarningKind::Unreachable, match->fallback->at.span);
    } else if (!site_.meant_to_fail) {
      if (std::optional<Model> model = search_.find(hits_.negations())) {
        warn(WarningKind::Missing, decision.at.span, witness(*model, {}));
      }
    }
  }

 private:
  void warn(WarningKind kind, Span span, std::optional<Witness> witness = std::nullopt) {
    warnings_.push_back({kind, span, std::nullopt, std::move(witness)});
  }

  // Every plan is made before any is judged, so that each witness has all the outer names.
  void judge(const Expr& scrutinee) {
    const Term value = scrutinee_.emplace(inputs_.scrutinee(scrutinee));
    const std::vector<Clause>& clauses = clauses_of(*site_.decision);
    std::vector<Plan> plans;
    plans.reserve(clauses.size());
    for (const Clause& clause : clauses) {
      plans.push_back(plan_clause(*clause.pattern, value, inputs_));
    }
    for (std::size_t i = 0; i < clauses.size(); ++i) {
      Execution execution(plans[i], terms_, {choice_});
      const bool reachable = judge_reach(clauses[i].at.span, plans[i], execution);
      if (reachable && is<Case>(*site_.decision) && execution.is_contested()) {
        judge_bindings(*clauses[i].pattern, value, plans[i], execution);
      }
      pass(plans[i], execution, reachable);
    }
  }

  void judge(const std::vector<Branch>& branches) {
    std::vector<Plan> plans;
    for (const Branch& branch : branches) {
      std::optional<Plan> plan = plan_branch(branch, inputs_);
      if (!plan) throw std::invalid_argument("the guards of a branch cannot be solved");
      plans.push_back(std::move(*plan));
    }
    for (std::size_t i = 0; i < branches.size(); ++i) {
      Execution execution(plans[i], terms_, {choice_});
      const bool reachable = judge_reach(branches[i].at.span, plans[i], execution);
      if (!judge_readings(branches[i], plans[i])) judge_moves(branches[i], plans[i]);
      pass(plans[i], execution, reachable);
    }
  }

  // From now on, a run is one on which this plan rejects.
  void pass(Plan& plan, Execution& execution, bool reachable) {
    // Apart, since many clauses share one error, which needs no head and so meets every goal.
    if (reachable) exclude(execution.taken());
    exclude(execution.errs());
    hits_.add(plan.has_inner_failure ? !Execution(plan, terms_, {choice_, true}).rejects()
                                     : !execution.rejects());
    if (plan.has_calls) calling_.push_back(std::move(plan));
  }

  void exclude(Formula stops) {
    const Exclusions::Change change = stops_.add(stops);
    for (const std::size_t row : change.dropped) stopping_.remove(stops_[row], row);
    if (change.added) stopping_.add(stops, *change.added);
  }

  std::optional<Model> find_run(Formula goal) {
    std::vector<Formula> goals{goal};
    for (const std::size_t row : stopping_.candidates(goal)) goals.push_back(!stops_[row]);
    return search_.find(std::move(goals));
  }

  Witness witness(Model& model, const std::vector<Variant>& variants) {
    Playback playback{model};
    const auto play = [&](const Plan& plan, ChoiceReading choice) {
      const Execution played(plan, terms_, {choice, false, &playback});
    };
    for (const Plan& plan : calling_) play(plan, choice_);
    for (const Variant& variant : variants) play(*variant.plan, variant.choice);
    const auto source = [&](Term term) { return terms_.source_of(model.value(term)); };
    Witness found;
    if (scrutinee_) found.scrutinee = source(*scrutinee_);
    for (const auto& [name, term] : inputs_.outer_names()) {
      found.names.push_back({name, source(term)});
    }
    for (const auto& [expr, arguments, result] : playback.evaluations) {
      AssumedCall call{ExprPtr(*expr)};
      for (const Term argument : arguments) call.arguments.push_back(source(argument));
      if (result) call.result = source(*result);
      found.calls.push_back(std::move(call));
    }
    return found;
  }

  bool warn_if(Formula goal, WarningKind kind, Span span, const std::vector<Variant>& variants) {
    std::optional<Model> model = find_run(goal);
    if (model) warn(kind, span, witness(*model, variants));
    return model.has_value();
  }

  bool judge_reach(Span span, const Plan& plan, Execution& execution) {
    if (!find_run(execution.taken())) {
      warn(WarningKind::Unreachable, span);
      return false;
    }
    if (plan.alternatives.empty()) return true;
    const std::vector<Formula> ways = execution.ways().by_alternative;
    std::map<std::size_t, std::vector<std::size_t>> by_rank;
    for (std::size_t i = 0; i < ways.size(); ++i) by_rank[plan.alternatives[i].rank].push_back(i);
    std::vector<bool> used(ways.size());
    for (const auto& [rank, group] : by_rank) mark_used(group, ways, used);
    for (std::size_t i = 0; i < ways.size(); ++i) {
      const Alternative& alternative = plan.alternatives[i];
      if (used[i] || (alternative.parent && !used[*alternative.parent])) continue;
      warn(WarningKind::UnreachableAlternative, alternative.span);
    }
    return true;
  }

  // Alternatives of different choices are often taken on one run, so they are asked for together.
  void mark_used(std::span<const std::size_t> group, const std::vector<Formula>& ways,
                 std::vector<bool>& used) {
    std::vector<Formula> together;
    for (const std::size_t alternative : group) together.push_back(ways[alternative]);
    if (find_run(terms_.all(std::move(together)))) {
      for (const std::size_t alternative : group) used[alternative] = true;
    } else if (group.size() > 1) {
      mark_used(group.first(group.size() / 2), ways, used);
      mark_used(group.subspan(group.size() / 2), ways, used);
    }
  }

  // Both are taken, and one of `names` differs between them.
  Formula bind_differently(const std::vector<Name>& names, const Plan& plan, Execution& execution,
                           const Plan& other_plan, Execution& other) {
    const std::map<Slot, Term> values = execution.ways().bindings;
    const std::map<Slot, Term> other_values = other.ways().bindings;
    std::vector<Formula> differences;
    for (const Name& name : names) {
      const auto value = values.find(plan.names.at(name));
      const auto other_value = other_values.find(other_plan.names.at(name));
      if (value == values.end() || other_value == other_values.end()) return never;
      differences.push_back(!terms_.equal(value->second, other_value->second));
    }
    return terms_.all({execution.taken(), other.taken(), terms_.any(std::move(differences))});
  }

  void judge_bindings(const Pattern& pattern, Term value, const Plan& plan, Execution& execution) {
    std::vector<Name> names;
    for (const auto& [name, slot] : plan.names) names.push_back(name);
    for (const Pattern* either : plan.binding_ors) {
      const Plan swapped = plan_clause(pattern, value, inputs_, either);
      Execution other(swapped, terms_, {choice_});
      const Formula changes = terms_.any({bind_differently(names, plan, execution, swapped, other),
                                          terms_.all({execution.taken(), other.rejects()}),
                                          terms_.all({other.taken(), execution.rejects()})});
      // The first part follows from the second, but tells which earlier clauses matter.
      warn_if(terms_.all({terms_.any({execution.taken(), other.taken()}), changes}),
              WarningKind::AmbiguousBinding, either->at.span,
              {{&plan, choice_}, {&swapped, choice_}});
    }
  }

  bool judge_readings(const Branch& branch, const Plan& plan) {
    if (!plan.can_backtrack) return false;
    Execution committed(plan, terms_, {ChoiceReading::Commit});
    const Execution retried(plan, terms_, {ChoiceReading::Retry});
    return warn_if(terms_.all({retried.taken(), committed.rejects()}), WarningKind::OrderDependent,
                   branch.at.span, {{&plan, ChoiceReading::Commit}, {&plan, ChoiceReading::Retry}});
  }

  bool mentions_own_name(const Guard& guard, const Plan& plan) {
    bool found = false;
    for_each_child(guard, [&](const ExprPtr& expr) {
      for (const Name& name : inputs_.free_names(*expr)) found = found || plan.names.contains(name);
    });
    return found;
  }

  void judge_moves(const Branch& branch, const Plan& plan) {
    constexpr ChoiceReading commit = ChoiceReading::Commit;
    for (std::size_t i = 1; i < branch.guards.size(); ++i) {
      if (!is<Choice>(branch.guards[i]) || !mentions_own_name(branch.guards[i], plan)) continue;
      std::vector<Name> used;
      std::ranges::copy_if(inputs_.free_names(*branch.body), std::back_inserter(used),
                           [&](const Name& name) { return plan.names.contains(name); });
      if (used.empty()) return;
      const std::optional<Plan> moved = plan_branch(branch, inputs_, i);
      const auto is_bound = [&](const Name& name) { return moved->names.contains(name); };
      if (!moved || !std::ranges::all_of(used, is_bound)) continue;
      Execution written(plan, terms_, {commit});
      Execution other(*moved, terms_, {commit});
      if (warn_if(bind_differently(used, plan, written, *moved, other), WarningKind::OrderDependent,
                  branch.at.span, {{&plan, commit}, {&*moved, commit}})) {
        return;
      }
    }
  }

  DecisionSite site_;
  ChoiceReading choice_;
  std::vector<Warning>& warnings_;
  Domains domains_;
  Terms terms_;
  Inputs inputs_;
  Search search_;
  std::optional<Term> scrutinee_;
  // Of the clauses that have been judged: when they end a run, and an index of that; when they keep
  // it from counting for `missing`; and the plans that evaluate something opaque.
  Exclusions stops_;
  OverlapIndex stopping_;
  Exclusions hits_;
  std::vector<Plan> calling_;
};

DecisionReport report_on(const DecisionSite& site, const Signature& signature,
                         const AnalyzeOptions& options, FreeNameCache& cache) {
  DecisionReport report{site.decision};
  std::vector<Warning>& warnings = report.warnings;
  try {
    Budget budget(options.steps, "analyzing this decision");
    if (const auto* match = as<Match>(*site.decision)) {
      check_match_rules(*match, signature, budget, warnings);
    }
    if (warnings.empty()) {
      DecisionAnalysis(signature, site, options.choice, budget, cache, warnings).run();
    }
  } catch (const LimitReached& limit) {
    report.undecided = limit.what();
  }
  const auto key = [](const Warning& warning) { return std::pair(warning.span, warning.kind); };
  std::ranges::stable_sort(warnings, {}, key);
  // Both sides of one choice may be empty.
  const auto same = [&](const Warning& one, const Warning& other) {
    return key(one) == key(other);
  };
  warnings.erase(std::unique(warnings.begin(), warnings.end(), same), warnings.end());
  return report;
}

}  // namespace
}  // namespace analysis

Analysis analyze(const Program& program, const AnalyzeOptions& options) {
  const Signature signature(program);
  analysis::FreeNameCache cache;
  Analysis reports;
  for (const DecisionSite& site : decisions_of(program)) {
    reports.push_back(analysis::report_on(site, signature, options, cache));
  }
  return reports;
}

}  // namespace matchsmith::core::optimized
