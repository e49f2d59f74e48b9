#include "reference/lazy/evaluate.hpp"

#include "reference/lazy/machine.hpp"
#include "reference/lazy/natural.hpp"
#include "reference/lazy/trace.hpp"

namespace matchsmith::lazy::reference {

Evaluated evaluated_by(const Whnf& whnf, const Question& question) {
  const Program& program = question.normalized.program;
  Evaluated it{{}, Journal(question.options), Heap(question.normalized)};
  const auto open = [&](const TermPtr& e) {
    const TermPtr w = whnf(e, it.heap, it.journal);
    const auto* value = std::get_if<Construct>(&w->form);
    if (value == nullptr) return Opened{};
    Opened opened{value->tag};
    for (const TermPtr& y : value->fields)
      opened.fields.push_back(static_cast<Handle>(variable_in(y)));
    return opened;
  };
  it.run.outcome =
      shown([&] { return open(program.inputs[question.input]); },
            [&](Handle y) { return open(term(static_cast<Var>(y))); }, program, question.type);
  it.run.forced = std::move(it.journal.forced);
  it.run.traced = std::move(it.journal.traced);
  return it;
}

Evaluated by_natural_semantics(const Question& question) {
  return evaluated_by(
      [&](const TermPtr& e, Heap& heap, Journal& journal) {
        return Natural(question.normalized.program, heap, journal).evaluate(e);
      },
      question);
}

Evaluated by_machine(const Question& question,
                     const std::function<void(std::string_view)>& on_row) {
  std::optional<Trace> trace;
  if (on_row) trace.emplace(question.normalized.program, on_row);
  return evaluated_by(
      [&](const TermPtr& e, Heap& heap, Journal& journal) {
        Machine machine(question.normalized.program, heap, journal, Evaluating{e});
        while (!machine.stack.empty() || !machine.has_result())
          trace ? trace->step(machine, heap) : void(machine.step());
        if (trace) trace->finish(machine);
        return std::get<Evaluating>(machine.control).e;
      },
      question);
}

}  // namespace matchsmith::lazy::reference
