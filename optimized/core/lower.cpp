// A pass forwards gives each variable its term and each goal its steps; a pass backwards wires the
// steps into a graph.
#include "optimized/core/lower.hpp"

#include "optimized/core/dag.hpp"
#include "optimized/core/wiring.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized {
namespace {

using resolved::Ref;

// A known value may grow by this much over the expression that computes it before it is stored.
constexpr std::uint32_t largest_growth = 256;
// A bound on this keeps the inlining of nested decisions linear.
constexpr std::size_t longest_inlined_path = 32;
// In tokens. An expression this small is always worth comparing with others.
constexpr std::uint32_t small_expression = 64;

// The words of an opaque term's shape, each but the first followed by a number.
enum ShapeWord : std::uint32_t { OuterVariable, InnerVariable, Plain, WholeExpression };

class Lowering {
 public:
  Lowering(Workspace& workspace, Surroundings& surroundings)
      : workspace_(workspace),
        definition_(workspace.definition),
        terms_(workspace.terms),
        surroundings_(surroundings),
        wiring_(workspace) {}

  Lowered outermost(const resolved::Expr& expr) {
    // More than half of the decision has no twin in it. Not reading that keeps nesting cheap.
    largest_compared_ = expr.extent.size() / 2;
    return decision(std::get<resolved::Decision>(expr.form));
  }

  GraphId condition(GoalSpan goals, Wanted wanted, std::uint32_t index) {
    Steps steps = lower(goals);
    if (wanted == Wanted::Rejected) steps = {{{step::Unless{std::move(steps)}}}};
    return wiring_.row(steps, {index, terms_.make(term::Known{Heads::truth})});
  }

 private:
  template <class Work>
  std::invoke_result_t<Work> within(const resolved::Row& row, const Work& work) {
    const std::size_t outer = uses_.size();
    if (!row.uses->empty()) uses_.push_back(row.uses);
    const auto result = work();
    uses_.resize(outer);
    return result;
  }

  Lowered decision(const resolved::Decision& source) {
    Lowered result;
    if (source.scrutinee && !scrutinee(*source.scrutinee, result.required)) return result;
    auto outer_chosen = std::exchange(chosen_, {});
    result.rows.reserve(source.rows.size());
    for (std::uint32_t i = 0; i < source.rows.size(); ++i) {
      result.rows.push_back(within(source.rows[i], [&] { return row(source.rows[i], i); }));
    }
    chosen_ = std::move(outer_chosen);
    result.reassigns = wiring_.has_resumed();
    return result;
  }

  // Gives false if the scrutinee is sure to fail after the required attempts.
  bool scrutinee(const resolved::Scrutinee& scrutinee, std::vector<TermId>& required) {
    Steps steps;
    values_[scrutinee.subject] = evaluate_for_name(scrutinee.expr, steps);
    std::unordered_set<TermId> seen;
    for (const Step& each : steps.list) {
      const auto* check = as<step::Check>(each);
      if (check == nullptr) return false;
      if (seen.insert(check->subject).second) {
        required.push_back(check->subject);
      } else if (terms_.can_print(terms_[check->subject].parts[0])) {
        // Both of two equal calls must print, so the scrutinee stays as it was written.
        const TermId whole = opaque(scrutinee.expr, false);
        values_[scrutinee.subject] = whole;
        required = {terms_.make(term::Attempt{}, {whole})};
        return true;
      }
    }
    return true;
  }

  GraphId row(const resolved::Row& source, std::uint32_t index) {
    Steps steps;
    std::vector<VariableId> assigned;
    for (const resolved::Goal& goal : source.goals) {
      lower(goal, steps);
      std::ranges::sort(chosen_);
      chosen_.erase(std::unique(chosen_.begin(), chosen_.end()), chosen_.end());
      for (const VariableId variable : chosen_) {
        const TermId value = values_.at(variable);
        if (terms_.facts(value).last_phi == 0) continue;
        steps.list.push_back({step::Assign{terms_.make(term::Slot{variable}), value}});
        assigned.push_back(variable);
      }
      chosen_.clear();
    }
    for (const VariableId variable : assigned) define(variable, terms_.make(term::Slot{variable}));
    const bool shareable = source.body->is_simple && source.body->extent.size() <= small_expression;
    return wiring_.row(steps, {index, opaque(source.body, shareable)});
  }

  TermId value_of(VariableId variable) {
    const auto found = values_.find(variable);
    return found != values_.end() ? found->second : terms_.make(surroundings_.input(variable));
  }

  void define(VariableId variable, TermId value) {
    values_[variable] = value;
    const resolved::Variable& source = definition_.variables[variable];
    TermFacts& facts = terms_.facts(value);
    if (facts.name == nullptr) facts.name = source.name;
    if (source.used_by_body && facts.last_phi > 0) chosen_.push_back(variable);
  }

  // Expressions

  TermId attempt(TermId term, Steps& steps) {
    steps.list.push_back({step::Check{terms_.make(term::Attempt{}, {term}), Heads::truth}});
    return term;
  }

  TermId written_at(Span span, TermId term) {
    if (terms_.facts(term).span == Span{}) terms_.facts(term).span = span;
    return term;
  }

  TermId evaluate(Ref expr, Steps& steps) {
    ensure_stack();
    if (const auto* mention = as<resolved::Mention>(*expr)) {
      const TermId value = written_at(expr->span, value_of(mention->variable));
      const Role role = definition_.variables[mention->variable].role;
      if (role == Role::Failure) steps.list.push_back({step::Unless{}});
      return role == Role::Deferred ? attempt(terms_.make(term::Stored{}, {value}), steps) : value;
    }
    if (const auto* build = as<resolved::Build>(*expr)) {
      std::vector<TermId> fields;
      fields.reserve(build->fields.size());
      for (const Ref field : build->fields) fields.push_back(evaluate(field, steps));
      return written_at(expr->span, terms_.make(term::Known{build->head}, std::move(fields)));
    }
    if (const auto* apply = as<resolved::Apply>(*expr)) {
      const TermId call = terms_.make(
          term::Call{}, {evaluate(apply->function, steps), evaluate(apply->argument, steps)});
      attempt(written_at(expr->span, call), steps);
      const bool compares =
          terms_.primitive_call(call) == Terms::PrimitiveCall{Role::Comparison, 2};
      return compares ? terms_.make(term::Known{Heads::truth}) : call;
    }
    if (is<resolved::Decision>(*expr) && !surroundings_.branching.contains(expr)) {
      if (const std::optional<TermId> value = inline_decision(*expr, steps)) return *value;
      surroundings_.branching.insert(expr);
    }
    return attempt(opaque(expr, expr->extent.size() <= largest_compared_), steps);
  }

  // A name can be used many times, so a known value could double in size at each binding.
  TermId evaluate_for_name(Ref expr, Steps& steps) {
    const TermId value = evaluate(expr, steps);
    if (terms_.facts(value).text_size <= largest_growth + expr->extent.size()) return value;
    return attempt(terms_.make(term::Stored{}, {value}), steps);
  }

  // A decision that turns out to have one way through is evaluated as its body, so that its result
  // is recognized as the location or the call that it is.
  std::optional<TermId> inline_decision(const resolved::Expr& expr, Steps& steps) {
    const auto& source = std::get<resolved::Decision>(expr.form);
    const std::uint32_t outer = largest_compared_;
    largest_compared_ = std::min(outer, std::max(expr.extent.size() / 2, small_expression));
    const Decided decided = decide(workspace_, decision(source));
    largest_compared_ = outer;
    const std::optional<std::vector<const Node*>> path = only_path(decided.dag);
    if (!path || path->size() > longest_inlined_path) return std::nullopt;
    for (const Node* node : *path) {
      if (const auto* evaluation = as<node::Evaluate>(*node)) attempt(evaluation->terms[0], steps);
      if (const auto* assignment = as<node::Assign>(*node)) {
        values_[std::get<term::Slot>(terms_[assignment->slot].form).variable] = assignment->value;
      }
    }
    const auto taken = std::ranges::find(decided.has_leaf, true);
    if (taken == decided.has_leaf.end()) {
      steps.list.push_back({step::Unless{}});
      return terms_.make(term::Known{Heads::truth});
    }
    const resolved::Row& row = source.rows.begin()[taken - decided.has_leaf.begin()];
    return within(row, [&] { return evaluate(row.body, steps); });
  }

  TermId opaque(Ref expr, bool shareable) {
    term::Opaque form = shareable ? by_shape(expr) : by_place(expr);
    std::vector<TermId> captured;
    captured.reserve(form.variables.size());
    for (const VariableId variable : form.variables) captured.push_back(value_of(variable));
    return terms_.make(std::move(form), std::move(captured));
  }

  term::Opaque by_shape(Ref expr) const {
    term::Opaque form{{}, expr, {}};
    form.shape.reserve(2 * std::size_t{expr->extent.size()});
    for (std::uint32_t i = expr->extent.begin; i < expr->extent.end; ++i) {
      const resolved::Token token = definition_.tokens[i];
      if (!token.is_variable) {
        form.shape.insert(form.shape.end(), {Plain, token.value});
        continue;
      }
      const resolved::Variable& variable = definition_.variables[VariableId{token.value}];
      if (is_global(variable.role) || variable.rank < expr->first_rank) {
        form.shape.push_back(OuterVariable);
        form.variables.push_back(VariableId{token.value});
      } else {
        form.shape.insert(form.shape.end(), {InnerVariable, variable.rank - expr->first_rank});
      }
    }
    return form;
  }

  term::Opaque by_place(Ref expr) const {
    term::Opaque form{{WholeExpression, expr->extent.begin}, expr, {}};
    workspace_.context.budget.spend(uses_.size());
    for (const resolved::Uses* uses : uses_) {
      for (const auto& use : uses->within(expr->extent)) form.variables.push_back(use.variable);
    }
    return form;
  }

  // Goals

  Steps lower(GoalSpan goals) {
    const std::uint32_t phis_before = phis_;
    Steps steps;
    for (const resolved::Goal& goal : goals) lower(goal, steps);
    steps.has_phi = phis_ > phis_before;
    return steps;
  }

  void lower(const resolved::Goal& goal, Steps& steps) {
    ensure_stack();
    visit_cases(
        goal.form,
        [&](const resolved::Evaluate& it) { define(it.result, evaluate_for_name(it.expr, steps)); },
        [&](const resolved::Copy& it) { define(it.result, value_of(it.source)); },
        [&](const resolved::Inspect& it) { inspect(it, steps); },
        [&](const resolved::Same& it) {
          steps.list.push_back({step::Equal{value_of(it.left), value_of(it.right)}});
        },
        [&](const resolved::Either& it) { steps.list.push_back({either(it)}); },
        [&](const resolved::Unless& it) { steps.list.push_back({step::Unless{lower(it.goals)}}); });
  }

  void inspect(const resolved::Inspect& goal, Steps& steps) {
    const TermId subject = value_of(goal.subject);
    steps.list.push_back({step::Check{subject, goal.head}});
    for (const resolved::Extract& field : goal.fields) {
      const TermId value = terms_.make(term::Field{field.index}, {subject});
      define(field.result, value);
      if (const Name* name = definition_.variables[field.result].name) {
        workspace_.field_names.try_emplace({value, goal.head}, name);
      }
    }
  }

  step::Either either(const resolved::Either& goal) {
    step::Either result;
    result.left = lower(goal.left);
    std::vector<TermId> on_the_left;
    on_the_left.reserve(goal.merges.size());
    for (const resolved::Merge& merge : goal.merges) on_the_left.push_back(value_of(merge.left));
    result.right = lower(goal.right);
    result.first_phi = phis_ + 1;
    for (std::size_t i = 0; i < goal.merges.size(); ++i) {
      TermId value = value_of(goal.merges[i].right);
      if (value != on_the_left[i]) {
        result.left_values.push_back(on_the_left[i]);
        result.right_values.push_back(value);
        value = terms_.make(term::Phi{++phis_});
      }
      define(goal.merges[i].result, value);
    }
    return result;
  }

  Workspace& workspace_;
  const resolved::Definition& definition_;
  Terms& terms_;
  Surroundings& surroundings_;
  Wiring wiring_;
  std::uint32_t largest_compared_ = 0;       // in tokens
  std::vector<const resolved::Uses*> uses_;  // of the rows round the expression
  std::unordered_map<VariableId, TermId> values_;
  std::vector<VariableId> chosen_;  // the body's variables that have just been given a phi
  std::uint32_t phis_ = 0;
};

}  // namespace

Lowered lower_decision(Workspace& workspace, const resolved::Expr& decision,
                       Surroundings& surroundings) {
  return Lowering(workspace, surroundings).outermost(decision);
}

std::vector<GraphId> lower_conditions(Workspace& workspace, const std::vector<GoalSpan>& conditions,
                                      Wanted wanted) {
  Surroundings itself{[](VariableId it) { return term::Input{it, Role::Local}; }, {}};
  Lowering lowering(workspace, itself);
  std::vector<GraphId> graphs;
  graphs.reserve(conditions.size());
  for (std::uint32_t i = 0; i < conditions.size(); ++i) {
    workspace.context.budget.spend(conditions[i].size());
    graphs.push_back(lowering.condition(conditions[i], wanted, i));
  }
  return graphs;
}

}  // namespace matchsmith::core::optimized
