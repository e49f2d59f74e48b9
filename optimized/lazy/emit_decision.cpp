// The code of a decision DAG. Each node and each body is written once.
#include "optimized/lazy/assembler.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy::optimized {

class DecisionWriter {
 public:
  DecisionWriter(Assembler& out, const Plan& plan, const Dag& dag, Span span,
                 Assembler::Target target)
      : out_(out),
        plan_(plan),
        dag_(dag),
        span_(span),
        target_(target),
        starts_(dag.nodes.size()) {}

  void write() {
    give_slots();
    const std::vector<NodeId> order = nodes_in_order(dag_);
    for (const NodeId id : order) {
      if (const auto* it = std::get_if<node::Perform>(&dag_.nodes[id].form)) {
        visit_cases(
            it->action, [](Allocate) {},
            [&](OneOf<Suspend, Evaluate> auto action) { ++uses_[action.place]; });
      }
    }
    for (std::size_t i = 0; i < order.size(); ++i) {
      starts_[order[i]] = here();
      following_ = i + 1 < order.size() ? std::optional(order[i + 1]) : std::nullopt;
      std::visit([&](const auto& it) { write(it); }, dag_.nodes[order[i]].form);
    }
    link();
  }

 private:
  [[nodiscard]] std::ptrdiff_t here() const { return std::ssize(out_.code_.instructions); }

  // The fields of one constructor get slots that follow each other, as their places do.
  void give_slots() {
    for (const Bindings* it : plan_.locals) out_.give_slots(*it);
    for (std::uint32_t i = 0; i < plan_.places.size(); ++i) {
      slots_.add(visit_cases(
          plan_.places[Place{i}], [](place::Parameter it) { return Slot::local(it.index); },
          [&](place::Named it) { return out_.slot_of(it.name); },
          [&](OneOf<place::Field, place::Computed> auto) { return out_.temporaries(); }));
    }
    for (const auto& [name, place] : plan_.variables) out_.slots_[name] = slots_[place];
  }

  // Until `link`, a jump holds the number of its node, or -1 for the end.
  void emit_jumping(Instruction instruction) {
    unlinked_.push_back(here());
    out_.emit(std::move(instruction));
  }

  void link() {
    for (const std::ptrdiff_t at : unlinked_) {
      const auto resolve = [&](std::ptrdiff_t& jump) {
        jump = (jump < 0 ? here() : starts_[static_cast<NodeId>(jump)]) - at;
      };
      Instruction& instruction = out_.code_.instructions[static_cast<std::size_t>(at)];
      if (auto* jump = std::get_if<op::Jump>(&instruction)) {
        resolve(jump->jump);
        continue;
      }
      auto& choice = std::get<op::Switch>(instruction);
      for (op::Arm& arm : choice.arms) resolve(arm.jump);
      resolve(choice.otherwise);
    }
  }

  void write(node::Failure) { out_.emit(op::NoMatch{span_}); }

  void write(node::Leaf leaf) {
    const Body& body = plan_.bodies[leaf.body];
    const std::size_t mark = out_.in_use_;
    std::vector<Slot> arguments;
    arguments.reserve(body.arguments.size());
    for (const Place it : body.arguments) arguments.push_back(slots_[it]);
    arguments.empty() ? out_.evaluate(*body.source->value, target_)
                      : out_.call(*body.source->value, arguments, target_);
    out_.in_use_ = mark;
    if (target_ && following_) emit_jumping(op::Jump{-1});
  }

  void write(const node::Switch& it) {
    op::Switch made{slots_[it.subject], {}, number_of(it.otherwise), span_};
    for (const auto& [tag, next] : it.arms) {
      const auto fields = plan_.fields.find({it.subject, tag});
      made.arms.push_back(
          {tag, fields == plan_.fields.end() ? Slot() : slots_[fields->second], number_of(next)});
    }
    emit_jumping(std::move(made));
  }

  void write(const node::Perform& it) {
    const auto term_at = [&](Place place) -> const Term& {
      return *std::get<place::Computed>(plan_.places[place]).term;
    };
    visit_cases(
        it.action, [&](Allocate action) { out_.allocate(*action.bindings); },
        [&](Suspend action) {
          const auto* next = std::get_if<node::Switch>(&dag_.nodes[it.next].form);
          if (uses_[action.place] > 1 || next == nullptr || next->subject != action.place)
            return out_.suspend(term_at(action.place), slots_[action.place],
                                Assembler::Role::Thunk);
          out_.note(term_at(action.place));
          out_.evaluate(term_at(action.place), slots_[action.place]);
        },
        [&](Evaluate action) {
          if (uses_[action.place] == 1)
            return out_.evaluate(term_at(action.place), slots_[action.place]);
          out_.suspend(term_at(action.place), slots_[action.place], Assembler::Role::Other);
          out_.emit(op::Force{slots_[action.place]});
        });
    if (following_ != it.next) emit_jumping(op::Jump{number_of(it.next)});
  }

  Assembler& out_;
  const Plan& plan_;
  const Dag& dag_;
  Span span_;
  Assembler::Target target_;
  Table<Place, Slot> slots_;
  Table<NodeId, std::ptrdiff_t> starts_;
  std::unordered_map<Place, std::size_t> uses_;
  std::vector<std::ptrdiff_t> unlinked_;
  std::optional<NodeId> following_;
};

void Assembler::decide(const Term& abstraction, Target target) {
  const CompileOptions& options = unit_.options;
  Plan plan = unit_.planner.plan(*std::get<Abstraction>(abstraction.form).matching);
  if (options.on_plan) options.on_plan(plan);
  std::optional<Dag> dag = optimized::decide(plan, options.node_budget);
  if (!dag) dag = backtrack(plan);
  if (options.on_decision) options.on_decision(abstraction, plan, *dag);
  DecisionWriter(*this, plan, *dag, abstraction.span, target).write();
}

}  // namespace matchsmith::lazy::optimized
