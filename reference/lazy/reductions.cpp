#include "reference/lazy/reductions.hpp"

#include "reference/lazy/terms.hpp"

namespace matchsmith::lazy::reference {
namespace {

constexpr std::size_t passes = 6;
constexpr std::uint64_t largest_reduction = 2'000'000;

// A copy with binders of its own, so that no substitution can capture.
struct Renamer {
  Program& program;
  Budget& budget;
  std::map<Var, Var> names;

  void rebind(Var& x) { x = names[x] = program.add_variable(program[x]); }
  void rebind(Pattern& p) {
    visit_cases(
        p.form, [&](Var& x) { rebind(x); },
        [&](ConstructorPattern& it) {
          for (Pattern& field : it.fields) rebind(field);
        });
  }

  template <class Node>
  std::shared_ptr<const Node> copy(Node node) {
    budget.spend();
    visit_cases(
        node.form, [&](Var& x) { x = names.contains(x) ? names[x] : x; },
        [&](Match& it) { rebind(it.pattern); },
        [&](OneOf<Let, Where> auto& it) {
          for (Binding& binding : it.bindings) rebind(binding.name);
        },
        [](OneOf<Apply, Abstraction, Construct, Primitive, Return, Fail, Supply,
                 Alternative> auto&) {});
    for_each_child(node, [&](auto& child) { child = copy(*child); });
    return std::make_shared<const Node>(std::move(node));
  }
};

class Reducer {
 public:
  Reducer(Program& program, const std::function<bool(Reduction)>& wanted)
      : program_(program), wanted_(wanted) {}

  template <class Ptr>
  Ptr pass(const Ptr& node) {
    budget_.spend();
    return with_children(contract(node), [&](const auto& child) { return pass(child); });
  }

  // With a copy of its own for each occurrence.
  template <class Ptr>
  Ptr substitute(const Ptr& node, const std::map<Var, TermPtr>& terms) {
    budget_.spend();
    if constexpr (std::is_same_v<Ptr, TermPtr>) {
      const auto* x = std::get_if<Var>(&node->form);
      if (x != nullptr && terms.contains(*x)) return copy(terms.at(*x));
    }
    return with_children(node, [&](const auto& child) { return substitute(child, terms); });
  }

 private:
  TermPtr copy(const TermPtr& e) { return Renamer{program_, budget_}.copy(*e); }

  TermPtr contract(const TermPtr& e) {
    if (const auto* it = std::get_if<Abstraction>(&e->form)) {
      const auto* returned = std::get_if<Return>(&it->matching->form);
      if (returned != nullptr && wanted_(Reduction::LambdaReturn)) return returned->value;
    }
    if (const auto* it = std::get_if<Apply>(&e->form)) {
      const auto* function = std::get_if<Abstraction>(&it->function->form);
      if (function != nullptr && wanted_(Reduction::LambdaApply))
        return term(Abstraction{matching(Supply{it->argument, function->matching})},
                    it->function->span);
    }
    return e;
  }

  MatchingPtr contract(const MatchingPtr& m) {
    if (const auto* it = std::get_if<Alternative>(&m->form)) {
      if (std::holds_alternative<Fail>(it->first->form) && wanted_(Reduction::FailOr))
        return it->second;
      if (std::holds_alternative<Return>(it->first->form) && wanted_(Reduction::ReturnOr))
        return it->first;
    }
    const auto* supply = std::get_if<Supply>(&m->form);
    if (supply == nullptr) return m;
    const TermPtr& e = supply->argument;
    return visit_cases(
        supply->rest->form,
        [&](const Return& it) {
          return wanted_(Reduction::SupplyReturn)
                     ? matching(Return{term(Apply{it.value, e}, e->span), it.origin})
                     : m;
        },
        [&](const Fail&) { return wanted_(Reduction::SupplyFail) ? supply->rest : m; },
        [&](const Alternative& it) {
          if (!wanted_(Reduction::SupplyOr)) return m;
          return matching(
              Alternative{matching(Supply{e, it.first}), matching(Supply{copy(e), it.second})});
        },
        [&](const Match& it) { return contract_match(m, e, it); },
        [&](const OneOf<Supply, Where> auto&) { return m; });
  }

  MatchingPtr contract_match(const MatchingPtr& m, const TermPtr& e, const Match& match) {
    if (const auto* x = std::get_if<Var>(&match.pattern.form))
      return wanted_(Reduction::SupplyVariable) ? substitute(match.rest, {{*x, e}}) : m;
    const auto* value = std::get_if<Construct>(&e->form);
    if (value == nullptr) return m;
    if (fits(*value, match))
      return wanted_(Reduction::SameConstructor) ? fields_supplied(*value, match) : m;
    if (!wanted_(Reduction::OtherConstructor)) return m;
    // The printed rule gives a bare ↯. That turns a function which still awaits arguments into a
    // failed match, and `seq` can tell them apart. So the failure keeps the arity.
    MatchingPtr failure = matching(Fail{});
    for (std::size_t i = arity_of(*m); i > 0; --i)
      failure = matching(Match{{program_.add_variable({"_"})}, failure});
    return failure;
  }

  Program& program_;
  const std::function<bool(Reduction)>& wanted_;
  Budget budget_{largest_reduction, "reduction"};
};

}  // namespace

Program reduced(Program program, const std::function<bool(Reduction)>& wanted) {
  program.signatures.clear();
  Reducer reducer(program, wanted);
  std::map<Var, TermPtr> functions;
  for (const Binding& it : program.globals) {
    if (!program[it.name].is_from_prelude && std::holds_alternative<Abstraction>(it.value->form))
      functions[it.name] = it.value;
  }
  for (TermPtr& input : program.inputs) input = reducer.substitute(input, functions);
  for (std::size_t pass = 0; pass < passes; ++pass) {
    for (TermPtr& input : program.inputs) input = reducer.pass(input);
    for (Binding& it : program.globals) it.value = reducer.pass(it.value);
  }
  return program;
}

}  // namespace matchsmith::lazy::reference
