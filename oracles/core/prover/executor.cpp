// The forms of expression. Every result takes for granted that its expression is reached.
#include "oracles/core/prover/executor.hpp"

#include "syntax/core/walk.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::oracles::smt {
namespace {

std::vector<Binding> bind_all(const std::vector<Name>& names, const std::vector<Term>& values) {
  std::vector<Binding> bindings;
  bindings.reserve(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) bindings.push_back({names[i], values[i]});
  return bindings;
}

}  // namespace

Executor::Executor(Terms& terms, const Setting& setting, Precision precision)
    : terms_(terms),
      setting_(setting),
      precision_(precision),
      arithmetic_(terms),
      failure_{no, terms.make(Tag::Other, {terms.number(0)})},
      result_of_(terms.symbol("result")),
      succeeds_(terms.symbol("succeeds")),
      partial_(terms.symbol("partial")),
      frame_{{Side::Source, 0}} {}

void Executor::err(Term reach, Term condition) {
  Term& errs = recording_.behaviour.errs;
  errs = terms_.either(errs, terms_.both(reach, condition));
}

void Executor::guess(Term reach, Term condition) {
  Term& guesses = recording_.behaviour.guesses;
  guesses = terms_.either(guesses, terms_.both(reach, condition));
}

Result Executor::pick(Term condition, Result then, Result otherwise) {
  const Term succeeds = terms_.choose(condition, then.succeeds, otherwise.succeeds);
  if (then.succeeds == no) return {succeeds, otherwise.value};
  if (otherwise.succeeds == no) return {succeeds, then.value};
  return {succeeds, terms_.choose(condition, then.value, otherwise.value)};
}

template <class Next>
Result Executor::then(Result first, Term reach, const Next& next) {
  if (first.succeeds == no) return failure_;
  const Result second = next(first.value, terms_.both(reach, first.succeeds));
  return {terms_.both(first.succeeds, second.succeeds), second.value};
}

Result Executor::evaluate_guard(const step::Evaluate& guard, const std::vector<Binding>& own,
                                Term reach) {
  // What the target prints in its own guards, it does print.
  const std::size_t excused = recording_.side == Side::Source ? 1 : 0;
  recording_.guards += excused;
  const Result result = evaluate_with(own, *guard.expr, reach);
  recording_.guards -= excused;
  return result;
}

Term Executor::compare(Term left, Term right, Term reach) {
  err(reach, terms_.clash(left, right));
  return terms_.equal(left, right);
}

Result Executor::evaluate_with(const std::vector<Binding>& bindings, const Expr& expr, Term reach) {
  for (const Binding& binding : bindings) frame_.locals[binding.name].push_back(binding.value);
  const Result result = evaluate(expr, reach);
  for (const Binding& binding : bindings) frame_.locals[binding.name].pop_back();
  return result;
}

Result Executor::evaluate_in(Place place, const std::vector<Binding>& bindings, const Expr& body,
                             Term reach) {
  Frame caller = std::exchange(frame_, {place, !bindings.empty()});
  const Result result = evaluate_with(bindings, body, reach);
  frame_ = std::move(caller);
  return result;
}

Result Executor::evaluate(const Expr& expr, Term reach) {
  ensure_stack();
  terms_.spend();
  return visit_cases(
      expr.form, [&](const Variable& variable) { return look_up(variable.name, reach); },
      [&](const Constant& constant) {
        return Result{yes, terms_.literal(constant.value)};
      },
      [&](const Lambda& lambda) {
        return Result{yes, close(lambda, expr.at.span, reach)};
      },
      [&](const IfFi& if_fi) { return decide(if_fi.branches, no, nullptr, reach); },
      [&](const Case& ordered) { return decide_on(expr, *ordered.scrutinee, nullptr, reach); },
      [&](const Match& match) {
        // Its clauses do not overlap, so any order will do.
        const Expr* fallback = match.fallback ? match.fallback->body.get() : nullptr;
        return decide_on(expr, *match.scrutinee, fallback, reach);
      },
      [&](const Exists& exists) { return evaluate(*exists.body, reach); },
      [&](const OneOf<Construct, Apply, Test, Let, Compare, Join, Jump> auto& form) {
        return evaluate(form, reach);
      });
}

Result Executor::evaluate(const Construct& construct, Term reach) {
  Term succeeds = yes;
  std::vector<Term> fields;
  for (const ExprPtr& field : construct.fields) {
    const Result result = evaluate(*field, terms_.both(reach, succeeds));
    succeeds = terms_.both(succeeds, result.succeeds);
    if (succeeds == no) return failure_;
    fields.push_back(result.value);
  }
  const Tag tag = terms_.tag({construct.constructor, fields.size()});
  return {succeeds, terms_.make(tag, std::move(fields))};
}

Result Executor::evaluate(const Apply& application, Term reach) {
  if (const auto* lambda = as<Lambda>(*application.function)) {
    return then(evaluate(*application.argument, reach), reach, [&](Term argument, Term inside) {
      const bool was_under_lambda = std::exchange(frame_.is_under_lambda, true);
      const Result result = evaluate_with({{lambda->parameter, argument}}, *lambda->body, inside);
      frame_.is_under_lambda = was_under_lambda;
      return result;
    });
  }
  return then(evaluate(*application.function, reach), reach, [&](Term function, Term after) {
    return then(evaluate(*application.argument, after), after,
                [&](Term argument, Term inside) { return call(function, argument, inside); });
  });
}

template <class Row>
Result Executor::decide(const std::vector<Row>& rows, Term scrutinee, const Expr* fallback,
                        Term reach) {
  const AttemptOptions options{setting_.options.choice,
                               precision_.is_exact || recording_.side == Side::Target,
                               setting_.names_can_err};
  Fork fork(*this, reach);
  for (const Row& row : rows) {
    if (fork.is_closed()) break;
    const Attempt tried =
        attempt(terms_, *this, setting_.planner.plan(row), scrutinee, fork.rest(), options);
    fork.path(tried.accepts,
              [&](Term taken) { return evaluate_with(tried.bindings, *row.body, taken); });
  }
  if (fallback != nullptr) fork.path(yes, [&](Term taken) { return evaluate(*fallback, taken); });
  return fork.merge();
}

Result Executor::decide_on(const Expr& decision, const Expr& scrutinee, const Expr* fallback,
                           Term reach) {
  return then(evaluate(scrutinee, reach), reach, [&](Term value, Term after) {
    return decide(clauses_of(decision), value, fallback, after);
  });
}

Result Executor::evaluate(const Test& test, Term reach) {
  return then(look_up(test.subject.name, reach), reach, [&](Term value, Term after) {
    Fork fork(*this, after);
    for (const Arm& arm : test.arms) {
      std::vector<Binding> fields;
      const Term fit = visit_cases(
          arm.head,
          [&](const ArmConstructor& head) {
            const Tag tag = terms_.tag({head.constructor, head.fields.size()});
            for (const Name& name : head.fields) {
              fields.push_back({name, terms_.field(tag, fields.size(), value)});
            }
            return terms_.is(tag, value);
          },
          [&](const OneOf<Constant, Range> auto& set) { return fits(terms_, set, value); });
      fork.path(fit, [&](Term taken) { return evaluate_with(fields, *arm.body, taken); });
    }
    if (test.otherwise)
      fork.path(yes, [&](Term taken) { return evaluate(**test.otherwise, taken); });
    return fork.merge();
  });
}

Result Executor::evaluate(const Let& let, Term reach) {
  const Result bound = evaluate(*let.bound, reach);
  Fork fork(*this, reach);
  fork.path(bound.succeeds, [&](Term taken) {
    return evaluate_with({{let.name, bound.value}}, *let.body, taken);
  });
  if (let.on_failure) fork.path(yes, [&](Term taken) { return evaluate(**let.on_failure, taken); });
  return fork.merge();
}

Result Executor::evaluate(const Compare& comparison, Term reach) {
  return then(look_up(comparison.left.name, reach), reach, [&](Term left, Term after) {
    const Result right = evaluate(*comparison.right, after);
    const Term same = compare(left, right.value, terms_.both(after, right.succeeds));
    Fork fork(*this, after);
    const auto path = [&](Term condition, const ExprPtr& next) {
      fork.path(condition, [&](Term taken) { return evaluate(*next, taken); });
    };
    path(terms_.both(right.succeeds, same), comparison.equal);
    if (same != yes) path(right.succeeds, comparison.different);
    if (comparison.on_failure && right.succeeds != yes) path(yes, *comparison.on_failure);
    return fork.merge();
  });
}

// The shared subtree runs once, on the merged arguments of all the jumps to it.
Result Executor::evaluate(const Join& join, Term reach) {
  Jumps jumps;
  frame_.joins[join.label].push_back(&jumps);
  const Result direct = evaluate(*join.body, reach);
  frame_.joins[join.label].pop_back();
  if (jumps.any == no) return direct;
  const Slots last_slots = std::exchange(recording_.slots, jumps.slots);
  const Result shared =
      evaluate_with(bind_all(join.parameters, jumps.arguments), *join.shared, jumps.any);
  recording_.slots.pass(last_slots);
  // `direct` fails wherever it jumps, so it can stand for a shared subtree that fails or jumps on.
  // In a chain of joins each then changes only the inputs for which it gives the value itself.
  if (shared.succeeds == no) return direct;
  return pick(terms_.both(jumps.any, shared.succeeds), {yes, shared.value}, direct);
}

Result Executor::evaluate(const Jump& jump, Term reach) {
  std::vector<Term> arguments;
  for (const Operand& operand : jump.arguments) {
    const Result argument = look_up(operand.name, reach);
    if (argument.succeeds == no) return failure_;
    arguments.push_back(argument.value);
  }
  const std::vector<Jumps*>& joins = frame_.joins[jump.label];
  if (joins.empty()) throw LimitReached("a jump has no join");
  Jumps& jumps = *joins.back();
  for (std::size_t i = 0; jumps.any != no && i < arguments.size(); ++i) {
    arguments[i] = terms_.choose(reach, arguments[i], jumps.arguments.at(i));
  }
  jumps.any = terms_.either(jumps.any, reach);
  jumps.arguments = std::move(arguments);
  jumps.slots.pass(recording_.slots);
  return failure_;  // the join puts its own result in place of this
}

}  // namespace matchsmith::core::oracles::smt
