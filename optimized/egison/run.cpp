#include "optimized/egison/run.hpp"

#include "optimized/egison/machine.hpp"
#include "optimized/egison/measured_run.hpp"

namespace matchsmith::egison::optimized {

MeasuredRun measured_run(const Definitions& program, const ast::Expr& expr,
                         const RunOptions& options, Collecting collecting) {
  Compiler compiler(program, options.library != nullptr ? *options.library : library());
  Machine machine(compiler, options, collecting);
  machine.blame = expr.span;
  Run result{Failed{}};
  try {
    const Value value = machine.evaluate(compiler.compile(expr), nullptr);
    const Keep keep(machine.roots, value);
    std::string text;
    machine.show(value, text);
    if (std::holds_alternative<value::Cons>(value) || std::holds_alternative<value::Nil>(value)) {
      std::vector<std::string> texts;
      for (Cell* cell : machine.elements(value)) {
        machine.show(cell->value, texts.emplace_back());
        texts.back() = visible(std::move(texts.back()));
      }
      result.elements = std::move(texts);
    }
    result.outcome = Returned{visible(std::move(text))};
  } catch (const RuntimeError& error) {
    result = {Erred{error.what()}, machine.blame};
  } catch (const LimitReached& limit) {
    result = {Exhausted{limit.what()}, expr.span};
  }
  result.steps = machine.budget.spent();
  return {std::move(result), machine.arena.peak(), machine.collections()};
}

Run run(const Definitions& program, const ast::Expr& expr, const RunOptions& options) {
  return measured_run(program, expr, options, Collecting::Normally).run;
}

}  // namespace matchsmith::egison::optimized
