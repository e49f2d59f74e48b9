#include "optimized/core/tree_writer.hpp"

namespace matchsmith::core::optimized {
namespace {

class TreeWriter {
 public:
  TreeWriter(Emitter& emitter, TreePlan& plan)
      : emitter_(emitter),
        plan_(plan),
        context_(plan.workspace.context),
        terms_(plan.workspace.terms),
        holders_(terms_.size()),
        targets_(plan.dag.size()) {
    for (std::uint32_t i = 0; i < terms_.size(); ++i) {
      const Term& term = terms_[TermId{i}];
      if (const auto* input = as<term::Input>(term)) holders_[TermId{i}] = input->variable;
      if (const auto* field = as<term::Field>(term)) {
        fields_.push_back({term.parts[0], field->index, TermId{i}});
      }
    }
    std::ranges::sort(fields_);
  }

  // The node's code, inside the joins that it dominates.
  ExprPtr write(NodeId id) {
    ensure_stack();
    const std::size_t outer_labels = emitter_.labels().mark();
    std::vector<std::pair<std::vector<Name>, ExprPtr>> joins;
    const std::vector<NodeId>& dominated = plan_.placements[id].joins;
    joins.reserve(dominated.size());
    for (const NodeId join : dominated) joins.push_back(define_join(join));
    ExprPtr result = code(plan_.dag[id]);
    for (; !joins.empty(); joins.pop_back()) {
      result = at_tree(Join{*targets_[dominated[joins.size() - 1]].label,
                            std::move(joins.back().first), joins.back().second, result});
    }
    emitter_.labels().release(outer_labels);
    return result;
  }

 private:
  struct Target {
    const Label* label = nullptr;
    std::vector<TermId> parameters;
  };
  struct FieldTerm {
    TermId parent;
    std::uint32_t index;
    TermId term;
    auto operator<=>(const FieldTerm&) const = default;
  };
  struct Change {
    TermId term;
    std::optional<VariableId> before;
  };
  struct Mark {
    std::size_t changes;
    std::size_t names;
  };
  // A `let` that names a known value for the node being written.
  struct Naming {
    VariableId variable;
    ExprPtr value;
  };

  ExprPtr at_tree(Expr::Form form) const { return make_expr(std::move(form), plan_.at); }

  // Scope

  Mark mark() { return {changes_.size(), emitter_.names().mark()}; }

  void release(Mark outer) {
    for (; changes_.size() > outer.changes; changes_.pop_back()) {
      holders_[changes_.back().term] = changes_.back().before;
    }
    emitter_.names().release(outer.names);
  }

  VariableId hold(TermId term, VariableId variable) {
    changes_.push_back({term, std::exchange(holders_[term], variable)});
    return variable;
  }

  VariableId bind(TermId term) { return hold(term, emitter_.fresh(terms_.facts(term).name)); }

  VariableId bind_field(TermId term, HeadId head) {
    const auto& names = plan_.workspace.field_names;
    const auto name = names.find({term, head});
    return name != names.end() ? hold(term, emitter_.fresh(name->second)) : bind(term);
  }

  // Values

  // Only a known value can be without a variable here.
  VariableId variable_for(TermId term) {
    if (const std::optional<VariableId> holder = holders_[term]) return *holder;
    ExprPtr value = expression(term);
    namings_.push_back({bind(term), std::move(value)});
    return namings_.back().variable;
  }

  Operand operand(TermId term) { return {emitter_.use(variable_for(term)), plan_.at}; }

  ExprPtr expression(TermId id) {
    ensure_stack();
    context_.budget.spend(steps_per_item);
    const Anchor at{terms_.facts(id).span};
    if (const std::optional<VariableId> holder = holders_[id]) {
      return make_variable(emitter_.use(*holder), at);
    }
    const Term& term = terms_[id];
    if (const auto* opaque = as<term::Opaque>(term)) {
      for (std::size_t i = 0; i < term.parts.size(); ++i) {
        emitter_.alias(opaque->variables[i], variable_for(term.parts[i]));
      }
      return emitter_.expression(opaque->expr);
    }
    std::vector<ExprPtr> parts;
    parts.reserve(term.parts.size());
    for (const TermId part : term.parts) parts.push_back(expression(part));
    if (is<term::Stored>(term)) return parts[0];
    if (is<term::Call>(term)) return make_expr(Apply{parts[0], parts[1]}, at);
    const HeadId head = std::get<term::Known>(term.form).head;
    return make_expr(context_.heads.value(head, std::move(parts)), at);
  }

  // Nodes

  std::pair<std::vector<Name>, ExprPtr> define_join(NodeId id) {
    const Mark outer = mark();
    std::vector<VariableId> variables;
    for (const TermId term : plan_.placements[id].needs) {
      if (holders_[term] && !(plan_.reassigns && is<term::Slot>(terms_[term]))) continue;
      targets_[id].parameters.push_back(term);
      variables.push_back(bind(term));
    }
    ExprPtr shared = write(id);
    release(outer);
    targets_[id].label = &emitter_.take_label();
    std::vector<Name> parameters;
    parameters.reserve(variables.size());
    for (const VariableId variable : variables) parameters.push_back(emitter_.binder(variable));
    return {std::move(parameters), std::move(shared)};
  }

  ExprPtr edge(NodeId id) {
    context_.budget.spend(steps_per_item);
    if (!plan_.placements[id].is_join) return write(id);
    const Target& target = targets_[id];
    context_.budget.spend(steps_per_item * target.parameters.size());
    Jump jump{*target.label, {}};
    jump.arguments.reserve(target.parameters.size());
    for (const TermId term : target.parameters) jump.arguments.push_back(operand(term));
    return at_tree(std::move(jump));
  }

  // D fails by itself where an `else` or an `unless` is missing.
  std::optional<ExprPtr> edge_unless_failure(NodeId id) {
    return id == Dag::failure ? std::nullopt : std::optional(edge(id));
  }

  ExprPtr code(const Node& node) {
    const Mark outer = mark();
    const std::size_t outer_namings = namings_.size();
    ExprPtr result = visit_cases(
        node.form, [&](const node::Fail&) { return emitter_.failure(plan_.at); },
        [&](const node::Leaf& it) { return expression(it.body); },
        [&](const node::Switch& it) { return test(it); },
        [&](const node::Evaluate& it) { return let(it); },
        [&](const node::Compare& it) {
          const std::vector<TermId>& sides = terms_[it.equality].parts;
          return at_tree(Compare{operand(sides[0]), expression(sides[1]), edge(it.equal),
                                 edge(it.different), std::nullopt});
        },
        [&](const node::Assign& it) {
          hold(it.slot, variable_for(it.value));
          return edge(it.next);
        });
    for (; namings_.size() > outer_namings; namings_.pop_back()) {
      const Naming& naming = namings_.back();
      result = at_tree(Let{emitter_.binder(naming.variable), naming.value, result, std::nullopt});
    }
    release(outer);
    return result;
  }

  ExprPtr let(const node::Evaluate& evaluate) {
    ExprPtr bound = expression(evaluate.terms.back());
    const Mark outer = mark();
    const VariableId variable = bind(evaluate.terms.back());
    ExprPtr body = edge(evaluate.next);
    release(outer);
    return at_tree(Let{emitter_.binder(variable), std::move(bound), std::move(body),
                       edge_unless_failure(evaluate.failed)});
  }

  ExprPtr test(const node::Switch& source) {
    Test result{operand(source.subject), {}, std::nullopt};
    result.arms.reserve(source.arms.size());
    for (const node::Arm& each : source.arms) {
      result.arms.push_back(visit_cases(
          context_.heads[each.head],
          [&](const Constructor& it) { return constructor_arm(source.subject, it, each); },
          [&](const Interval& it) {
            return Arm{spelling_of(it), edge(each.next), plan_.at};
          },
          [&](const std::string& it) {
            return Arm{Constant{it}, edge(each.next), plan_.at};
          }));
    }
    result.otherwise = edge_unless_failure(source.otherwise);
    return at_tree(std::move(result));
  }

  Arm constructor_arm(TermId subject, const Constructor& constructor, node::Arm arm) {
    context_.budget.spend(steps_per_item * constructor.arity);
    const Mark outer = mark();
    std::vector<VariableId> variables;
    variables.reserve(constructor.arity);
    auto field = std::ranges::lower_bound(fields_, subject, {}, &FieldTerm::parent);
    for (std::uint32_t i = 0; i < constructor.arity; ++i) {
      const bool has_term = field != fields_.end() && field->parent == subject && field->index == i;
      variables.push_back(has_term ? bind_field((field++)->term, arm.head) : emitter_.unused());
    }
    ExprPtr body = edge(arm.next);
    release(outer);
    ArmConstructor head{constructor.name, {}};
    head.fields.reserve(variables.size());
    for (const VariableId variable : variables) head.fields.push_back(emitter_.binder(variable));
    return {std::move(head), std::move(body), plan_.at};
  }

  Emitter& emitter_;
  TreePlan& plan_;
  Context& context_;
  Terms& terms_;
  Table<TermId, std::optional<VariableId>> holders_;  // the variable in scope for each term
  std::vector<Change> changes_;
  std::vector<Naming> namings_;
  std::vector<FieldTerm> fields_;
  Table<NodeId, Target> targets_;
};

}  // namespace

ExprPtr write_tree(Emitter& emitter, TreePlan& plan) {
  return TreeWriter(emitter, plan).write(plan.dag.root());
}

}  // namespace matchsmith::core::optimized
