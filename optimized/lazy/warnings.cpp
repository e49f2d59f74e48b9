#include "optimized/lazy/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "optimized/lazy/dag.hpp"
#include "syntax/lazy/children.hpp"
#include "syntax/lazy/printer.hpp"
#include "syntax/lazy/readback.hpp"

namespace matchsmith::lazy::optimized {
namespace {

// No path tests a place twice, so some input takes any path whose edges can each be taken.
class Analysis {
 public:
  Analysis(const Program& program, const Readback& names, const Plan& plan, const Dag& dag)
      : program_(program), names_(names), plan_(plan), dag_(dag), arrivals_(dag.nodes.size()) {
    for (std::uint32_t i = 0; i < plan.places.size(); ++i) {
      const auto* field = std::get_if<place::Field>(&plan.places[Place{i}]);
      is_input_.push_back(field != nullptr && is_input_[number_of(field->owner)]);
      if (i < plan.subjects.size()) is_input_.back() = true;
    }
    arrivals_[dag.root] = Arrival{};
    for (const NodeId id : nodes_in_order(dag)) {
      if (arrivals_[id]) std::visit([&](const auto& it) { leave(id, it); }, dag.nodes[id].form);
    }
  }

  void add_missing(Span span, Diagnostics& found) const {
    const std::optional<Arrival>& failing = arrivals_[Dag::failure];
    if (!failing) return;
    std::map<Place, Tag> facts;
    for (NodeId id = Dag::failure; id != dag_.root; id = arrivals_[id]->from) {
      if (const auto& fact = arrivals_[id]->fact) facts.emplace(fact->place, fact->tag);
    }
    const std::string shape = subjects(facts, "_");
    found.push_back(
        {Severity::Warning, "missing", span,
         fmt::format("no alternative {}{}", shape.empty() ? "applies" : "matches `" + shape + "`",
                     failing->doubt == Doubt::Guard ? " if the guards fail" : "")});
    if (failing->doubt == Doubt::None && !shape.empty())
      found.back().witness = subjects(facts, names_.from_prelude("undefined"));
  }

  void add_unreachable(Diagnostics& found) const {
    std::set<Span> live;
    for (const BodyId it : reached_) live.insert(plan_.bodies[it].source->origin.clause);
    std::vector<Origin> dead = plan_.dropped;
    for (std::uint32_t i = 0; i < plan_.bodies.size(); ++i) {
      if (!reached_.contains(BodyId{i})) dead.push_back(plan_.bodies[BodyId{i}].source->origin);
    }
    std::ranges::sort(dead, {}, &Origin::guard);
    for (const Origin& origin : dead) {
      if (!is_in_source(origin.clause)) continue;
      if (live.contains(origin.clause)) {
        found.push_back({Severity::Warning, "unreachable-alternative", origin.guard,
                         "no input reaches this guard's body"});
      } else if (found.empty() || found.back().kind != "unreachable" ||
                 found.back().span != origin.clause) {
        found.push_back(
            {Severity::Warning, "unreachable", origin.clause,
             "no input reaches this clause's body, though the clause may still force values"});
      }
    }
  }

 private:
  enum class Doubt { None, Forces, Guard };
  // The surest way to a node.
  struct Arrival {
    Doubt doubt = Doubt::None;
    NodeId from{};
    std::optional<Test> fact;
  };

  void arrive(NodeId to, Arrival arrival) {
    arrival.doubt = std::max(arrival.doubt, arrivals_[arrival.from]->doubt);
    if (!arrivals_[to] || arrival.doubt < arrivals_[to]->doubt) arrivals_[to] = arrival;
  }

  void leave(NodeId /*id*/, node::Failure /*it*/) {}
  void leave(NodeId /*id*/, node::Leaf it) { reached_.insert(it.body); }
  void leave(NodeId id, const node::Perform& it) {
    const auto* guard = std::get_if<Evaluate>(&it.action);
    arrive(it.next,
           {guard != nullptr && !is_input_[number_of(guard->place)] ? Doubt::Forces : Doubt::None,
            id});
  }
  void leave(NodeId id, const node::Switch& it) {
    const Doubt doubt = is_input_[number_of(it.subject)] ? Doubt::None : Doubt::Guard;
    if (const std::optional<Tag> other = tag_without_arm(it))
      arrive(it.otherwise, {doubt, id, Test{it.subject, *other}});
    for (const auto& [tag, next] : it.arms) arrive(next, {doubt, id, Test{it.subject, tag}});
  }

  [[nodiscard]] std::optional<Tag> tag_without_arm(const node::Switch& it) const {
    const auto has_arm = [&](const Tag& tag) {
      return std::ranges::binary_search(it.arms, tag, std::less(), &std::pair<Tag, NodeId>::first);
    };
    const auto first_from = [&](auto candidate) -> std::optional<Tag> {
      while (has_arm(candidate)) ++candidate;
      return candidate;
    };
    return visit_cases(
        it.arms.front().first, [&](std::int64_t) { return first_from(std::int64_t{0}); },
        [&](char32_t) { return first_from(U'a'); },
        [&](Con one) -> std::optional<Tag> {
          for (const Con other : program_.type_of(one).constructors) {
            if (!has_arm(other)) return other;
          }
          return std::nullopt;
        });
  }

  [[nodiscard]] ast::Expr value_at(std::optional<Place> place, const std::map<Place, Tag>& facts,
                                   const std::string& hole) const {
    ensure_stack();
    const auto fact = place ? facts.find(*place) : facts.end();
    if (fact == facts.end()) return {ast::Name{hole}};
    const Tag& tag = fact->second;
    if (const auto* number = std::get_if<std::int64_t>(&tag)) return {ast::Literal(*number)};
    if (const auto* character = std::get_if<char32_t>(&tag)) return {ast::Literal(*character)};
    const auto first = plan_.fields.find({*place, tag});
    std::vector<ast::Expr> fields;
    for (std::uint32_t i = 0; i < program_[std::get<Con>(tag)].fields.size(); ++i) {
      fields.push_back(value_at(first == plan_.fields.end()
                                    ? std::nullopt
                                    : std::optional(Place{number_of(first->second) + i}),
                                facts, hole));
    }
    const ast::Name name{names_.text(tag)};
    if (fields.empty()) return {name};
    if (name.text == ":") return {ast::Infix{name, std::move(fields[0]), std::move(fields[1])}};
    if (name.text.starts_with('(')) return {ast::Tuple{std::move(fields)}};
    return {ast::Apply{ast::Expr{name}, std::move(fields)}};
  }

  [[nodiscard]] std::string subjects(const std::map<Place, Tag>& facts,
                                     const std::string& hole) const {
    if (plan_.subjects.size() == 1) return print(value_at(plan_.subjects[0], facts, hole));
    if (plan_.subjects.empty()) return "";
    ast::Apply call{ast::Expr{ast::Name{"f"}}};
    for (const Place it : plan_.subjects) call.arguments.push_back(value_at(it, facts, hole));
    return print(ast::Expr{std::move(call)}).substr(std::string_view("f ").size());
  }

  const Program& program_;
  const Readback& names_;
  const Plan& plan_;
  const Dag& dag_;
  std::vector<bool> is_input_;  // by place: a subject, or a part of one
  Table<NodeId, std::optional<Arrival>> arrivals_;
  std::set<BodyId> reached_;
};

}  // namespace

Diagnostics warnings(const Program& program) {
  const Planner planner(program, EqualGuards::Share);
  const Readback names(program);
  Diagnostics found;
  const auto analyze = [&](const Term& term) {
    const auto* abstraction = std::get_if<Abstraction>(&term.form);
    if (abstraction == nullptr || !is_in_source(term.span)) return;
    const Plan plan = planner.plan(*abstraction->matching);
    const std::optional<Dag> dag = decide(plan);
    if (!dag)
      return found.push_back(
          {Severity::Undecided, "limit", term.span, "this match is too large to check"});
    const Analysis analysis(program, names, plan, *dag);
    analysis.add_missing(term.span, found);
    analysis.add_unreachable(found);
  };
  const Overloaded visit{analyze, [](const Matching&) {}};
  for (const Binding& it : program.globals) walk(*it.value, visit);
  for (const TermPtr& it : program.inputs) walk(*it, visit);
  std::ranges::stable_sort(found, {}, [](const Diagnostic& it) { return it.span.begin; });
  return found;
}

}  // namespace matchsmith::lazy::optimized
