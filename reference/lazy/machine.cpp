#include "reference/lazy/machine.hpp"

#include "reference/lazy/primitives.hpp"

namespace matchsmith::lazy::reference {

bool Machine::has_result() const {
  return visit_cases(
      control, [](const Evaluating& it) { return is_whnf(*it.e); },
      [](const Matches& it) {
        return it.arguments.empty() && (std::holds_alternative<Return>(it.m->form) ||
                                        std::holds_alternative<Fail>(it.m->form));
      });
}

Step Machine::go(Step rule, Control next) {
  journal_.use(rule);
  control = std::move(next);
  return rule;
}

Step Machine::go(Step rule, Control next, Continuation pushed) {
  stack.push_back(std::move(pushed));
  return go(rule, std::move(next));
}

Step Machine::step() {
  const Control now = control;
  if (!has_result()) {
    return visit_cases(
        now, [&](const Evaluating& it) { return on_term(it.e); },
        [&](const Matches& it) { return on_matching(it.arguments, it.m); });
  }
  Continuation top = std::move(stack.back());
  stack.pop_back();
  return visit_cases(
      now, [&](const Evaluating& it) { return on_value(it.e, std::move(top)); },
      [&](const Matches& it) { return on_result(it.m, std::move(top)); });
}

Step Machine::on_term(const TermPtr& e) {
  return visit_cases(
      e->form,
      [&](const Apply& it) {
        return go(Step::App1, Evaluating{it.function}, push::Argument{it.argument, e->span});
      },
      [&](const Abstraction& it) {
        return go(Step::Sat, Matches{{}, it.matching}, push::End{e->span});
      },
      [&](Var y) { return go(Step::Var, Evaluating{heap_.remove(y, journal_)}, push::Update{y}); },
      [&](const Let& it) {
        return go(Step::Let, Evaluating{heap_.allocate(it.bindings, journal_)(it.body)});
      },
      [&](const Primitive&) { return next_operand(e, 0); },
      [](const Construct&) -> Step { throw std::logic_error("a constructor is a result"); });
}

Step Machine::next_operand(const TermPtr& call, std::size_t index) {
  const auto& it = std::get<Primitive>(call->form);
  if (index == info_of(it.operation).strict)
    return go(Step::Delta, Evaluating{delta(*call, program_, heap_, journal_)});
  return go(index == 0 ? Step::Prim1 : Step::Prim2, Evaluating{it.arguments[index]},
            push::Operand{call, index});
}

Step Machine::on_value(const TermPtr& w, Continuation top) {
  return visit_cases(
      top,
      [&](const push::Argument& it) {
        const auto* function = std::get_if<Abstraction>(&w->form);
        if (function == nullptr)
          throw Stuck{Stuck::Cause::IllTyped, it.span, "only a function can be applied"};
        return go(
            Step::App2,
            Evaluating{term(Abstraction{matching(Supply{it.y, function->matching})}, w->span)});
      },
      [&](const push::Update& it) {
        heap_.add(it.y, w);
        return go(Step::Update, Evaluating{w});
      },
      [&](const push::Pattern& it) {
        const auto* value = std::get_if<Construct>(&w->form);
        if (value == nullptr)
          throw Stuck{Stuck::Cause::IllTyped, w->span, "a function cannot match a constructor"};
        const auto& match = std::get<Match>(it.next.m->form);
        if (!fits(*value, match)) return go(Step::Fail, Matches{{}, matching(Fail{})});
        return go(Step::Cons2, Matches{it.next.arguments, fields_supplied(*value, match)});
      },
      [&](const push::Operand& it) { return next_operand(it.call, it.index + 1); },
      [](const OneOf<push::End, push::Alternative> auto&) -> Step {
        throw std::logic_error("a value meets the continuation of a matching");
      });
}

Step Machine::on_matching(Arguments arguments, const MatchingPtr& m) {
  return visit_cases(
      m->form,
      [&](const Return& it) {
        return go(Step::Return1A,
                  Matches{{}, matching(Return{applied_to(it.value, arguments), it.origin})});
      },
      [&](const Fail&) {
        return go(Step::Return1C, Matches{{}, m});
      },
      [&](const Match& it) {
        const Var y = arguments.back();
        arguments.pop_back();
        const auto* x = std::get_if<Var>(&it.pattern.form);
        if (x == nullptr)
          return go(Step::Cons1, Evaluating{term(y)}, push::Pattern{{arguments, m}});
        return go(Step::Bind,
                  Matches{arguments, Substitution{{{*x, y}}, journal_.copying}(it.rest)});
      },
      // ARG and GUARD both apply to a variable, and Figure 6 takes ARG.
      [&](const Supply& it) {
        if (as_guard(it) != nullptr)
          return go(Step::Guard, Evaluating{it.argument}, push::Pattern{{arguments, it.rest}});
        arguments.push_back(variable_in(it.argument));
        return go(Step::Arg, Matches{arguments, it.rest});
      },
      [&](const Alternative& it) {
        return go(Step::Alt1, Matches{arguments, it.first},
                  push::Alternative{{arguments, it.second}});
      },
      [&](const Where& it) {
        return go(Step::Where, Matches{arguments, heap_.allocate(it.bindings, journal_)(it.rest)});
      });
}

Step Machine::on_result(const MatchingPtr& result, Continuation top) {
  const auto* returned = std::get_if<Return>(&result->form);
  if (auto* pending = std::get_if<push::Alternative>(&top)) {
    return returned != nullptr ? go(Step::Return2, Matches{{}, result})
                               : go(Step::Alt2, std::move(pending->next));
  }
  // A failure never unwinds past $.
  if (returned == nullptr) throw Stuck{Stuck::Cause::NoMatch, std::get<push::End>(top).span};
  return go(Step::Return1B, Evaluating{returned->value});
}

}  // namespace matchsmith::lazy::reference
