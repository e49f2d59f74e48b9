#include "oracles/core/derivations/oracles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "oracles/core/derivations/guard_orders.hpp"
#include "oracles/core/derivations/readiness.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/core/walk.hpp"

namespace matchsmith::core::oracles {
namespace {

using audit::Derivations;
using reference::Derivation;
using reference::Solves;

// A derivation takes about 300 bytes for each step.
constexpr std::uint64_t longest_derivation = 400'000;
constexpr std::uint64_t audit_steps = 50'000'000;

struct DerivationRecorder : reference::Observer {
  void derived(const Derivation& derivation) override { derivations.push_back(derivation); }
  Derivations derivations;
};

// Derives each run that the reference finished, and stops at the first that `audit` refuses.
void audit_runs(CaseContext& context, const Damage& damage,
                const std::function<bool(std::size_t run, const Derivations&)>& audit) {
  const Transcript& transcript = context.expected();
  DerivationRecorder recorder;
  reference::Evaluator evaluator(context.program(), {context.choice(), context.fuel(), true},
                                 recorder);
  for (std::size_t run = 0; run < transcript.size(); ++run) {
    const bool too_long = transcript[run].steps > longest_derivation;
    if (too_long) {
      context.leave_undecided(
          fmt::format("a derivation has more than {} steps", longest_derivation));
    }
    if (too_long || !is_conclusive(transcript[run])) {
      if (run == 0) return;
      continue;
    }
    if (run == 0) {
      evaluator.run_definitions();
    } else {
      evaluator.run_input(*context.program().inputs[run - 1]);
    }
    if (damage) damage(recorder.derivations);
    context.count_comparison();
    if (!audit(run, recorder.derivations)) return;
    recorder.derivations.clear();
  }
}

// Whether some guard was solved ahead of the first equation for a field, which GUARD-VCON-SUCC does
// not allow.
bool interleaves_fields(const Derivation& derivation) {
  ensure_stack();
  if (std::holds_alternative<reference::Evaluates>(derivation.conclusion)) return false;
  const auto* whole = std::get_if<Solves>(&derivation.conclusion);
  if (whole != nullptr && !derivation.premises.empty()) {
    const auto field_of = [](const reference::Pending& guard) {
      const auto* equation = std::get_if<reference::FieldEquation>(&guard);
      return equation != nullptr ? equation->field : nullptr;
    };
    const auto first = std::ranges::find_if(whole->guards, field_of);
    const auto* solved = std::get_if<reference::Refines>(&derivation.premises.front().conclusion);
    if (first != whole->guards.end() && solved != nullptr &&
        field_of(solved->guard) != field_of(*first)) {
      return true;
    }
  }
  return std::ranges::any_of(derivation.premises, interleaves_fields);
}

class OrderAudit : public reference::Observer {
 public:
  explicit OrderAudit(CaseContext& context)
      : evaluator_(context.program(), {ChoiceReading::Commit, longest_derivation}, *this) {}

  void applied(reference::Rule /*rule*/) override { budget_.spend(); }
  void run_definitions() { evaluator_.run_definitions(); }

  // The first branch tried whose result no order gives, else null.
  const Branch* underivable_in(const Derivation& derivation) {
    ensure_stack();
    const auto* whole = std::get_if<reference::Evaluates>(&derivation.conclusion);
    const IfFi* decision = whole != nullptr ? as<IfFi>(*whole->expr) : nullptr;
    if (decision != nullptr && whole->first < decision->branches.size()) {
      const Branch& branch = decision->branches[whole->first];
      if (!is_derivable(branch, whole->env, derivation.premises.at(0))) return &branch;
    }
    for (const Derivation& premise : derivation.premises) {
      if (const Branch* branch = underivable_in(premise)) return branch;
    }
    return nullptr;
  }

 private:
  bool is_derivable(const Branch& branch, const reference::Env& env, const Derivation& solving) {
    const auto evaluate = [&](const Expr& expr, const reference::Env& inside) {
      return evaluator_.run_in(expr, inside);
    };
    using audit::Fields;
    const Fields fields = interleaves_fields(solving) ? Fields::Spliced : Fields::AtOnce;
    return audit::is_derivable(result_of(branch, std::get<Solves>(solving.conclusion)),
                               {branch, env, evaluate, fields}, budget_);
  }

  audit::BranchResult result_of(const Branch& branch, const Solves& solved) {
    if (!solved.solution) return std::nullopt;
    audit::Values values;
    const std::vector<const Name*>& unknown = solved.solution->unknown.names();
    for (const Name& name : audit::set_of(branch.names)) {
      budget_.spend(unknown.size());
      const bool bound = std::ranges::none_of(unknown, [&](const Name* it) { return *it == name; });
      values.push_back(bound ? audit::find_local(solved.solution->env, name, budget_) : nullptr);
    }
    return values;
  }

  Budget budget_{audit_steps, "exploring the orders of guards"};
  reference::Evaluator evaluator_;
};

std::string guards_of(const Branch& branch) {
  std::string text;
  for (const Guard& guard : branch.guards) text += (text.empty() ? "" : "; ") + print(guard);
  return text;
}

}  // namespace

void check_damaged_derivations(CaseContext& context, const Damage& damage) {
  Budget budget(audit_steps, "checking derivations");
  audit::Checker checker(context.program(), context.choice(), budget);
  audit_runs(context, damage, [&](std::size_t run, const Derivations& derivations) {
    const Outcome& outcome = context.expected()[run].outcome;
    const std::optional<audit::Flaw> flaw =
        run == 0 ? checker.check_definitions(derivations, outcome)
                 : checker.check_input(derivations, *context.program().inputs[run - 1], outcome);
    if (flaw) {
      context.disagree(failure_kinds::wrong_derivation, "a derivation by the rules",
                       audit::describe(*flaw), context.input_of(run));
    }
    return !flaw;
  });
}

void check_damaged_guard_orders(CaseContext& context, const Damage& damage) {
  bool has_branches = false;
  for_each_expr(context.program(), [&](const ExprPtr& expr) { has_branches |= is<IfFi>(*expr); });
  if (context.choice() != ChoiceReading::Commit || !has_branches) return;
  OrderAudit orders(context);
  audit_runs(context, damage, [&](std::size_t run, const Derivations& derivations) {
    if (run == 0) orders.run_definitions();
    for (const Derivation& derivation : derivations) {
      const Branch* branch = orders.underivable_in(derivation);
      if (branch == nullptr) continue;
      context.disagree(failure_kinds::wrong_result, "a result that some order of the guards gives",
                       "another result for " + guards_of(*branch), context.input_of(run));
      return false;
    }
    return true;
  });
}

void check_derivations(CaseContext& context) { check_damaged_derivations(context, nullptr); }

void check_guard_orders(CaseContext& context) { check_damaged_guard_orders(context, nullptr); }

}  // namespace matchsmith::core::oracles
