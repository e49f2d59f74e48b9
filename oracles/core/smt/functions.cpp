// The executor's names, closures and calls.
#include "oracles/core/smt/executor.hpp"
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
  return std::get<Closure>(code_.at(closure)).maker == Side::Target;
}

Term Executor::function(const std::string& name, Code code) {
  const Term value = terms_.make(Tag::Function, {terms_.unknown(name, Sort::Integer)});
  code_.emplace(value, std::move(code));
  return value;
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
          primitives_.emplace(predefined, function(name.text(), Primitive{predefined, {}}));
        }
        return Result{yes, primitives_.at(predefined)};
      },
      [&](FreeName) {
        if (!free_names_.contains(name)) free_names_.emplace(name, terms_.unknown(name.text()));
        return Result{yes, free_names_.at(name)};
      });
}

// A `val` that both programs have is the source's on both sides: it has a proof of its own.
Term Executor::value_of(Place place, Term reach) {
  const Definitions& definitions = setting_.definitions;
  const bool may_be_early = definitions.may_be_early(frame_.place, place);
  const std::optional<Place> partner = definitions.partner(place);
  if (partner && place.side == Side::Target) place = *partner;
  if (may_be_early) {
    const auto [entry, added] = is_defined_.try_emplace({place, recording_.moment}, no);
    if (added) entry->second = terms_.unknown("is_defined", Sort::Boolean);
    err(reach, terms_.negate(entry->second));
    guess(reach, terms_.negate(entry->second));
  }
  if (!known_.contains(place)) {
    // Stands for the value while it is computed, in case it is recursive.
    known_.emplace(place, Known{terms_.unknown(definitions[place].name.text()), yes, {}});
    Known computed = compute_value(place, partner.has_value());
    known_.at(place) = std::move(computed);
  }
  const Known& known = known_.at(place);
  guess(reach, known.guesses);
  for (const Creation& creation : known.closures) {
    terms_.spend();
    recording_.behaviour.closures.push_back(
        {terms_.both(reach, creation.reach), creation.closure, creation.span});
  }
  return known.value;
}

// What a definition does happens when it is defined, so only its value counts here.
Executor::Known Executor::compute_value(Place place, bool is_paired) {
  const Val& val = setting_.definitions[place];
  if (is_paired && is<Lambda>(*val.value)) {
    return {function(val.name.text(), Curried{place, {}}), no, {}};
  }
  if (is_paired && precision_.unfolding == 0) return known_.at(place);
  const Term moment = terms_.unknown("moment");
  Behaviour behaviour =
      record(place.side, moment, [&] { return evaluate_in(place, {}, *val.value, yes); });
  return {behaviour.result.value, behaviour.guesses, std::move(behaviour.closures)};
}

Term Executor::close(const Lambda& lambda, Span span, Term reach) {
  Closure closure{&lambda, {}, frame_.place, recording_.side};
  std::vector<Term> captured;
  for (const Name& name : setting_.planner.free_names(*lambda.body)) {
    terms_.spend();
    const auto local = frame_.locals.find(name);
    if (name == lambda.parameter || local == frame_.locals.end() || local->second.empty()) continue;
    closure.captured.push_back({name, local->second.back()});
    captured.push_back(local->second.back());
  }
  const std::tuple key(&lambda, recording_.side, std::move(captured));
  if (!by_code_.contains(key)) by_code_.emplace(key, identify(std::move(closure)));
  const Term value = by_code_.at(key);
  if (reach != no) recording_.behaviour.closures.push_back({reach, value, span});
  return value;
}

Term Executor::identify(Closure closure) {
  if (parameters_.size() == depth_) parameters_.push_back(terms_.unknown("parameter"));
  const Term parameter = parameters_[depth_++];
  std::vector<Binding> bindings = closure.captured;
  bindings.push_back({closure.lambda->parameter, parameter});
  const Behaviour behaviour = record(closure.maker, parameter, [&] {
    return evaluate_in(closure.place, bindings, *closure.lambda->body, yes);
  });
  --depth_;
  // The source never takes a closure of the target, which may come to stand for a less defined one.
  std::pair key(Side::Source, fingerprint(terms_, behaviour, parameter));
  if (precision_.is_exact || !by_behaviour_.contains(key)) key.first = closure.maker;
  const auto [entry, added] = by_behaviour_.try_emplace(std::move(key), no);
  if (added) return entry->second = function("closure", std::move(closure));
  // Standing for a closure that it makes itself, a closure would seem to be recursive.
  const Lambda* known = std::get<Closure>(code_.at(entry->second)).lambda;
  const bool is_maker = known != closure.lambda && running_[known->body.get()] > 0;
  return is_maker ? function("closure", std::move(closure)) : entry->second;
}

Result Executor::call(Term function, Term argument, Term reach) {
  Fork fork(*this, reach);
  const auto cases = terms_.cases(function);
  for (const auto& one : cases) {
    const Term callee = one.first;
    fork.path(&one == &cases.back() ? yes : one.second, [&](Term taken) {
      const auto found = code_.find(callee);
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
  const auto lambdas = lambdas_of(*setting_.definitions[curried.place].value);
  terms_.spend(lambdas.size());
  curried.arguments.push_back(argument);
  if (curried.arguments.size() < lambdas.size()) {
    return partial(function, argument, std::move(curried));
  }
  const auto result = unfold(curried.place, bind_parameters(lambdas, curried.arguments),
                             *lambdas.back()->body, precision_.unfolding, reach);
  if (!result) return call_blindly(function, argument, reach);
  if (reach != no) {
    recording_.behaviour.unfolded.push_back(
        {reach, curried.place.index, std::move(curried.arguments)});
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
  const Term value = terms_.make(Tag::Function, {number});
  code_.emplace(value, std::move(code));
  return {yes, value};
}

// An error inside the callee needs no term: the target may only make calls that the source makes.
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
        {reach, function, argument, result, recording_.guards > 0, recording_.slot++});
  }
  return result;
}

}  // namespace matchsmith::core::oracles::smt
