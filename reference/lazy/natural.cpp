#include "reference/lazy/natural.hpp"

#include "reference/lazy/primitives.hpp"

namespace matchsmith::lazy::reference {

TermPtr Natural::evaluate(const TermPtr& e) {
  ensure_stack();
  const auto by_whnf = [&] {
    journal_.use(Rule::Whnf);
    return e;
  };
  return visit_cases(
      e->form, [&](const Construct&) { return by_whnf(); },
      [&](const Abstraction& it) {
        if (is_whnf(*e)) return by_whnf();
        journal_.use(Rule::Sat);
        const MatchingPtr result = match({}, it.matching);
        if (std::holds_alternative<Fail>(result->form)) throw Stuck{Stuck::Cause::NoMatch, e->span};
        return evaluate(std::get<Return>(result->form).value);
      },
      [&](Var y) {
        journal_.use(Rule::Var);
        TermPtr w = evaluate(heap_.remove(y, journal_));
        heap_.add(y, w);
        return w;
      },
      [&](const Apply& it) {
        journal_.use(Rule::App);
        const TermPtr w = evaluate(it.function);
        const auto* function = std::get_if<Abstraction>(&w->form);
        if (function == nullptr)
          throw Stuck{Stuck::Cause::IllTyped, e->span, "only a function can be applied"};
        return evaluate(
            term(Abstraction{matching(Supply{it.argument, function->matching})}, w->span));
      },
      [&](const Let& it) {
        journal_.use(Rule::Let);
        const TermPtr body = heap_.allocate(it.bindings, journal_)(it.body);
        return evaluate(body);
      },
      [&](const Primitive& it) {
        journal_.use(Rule::Prim);
        for (std::size_t i = 0; i < info_of(it.operation).strict; ++i) evaluate(it.arguments[i]);
        return evaluate(delta(*e, program_, heap_, journal_));
      });
}

MatchingPtr Natural::match(Arguments arguments, const MatchingPtr& m) {
  ensure_stack();
  return visit_cases(
      m->form,
      [&](const Return& it) {
        journal_.use(Rule::Return);
        journal_.returned.insert(it.origin.guard);
        return matching(Return{applied_to(it.value, arguments), it.origin});
      },
      [&](const Fail&) {
        journal_.use(Rule::Fail);
        return m;
      },
      [&](const Supply& it) {
        if (const Match* guard = as_guard(it))
          return match_constructor(it.argument, std::move(arguments), *guard, Rule::Guard1,
                                   Rule::Guard2);
        journal_.use(Rule::Arg);
        arguments.push_back(variable_in(it.argument));
        return match(std::move(arguments), it.rest);
      },
      [&](const Match& it) {
        const Var y = arguments.back();
        arguments.pop_back();
        const auto* x = std::get_if<Var>(&it.pattern.form);
        if (x == nullptr)
          return match_constructor(term(y), std::move(arguments), it, Rule::Cons1, Rule::Cons2);
        journal_.use(Rule::Bind);
        const MatchingPtr rest = Substitution{{{*x, y}}, journal_.copying}(it.rest);
        return match(std::move(arguments), rest);
      },
      [&](const Alternative& it) {
        MatchingPtr first = match(arguments, it.first);
        const bool has_returned = std::holds_alternative<Return>(first->form);
        journal_.use(has_returned ? Rule::Alt1 : Rule::Alt2);
        return has_returned ? first : match(std::move(arguments), it.second);
      },
      [&](const Where& it) {
        journal_.use(Rule::Where);
        const MatchingPtr rest = heap_.allocate(it.bindings, journal_)(it.rest);
        return match(std::move(arguments), rest);
      });
}

// CONS1 and CONS2, which GUARD1 and GUARD2 repeat for any term.
MatchingPtr Natural::match_constructor(const TermPtr& e, Arguments arguments, const Match& m,
                                       Rule same, Rule other) {
  const TermPtr w = evaluate(e);
  const auto* value = std::get_if<Construct>(&w->form);
  if (value == nullptr)
    throw Stuck{Stuck::Cause::IllTyped, w->span, "a function cannot match a constructor"};
  journal_.use(fits(*value, m) ? same : other);
  return fits(*value, m) ? match(std::move(arguments), fields_supplied(*value, m))
                         : matching(Fail{});
}

}  // namespace matchsmith::lazy::reference
