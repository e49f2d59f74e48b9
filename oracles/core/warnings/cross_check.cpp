#include "oracles/core/warnings/cross_check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "optimized/core/analysis/analyze.hpp"
#include "oracles/core/differential/case_context.hpp"
#include "oracles/core/prover/analyze.hpp"
#include "oracles/core/warnings/brute_force.hpp"
#include "oracles/core/warnings/describe.hpp"
#include "oracles/core/warnings/replay.hpp"
#include "syntax/core/error_kinds.hpp"
#include "syntax/core/walk.hpp"

namespace matchsmith::core::oracles {
namespace {

using warnings::Verdict;

struct Opinion {
  std::string_view author;
  const DecisionReport& report;

  [[nodiscard]] std::set<Verdict> verdicts() const {
    std::set<Verdict> all;
    for (const Warning& warning : report.warnings) {
      all.insert({warning.kind, warning.span, warning.other});
    }
    return all;
  }
};

class Referee {
 public:
  Referee(const Program& program, const Source& source, ChoiceReading choice, std::size_t max_runs)
      : program_(program),
        source_(source),
        signature_(program),
        choice_(choice),
        max_runs_(max_runs) {}

  CheckedDecision judge(const DecisionSite& site, const std::vector<Opinion>& opinions) {
    checked_ = {opinions.front().report};
    for (const Opinion& opinion : opinions) {
      if (!checked_.undecided) checked_.undecided = opinion.report.undecided;
      require_order(opinion);
      for (const Opinion& other : opinions) require_all(other.author, other.verdicts(), opinion);
    }
    try {
      for (const Opinion& opinion : opinions) replay(opinion);
      const warnings::BruteForce found =
          warnings::brute_force(site, signature_, choice_, max_runs_);
      checked_.complete = found.complete;
      checked_.runs = found.runs;
      for (const Opinion& opinion : opinions) compare(found, opinion);
    } catch (const LimitReached& limit) {
      checked_.undecided = limit.what();
    }
    return std::move(checked_);
  }

 private:
  [[nodiscard]] std::string text(const Verdict& verdict) const {
    const auto place = [&](Span span) {
      const Position at = source_.position(span.begin);
      return fmt::format("`{}` ({}:{})", excerpt(source_.text(span)), at.line, at.column);
    };
    return fmt::format("{} at {}{}", kind_name(verdict.kind), place(verdict.span),
                       verdict.other ? " with " + place(*verdict.other) : "");
  }

  void require_order(const Opinion& opinion) {
    const auto key = [](const Warning& it) { return std::pair(it.span, it.kind); };
    if (std::ranges::is_sorted(opinion.report.warnings, {}, key)) return;
    checked_.discrepancies.push_back(
        {"warnings in the order of their places", fmt::format("{} gives another", opinion.author)});
  }

  void require_all(std::string_view finder, const std::set<Verdict>& found,
                   const Opinion& opinion) {
    if (opinion.report.undecided) return;
    const std::set<Verdict> given = opinion.verdicts();
    for (const Verdict& verdict : found) {
      if (given.contains(verdict)) continue;
      checked_.discrepancies.push_back({fmt::format("{}, as {} finds", text(verdict), finder),
                                        fmt::format("{} does not report it", opinion.author)});
    }
  }

  void compare(const warnings::BruteForce& found, const Opinion& opinion) {
    std::set<Verdict> certain = found.verdicts;
    std::erase_if(certain, [&](const Verdict& verdict) {
      return !found.complete && !warnings::has_witness(verdict.kind);
    });
    require_all("brute force", certain, opinion);
    for (const Verdict& verdict : opinion.verdicts()) {
      if (found.complete ? certain.contains(verdict) : !found.refuted.contains(verdict)) continue;
      checked_.discrepancies.push_back({fmt::format("no {}, as brute force finds", text(verdict)),
                                        fmt::format("{} reports it", opinion.author)});
    }
  }

  void replay(const Opinion& opinion) {
    const Expr* decision = opinion.report.decision;
    for (const Warning& warning : opinion.report.warnings) {
      if (warnings::has_witness(warning.kind)) ++checked_.witnesses;
      const auto fault = warnings::fault_of_witness(warning, *decision, signature_, choice_);
      if (!fault) continue;
      checked_.discrepancies.push_back(
          {"a witness for " + text({warning.kind, warning.span, warning.other}),
           fmt::format("{} says \"{}\", but {}", opinion.author,
                       describe({{decision, {warning}}}, program_).front().message, *fault)});
    }
  }

  const Program& program_;
  const Source& source_;
  Signature signature_;
  ChoiceReading choice_;
  std::size_t max_runs_;
  CheckedDecision checked_{};
};

// Nested calls take the analysis exponential time, but this many take a fiftieth of its steps.
bool is_easy(const Expr& decision) {
  constexpr std::size_t most_bytes = 1000;
  constexpr std::size_t most_applications = 16;
  std::size_t applications = 0;
  for_each_child(decision, [&](const ExprPtr& child) {
    for_each_expr(child, [&](const ExprPtr& it) { applications += is<Apply>(*it) ? 1U : 0U; });
  });
  const Span span = decision.at.span;
  return span.end - span.begin <= most_bytes && applications <= most_applications;
}

}  // namespace

Analysis analyze_without_solver(const Program& program, ChoiceReading choice) {
  return optimized::analyze(program, {choice});
}

Analysis analyze_with_solver(const Program& program, ChoiceReading choice) {
  return smt::analyze(program, {choice});
}

std::vector<CheckedDecision> cross_check(const Program& program, const Source& source,
                                         ChoiceReading choice, const CrossCheckOptions& options) {
  const Analysis first = options.solver_free(program, choice);
  const Analysis second = options.solver ? options.solver(program, choice) : Analysis();
  Referee referee(program, source, choice, options.max_runs);
  std::vector<CheckedDecision> checked;
  for (const DecisionSite& site : decisions_of(program)) {
    std::vector<Opinion> opinions{{"the solver-free analysis", first.at(checked.size())}};
    if (options.solver) opinions.push_back({"Z3", second.at(checked.size())});
    checked.push_back(referee.judge(site, opinions));
    // Otherwise a search that goes round in circles would only ever be undecided.
    const std::string limit = opinions.front().report.undecided.value_or("");
    if (limit.starts_with("analyzing this decision") && is_easy(*site.decision)) {
      checked.back().discrepancies.push_back({"an answer for so small a decision", limit});
    }
  }
  return checked;
}

void check_warnings_with(CaseContext& context, const CrossCheckOptions& options) {
  const auto stops_analysis = [](const Diagnostic& error) {
    return error.kind != kinds::unbound_name && error.kind != kinds::overlap &&
           error.kind != kinds::ambiguous;
  };
  if (std::ranges::any_of(context.errors(), stops_analysis)) return;
  // Verdicts are told apart by their places, which a generated tree lacks.
  const Source source("printed", print(TestCase{context.program()}));
  const Program program = parse_test_case(source).program;
  for (CheckedDecision& checked : cross_check(program, source, context.choice(), options)) {
    if (checked.undecided) context.leave_undecided("warnings: " + *checked.undecided);
    if (!checked.undecided) context.count_comparison();
    if (checked.discrepancies.empty()) continue;
    Discrepancy& first = checked.discrepancies.front();
    return context.disagree(failure_kinds::wrong_diagnostic, std::move(first.expected),
                            std::move(first.actual));
  }
}

void check_warnings(CaseContext& context) { check_warnings_with(context, {}); }

void check_witnesses(CaseContext& context) {
  check_warnings_with(context, {.solver = nullptr, .max_runs = 24});
}

}  // namespace matchsmith::core::oracles
