// The patterns that mean the same under any matcher. Each takes one step.
#include "reference/egison/states.hpp"

#include <algorithm>

#include "reference/egison/search.hpp"
#include "syntax/egison/walk.hpp"

namespace matchsmith::egison::reference {
namespace {

// Several subjects are one: a tuple of targets, under the tuple of their matchers.
Subject joined(Heap& heap, Chain<Subject> set_aside) {
  if (set_aside != nullptr && set_aside->rest == nullptr) return set_aside->first;
  value::Tuple matchers;
  value::Tuple targets;
  for (; set_aside != nullptr; set_aside = set_aside->rest) {
    matchers.items.insert(matchers.items.begin(), set_aside->first.matcher);
    targets.items.insert(targets.items.begin(), set_aside->first.target);
  }
  return {heap.ready(matchers), heap.ready(targets)};
}

// The reduction of the atom `top`, under which the state is `rest`.
struct Reduction {
  Interpreter& in;
  const atom::Matching& top;
  State rest;

  [[nodiscard]] const Scope& scope() const { return *top.scope; }
  [[nodiscard]] Environment environment() const { return environment_of(in, scope(), rest); }
  [[nodiscard]] Atom with(const ast::Pattern& pattern) const {
    return atom::Matching{&pattern, top.scope, top.subject};
  }
  [[nodiscard]] Atom with(const ast::Pattern& pattern, Scope other) const {
    return atom::Matching{&pattern, in.heap.make(std::move(other)), top.subject};
  }
  [[nodiscard]] States only(const std::vector<Atom>& atoms) const {
    return states_of({pushed(in, atoms, rest)});
  }
  [[nodiscard]] Search search_for(const Atom& atom, const State& from) const {
    return {in, pushed(in, {atom}, {nullptr, from.bindings}), ast::Order::DepthFirst};
  }
  void note(Rule rule) const { in.note(rule, top.pattern); }

  States operator()(const OneOf<ast::pattern::Wildcard, ast::pattern::Variable, ast::pattern::Value,
                                ast::pattern::Tuple> auto& /*it*/) const {
    return ask_matcher(in, top, rest);
  }

  States operator()(const ast::pattern::Predicate& it) const {
    note(Rule::Predicate);
    const Value answer = in.apply(in.evaluate(*it.test, environment()), {top.subject.target});
    return in.as<value::Boolean>(answer).value ? only({}) : States{};
  }

  States operator()(const ast::pattern::And& it) const {
    note(Rule::And);
    return only({with(*it.left), with(*it.right)});
  }

  States operator()(const ast::pattern::Or& it) const {
    note(Rule::Or);
    return states_of({pushed(in, {with(*it.left)}, rest), pushed(in, {with(*it.right)}, rest)});
  }

  States operator()(const ast::pattern::Not& it) const {
    note(Rule::Not);
    return search_for(with(*it.inner), rest).next() ? States{} : only({});
  }

  States operator()(const ast::pattern::Let& it) {
    note(Rule::Let);
    const Environment inner = in.bind_group(it.bindings, environment());
    for (const ast::Binding& binding : it.bindings) {
      for (const ast::Name* name : variables_of(binding.left))
        rest = with_binding(in, scope().activation, {*name, in.find(*name, {}, inner)}, rest);
    }
    return only({with(*it.body)});
  }

  States operator()(const ast::pattern::Loop& it) const {
    static const ast::Pattern ellipsis{ast::pattern::Ellipsis{}, {library_offset, library_offset}};
    note(Rule::Loop);
    const long start = in.small_integer(in.evaluate(*it.start, environment()));
    Cell* ends = it.ends ? in.delay(**it.ends, environment()) : nullptr;
    if (ends != nullptr && std::holds_alternative<value::Number>(in.force(ends)))
      ends = in.heap.ready(in.heap.list({ends}));
    return only({with(
        ellipsis, {scope().activation, in.heap.prepend({&it, start - 1, ends}, scope().loops)})});
  }

  States operator()(const ast::pattern::Ellipsis& /*it*/) const {
    note(Rule::Ellipsis);
    if (scope().loops == nullptr) throw RuntimeError("`...` is outside any loop");
    auto [loop, index, ends] = scope().loops->first;
    const Chain<Iteration> outer = scope().loops->rest;
    bool may_end = true;
    bool may_repeat = true;
    if (ends != nullptr) {
      const std::optional<value::Cons> next = in.uncons(in.force(ends));
      if (!next) return {};
      const long end = in.small_integer(in.force(next->head));
      may_end = index == end;
      if (may_end) ends = next->tail;
      may_repeat = index < end || (may_end && in.uncons(in.force(ends)));
    }
    std::vector<State> alternatives;
    if (may_end) {
      const Scope* closed = in.heap.make(Scope{scope().activation, outer});
      const Subject count{in.heap.ready(value::Something{}), in.heap.ready(value::Number{index})};
      alternatives.push_back(pushed(in,
                                    {atom::Matching{&*loop->count, closed, count},
                                     atom::Matching{&*loop->last, closed, top.subject}},
                                    rest));
    }
    if (may_repeat) {
      const Scope again{scope().activation, in.heap.prepend({loop, index + 1, ends}, outer)};
      alternatives.push_back(pushed(in, {with(*loop->repeated, again)}, rest));
    }
    return states_of(std::move(alternatives));
  }

  States operator()(const ast::pattern::Sequence& it) {
    note(Rule::Sequence);
    const Chain<Subject> outer = std::exchange(rest.set_aside, nullptr);
    return only({with(it.stages.front()), atom::NextStage{&it, 1, top.scope, outer}});
  }

  States operator()(const ast::pattern::Later& /*it*/) {
    note(Rule::Later);
    rest.set_aside = in.heap.prepend(top.subject, rest.set_aside);
    return only({});
  }

  States operator()(const ast::pattern::Forall& it) const {
    note(Rule::Forall);
    std::vector<State> results;
    Search each = search_for(with(*it.each), rest);
    while (const std::optional<State> one = each.next()) {
      Search holds =
          search_for(atom::Matching{&*it.holds, top.scope, joined(in.heap, one->set_aside)}, *one);
      const std::size_t before = results.size();
      while (const std::optional<State> proof = holds.next())
        results.push_back({rest.atoms, proof->bindings, rest.set_aside});
      if (results.size() == before) return {};
    }
    return states_of(std::move(results));
  }

  States operator()(const ast::pattern::Constructor& it) {
    const bool is_notation =
        it.name == ast::nil_name || it.name == ast::cons_name || it.name == ast::join_name;
    Cell* named = is_notation ? nullptr : in.find(it.name, top.pattern->span, environment());
    const auto* function =
        named != nullptr ? std::get_if<value::PatternFunction>(&in.force(named)) : nullptr;
    return function != nullptr ? call(*function, it.parts) : ask_matcher(in, top, rest);
  }

  States operator()(const ast::pattern::Call& it) {
    return call(in.as<value::PatternFunction>(in.evaluate(*it.function, environment())),
                it.arguments);
  }

  States call(const value::PatternFunction& callee, const std::vector<ast::Pattern>& arguments) {
    note(Rule::Call);
    const ast::expr::PatternFunction& function = *callee.function;
    if (function.parameters.size() < arguments.size()) in.warn(extra_patterns);
    const Activation* activation =
        in.heap.make(Activation{callee.environment, &function, &arguments, top.scope});
    rest = with_empty_hashes(in, function.body, activation, rest);
    return only({with(function.body, {activation}), atom::Return{}});
  }

  States operator()(const ast::pattern::Parameter& it) const {
    note(Rule::Parameter);
    const Activation& activation = *scope().activation;
    for (std::size_t i = 0;
         activation.function != nullptr && i < activation.function->parameters.size(); ++i) {
      if (activation.function->parameters[i] != it.name) continue;
      if (i >= activation.arguments->size())
        throw RuntimeError("the pattern function was given no pattern for `~" + it.name + "`");
      Scope caller{activation.caller->activation, activation.caller->loops};
      for (const ast::Expr& index : it.indices)
        caller.keys.push_back(in.key_of(in.evaluate(index, environment())));
      std::ranges::copy(scope().keys, std::back_inserter(caller.keys));
      const ast::Pattern& argument = (*activation.arguments)[i];
      if (!caller.keys.empty() && !std::holds_alternative<ast::pattern::Variable>(argument.form) &&
          !std::holds_alternative<ast::pattern::Parameter>(argument.form))
        throw RuntimeError("only a pattern variable can be indexed");
      return only({with(argument, std::move(caller))});
    }
    throw RuntimeError("`~" + it.name + "` is not a parameter of a pattern function");
  }
};

States next_stage(Interpreter& in, atom::NextStage it, State rest) {
  in.note(Rule::NextStage);
  if (it.stage == it.sequence->stages.size())
    return states_of({{rest.atoms, rest.bindings, it.outer}});
  const atom::Matching stage{&it.sequence->stages[it.stage], it.scope,
                             joined(in.heap, rest.set_aside)};
  ++it.stage;
  return states_of({pushed(in, {stage, it}, {rest.atoms, rest.bindings})});
}

States states_from(const std::shared_ptr<const std::vector<State>>& states, std::size_t index) {
  if (index == states->size()) return {};
  return {(*states)[index], [=] { return states_from(states, index + 1); }};
}

}  // namespace

States states_of(std::vector<State> states) {
  return states_from(std::make_shared<const std::vector<State>>(std::move(states)), 0);
}

Environment environment_of(Interpreter& interpreter, const Scope& scope, const State& state) {
  std::vector<Named> names;
  for (Chain<Iteration> it = scope.loops; it != nullptr; it = it->rest)
    names.push_back(
        {it->first.loop->index, interpreter.heap.ready(value::Number{it->first.index})});
  for (Chain<Bound> it = state.bindings; it != nullptr; it = it->rest) {
    if (it->first.owner == scope.activation) names.push_back(it->first.named);
  }
  Environment environment = scope.activation->environment;
  for (auto it = names.rbegin(); it != names.rend(); ++it)
    environment = interpreter.heap.prepend(*it, environment);
  return environment;
}

// Δ holds each variable once, so that a long loop does not make it long.
State with_binding(Interpreter& interpreter, const Activation* owner, Named named, State state) {
  std::vector<Bound> later;
  for (Chain<Bound> it = state.bindings; it != nullptr; it = it->rest) {
    if (it->first.owner == owner && it->first.named.name == named.name) {
      state.bindings = it->rest;
      for (const Bound& bound : later)
        state.bindings = interpreter.heap.prepend(bound, state.bindings);
      break;
    }
    later.push_back(it->first);
  }
  state.bindings = interpreter.heap.prepend({owner, named}, state.bindings);
  return state;
}

State with_empty_hashes(Interpreter& interpreter, const ast::Pattern& pattern,
                        const Activation* owner, State state) {
  for (const ast::pattern::Variable* variable : variables_of(pattern)) {
    if (!variable->indices.empty())
      state = with_binding(interpreter, owner,
                           {variable->name, interpreter.heap.ready(value::Hash{})}, state);
  }
  return state;
}

State pushed(Interpreter& interpreter, const std::vector<Atom>& atoms, State state) {
  for (auto it = atoms.rbegin(); it != atoms.rend(); ++it)
    state.atoms = interpreter.heap.prepend(*it, state.atoms);
  return state;
}

States reduce(Interpreter& interpreter, const State& state) {
  interpreter.budget.spend();
  if (state.is_final()) return states_of({state});
  const State rest{state.atoms->rest, state.bindings, state.set_aside};
  return visit_cases(
      state.atoms->first,
      [&](const atom::Matching& it) {
        const Span outer = interpreter.enter(it.pattern->span);
        States next = std::visit(Reduction{interpreter, it, rest}, it.pattern->form);
        interpreter.leave(outer);
        return next;
      },
      [&](const atom::NextStage& it) { return next_stage(interpreter, it, rest); },
      [&](const atom::Return&) { return interpreter.note(Rule::Return), states_of({rest}); });
}

}  // namespace matchsmith::egison::reference
