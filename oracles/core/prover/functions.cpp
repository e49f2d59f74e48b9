// The executor's names, closures and calls.
#include "oracles/core/prover/executor.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::oracles::smt {
namespace {

// Nested calls of one local lambda that are run, beyond Precision::unfolding.
constexpr std::size_t local_unfolding = 2;

std::vector<Binding> bind_parameters(const std::vector<const Lambda*>& lambdas,
                                     const std::vector<Term>& arguments) {
  std::vector<Binding> bindings;
  bindings.reserve(lambdas.size());
  for (std::size_t i = 0; i < lambdas.size(); ++i) {
    bindings.push_back({lambdas[i]->parameter, arguments[i]});
  }
  return bindings;
}

// Equal only for behaviours that are the same in every respect.
std::vector<Term> fingerprint(Terms& terms, const Behaviour& behaviour, Term parameter) {
  const auto count = [&](std::size_t it) { return terms.number(static_cast<std::int64_t>(it)); };
  std::vector<Term> parts{parameter, behaviour.result.succeeds, behaviour.result.value,
                          behaviour.errs, count(behaviour.calls.size())};
  for (const Call& call : behaviour.calls) {
    parts.insert(parts.end(), {call.reach, call.function, call.argument,
                               call.is_in_guard ? yes : no, count(call.slot)});
  }
  for (const UnfoldedCall& call : behaviour.unfolded) {
    parts.insert(parts.end(), {call.reach, count(call.definition)});
    parts.insert(parts.end(), call.arguments.begin(), call.arguments.end());
  }
  return parts;
}

}  // namespace

template <class Work>
Behaviour Executor::record(Side side, Term moment, const Work& work) {
  Recording outer = std::exchange(recording_, {side, moment});
  const Result result = work();
  recording_.behaviour.result = result;
  return std::exchange(recording_, std::move(outer)).behaviour;
}

Behaviour Executor::run(const Expr& expr, Place place, const std::vector<Term>& arguments) {
  std::vector<const Lambda*> lambdas = lambdas_of(expr);
  lambdas.resize(std::min(lambdas.size(), arguments.size()));
  const Expr& body = lambdas.empty() ? expr : *lambdas.back()->body;
  return record(place.side, no, [&] {
    Result result = evaluate_in(place, bind_parameters(lambdas, arguments), body, yes);
    for (std::size_t i = lambdas.size(); i < arguments.size(); ++i) {
      const Result next = call(result.value, arguments[i], result.succeeds);
      result = {terms_.both(result.succeeds, next.succeeds), next.value};
    }
    return result;
  });
}

Behaviour Executor::run_closure(Term closure, Side side, Term argument) {
  return record(side, argument, [&] { return call(closure, argument, yes); });
}

bool Executor::is_targets_own(Term closure) const {
  return !code_.contains({Side::Source, closure});
}

Term Executor::new_function(const std::string& name) {
  return terms_.make(Tag::Function, {terms_.unknown(name, Sort::Integer)});
}

// Gives `function` its code on the side that is running, unless it has some there.
Term Executor::with_code(Term function, Code code) {
  code_.emplace(std::pair(recording_.side, function), std::move(code));
  return function;
}

Result Executor::look_up(const Name& name, Term reach) {
  if (const auto local = frame_.locals.find(name); local != frame_.locals.end()) {
    if (!local->second.empty()) return {yes, local->second.back()};
  }
  return visit_cases(
      setting_.definitions.resolve(name, frame_.place, frame_.is_under_lambda),
      [&](Place place) {
        return Result{yes, value_of(place, reach)};
      },
      [&](Predefined predefined) {
        if (predefined == Predefined::Fail) return failure_;
        if (!primitives_.contains(predefined)) {
          primitives_.emplace(predefined, new_function(name.text()));
        }
        return Result{yes, with_code(primitives_.at(predefined), Primitive{predefined, {}})};
      },
      [&](FreeName) {
        if (!free_names_.contains(name)) free_names_.emplace(name, terms_.unknown(name.text()));
        return Result{yes, free_names_.at(name)};
      });
}

Term Executor::value_of(Place place, Term reach) {
  const Definitions& definitions = setting_.definitions;
  if (definitions.may_be_early(frame_.place, place)) {
    // The order of definitions is checked apart: what the source has defined, so has the target.
    const auto [entry, added] =
        is_defined_.try_emplace({definitions.representative(place), recording_.moment}, no);
    if (added) entry->second = terms_.unknown("is_defined", Sort::Boolean);
    err(reach, terms_.negate(entry->second));
    guess(reach, terms_.negate(entry->second));
  }
  if (!known_.contains(place)) {
    // Stands for the value while it is computed, in case it is recursive.
    known_.emplace(place, Known{opaque_value(place), yes, {}});
    if (std::optional<Known> computed = compute_value(place)) {
      known_.at(place) = std::move(*computed);
    }
  }
  const Known& known = known_.at(place);
  guess(reach, known.guesses);
  for (const Creation& creation : known.closures) {
    terms_.spend();
    recording_.behaviour.closures.push_back(
        {terms_.both(reach, creation.reach), creation.closure, creation.lambda, creation.span});
  }
  return known.value;
}

// Partners have one such value, since they have a proof of their own.
Term Executor::opaque_value(Place place) {
  const Definitions& definitions = setting_.definitions;
  const auto [entry, added] = opaque_.try_emplace(definitions.representative(place), no);
  if (added) {
    const std::string& name = definitions[place].name.text();
    entry->second = definitions.shared_arity(place) > 0 ? new_function(name) : terms_.unknown(name);
  }
  return entry->second;
}

// What a definition does happens when it is defined, so only its value counts here. Nothing if the
// value is to stay opaque.
std::optional<Executor::Known> Executor::compute_value(Place place) {
  const Definitions& definitions = setting_.definitions;
  if (const std::size_t arity = definitions.shared_arity(place); arity > 0) {
    return Known{with_code(opaque_value(place), Curried{place, arity, {}}), no, {}};
  }
  if (definitions.partner(place) && precision_.unfolding == 0) return std::nullopt;
  Behaviour behaviour = record(place.side, terms_.unknown("moment"), [&] {
    return evaluate_in(place, {}, *definitions[place].value, yes);
  });
  // These calls are not matched with the source's here, so nothing may rest on what they give.
  const auto print = primitives_.find(Predefined::Print);
  for (const Call& made : behaviour.calls) {
    if (print == primitives_.end() || made.function != print->second) return std::nullopt;
  }
  return Known{behaviour.result.value, behaviour.guesses, std::move(behaviour.closures)};
}

Term Executor::close(const Lambda& lambda, Span span, Term reach) {
  Closure closure{&lambda, {}, frame_.place};
  std::map<Name, Term> captured;
  for (const Name& name : setting_.planner.free_names(*lambda.body)) {
    terms_.spend();
    const auto local = frame_.locals.find(name);
    if (name == lambda.parameter || local == frame_.locals.end() || local->second.empty()) continue;
    closure.captured.push_back({name, local->second.back()});
    captured.emplace(name, local->second.back());
  }
  // Trees share subtrees, so one lambda may stand in several scopes.
  const std::tuple key(&lambda, frame_.place, std::move(captured));
  if (!by_code_.contains(key)) by_code_.emplace(key, identify(std::move(closure)));
  const Term value = by_code_.at(key);
  if (reach != no) recording_.behaviour.closures.push_back({reach, value, &lambda, span});
  return value;
}

// Closures that have the very same behaviour get one number.
Term Executor::identify(Closure closure) {
  if (parameters_.size() == depth_) parameters_.push_back(terms_.unknown("parameter"));
  const Term parameter = parameters_[depth_++];
  std::vector<Binding> bindings = closure.captured;
  bindings.push_back({closure.lambda->parameter, parameter});
  const Behaviour behaviour = record(recording_.side, parameter, [&] {
    return evaluate_in(closure.place, bindings, *closure.lambda->body, yes);
  });
  --depth_;
  // The source never takes a closure of the target, which may come to stand for a less defined one.
  std::pair key(Side::Source, fingerprint(terms_, behaviour, parameter));
  if (precision_.is_exact || !by_behaviour_.contains(key)) key.first = recording_.side;
  const auto [entry, added] = by_behaviour_.try_emplace(std::move(key), no);
  if (added) entry->second = new_function("closure");
  const Term shared = with_code(entry->second, closure);
  // Standing for a closure that it makes itself, a closure would seem to be recursive.
  const Lambda* known = std::get<Closure>(code_.at({recording_.side, shared})).lambda;
  const bool is_maker = known != closure.lambda && running_[known->body.get()] > 0;
  return is_maker ? with_code(new_function("closure"), std::move(closure)) : shared;
}

Result Executor::call(Term function, Term argument, Term reach) {
  Fork fork(*this, reach);
  const auto cases = terms_.cases(function);
  for (const auto& one : cases) {
    const Term callee = one.first;
    fork.path(&one == &cases.back() ? yes : one.second, [&](Term taken) {
      const auto found = code_.find({recording_.side, callee});
      if (found == code_.end()) return call_blindly(callee, argument, taken);
      return std::visit([&](const auto& code) { return call(code, callee, argument, taken); },
                        found->second);
    });
  }
  return fork.merge();
}

std::optional<Result> Executor::unfold(Place place, const std::vector<Binding>& bindings,
                                       const Expr& body, std::size_t limit, Term reach) {
  if (running_[&body] >= limit) {
    guess(reach, yes);
    return std::nullopt;
  }
  ++running_[&body];
  const Result result = evaluate_in(place, bindings, body, reach);
  --running_[&body];
  return result;
}

Result Executor::call(const Closure& closure, Term function, Term argument, Term reach) {
  std::vector<Binding> bindings = closure.captured;
  bindings.push_back({closure.lambda->parameter, argument});
  const auto result = unfold(closure.place, bindings, *closure.lambda->body,
                             local_unfolding + precision_.unfolding, reach);
  return result ? *result : call_blindly(function, argument, reach);
}

Result Executor::call(Curried curried, Term function, Term argument, Term reach) {
  curried.arguments.push_back(argument);
  terms_.spend(curried.arity);
  if (curried.arguments.size() < curried.arity) {
    return partial(function, argument, std::move(curried));
  }
  auto lambdas = lambdas_of(*setting_.definitions[curried.place].value);
  lambdas.resize(curried.arity);
  const auto result = unfold(curried.place, bind_parameters(lambdas, curried.arguments),
                             *lambdas.back()->body, precision_.unfolding, reach);
  if (!result) return call_blindly(function, argument, reach);
  if (reach != no) {
    const std::size_t definition = setting_.definitions.representative(curried.place).index;
    recording_.behaviour.unfolded.push_back(
        {reach, definition, std::move(curried.arguments), recording_.slots.unfolded++});
  }
  return *result;
}

Result Executor::call(Primitive primitive, Term function, Term argument, Term reach) {
  if (primitive.function == Predefined::Print) {
    const Term unit = terms_.make(terms_.tag({ConName("unit"), 0}), {});
    return note_call(function, argument, {yes, unit}, reach);
  }
  if (!primitive.first) return partial(function, argument, Primitive{primitive.function, argument});
  const Computed computed = arithmetic_.apply(primitive.function, *primitive.first, argument);
  err(reach, computed.errs);
  return computed.result;
}

Result Executor::partial(Term function, Term argument, Code code) {
  const Term number = terms_.apply(partial_, Sort::Integer, {function, argument});
  return {yes, with_code(terms_.make(Tag::Function, {number}), std::move(code))};
}

// That the callee errs or never returns needs no term: the target may only make such calls as the
// source makes, and the claim covers only runs in which the source's calls return.
Result Executor::call_blindly(Term function, Term argument, Term reach) {
  const Term is_function = terms_.is(Tag::Function, function);
  err(reach, terms_.negate(is_function));
  if (is_function == no) return failure_;
  const Term succeeds = terms_.apply(succeeds_, Sort::Boolean, {function, argument});
  const Term value = terms_.apply(result_of_, Sort::Value, {function, argument});
  return note_call(function, argument, {succeeds, value}, reach);
}

Result Executor::note_call(Term function, Term argument, Result result, Term reach) {
  if (reach != no) {
    recording_.behaviour.calls.push_back(
        {reach, function, argument, result, recording_.guards > 0, recording_.slots.call++});
  }
  return result;
}

}  // namespace matchsmith::core::oracles::smt
