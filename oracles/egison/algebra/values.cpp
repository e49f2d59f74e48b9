// Holds the text of a result to the text of its input: the model gives both a value at a point.
#include <fmt/format.h>

#include <algorithm>

#include "oracles/egison/algebra/checks.hpp"
#include "oracles/egison/algebra/model.hpp"
#include "syntax/egison/walk.hpp"

namespace matchsmith::egison::oracles {
namespace {

Subject subject_of(const ast::Module& module) {
  Subject subject = Subject::Scalars;
  for (const ast::Expr* expr : nodes_of(module).expressions) {
    const auto* derived = std::get_if<ast::expr::Derived>(&expr->form);
    const auto* variable = std::get_if<ast::expr::Variable>(&expr->form);
    const std::string_view name = variable != nullptr ? variable->name : std::string_view();
    if (name == "tensor" ||
        (derived != nullptr && std::holds_alternative<ast::derived::Tensor>(derived->form)))
      return Subject::Tensors;
    if (name == "∂/∂" || name == "d/d") subject = Subject::Derivatives;
  }
  return subject;
}

// A result names only global symbols and function symbols, whatever the program calls its own.
Definitions function_symbols_of(Definitions program) {
  std::erase_if(program, [](const auto& definition) {
    const auto* derived = std::get_if<ast::expr::Derived>(&definition.second->form);
    return derived == nullptr ||
           !std::holds_alternative<ast::derived::FunctionSymbol>(derived->form);
  });
  return program;
}

std::string form_of(const Table& table) {
  std::string text = table.slots.empty() ? "a scalar" : "a tensor with the axes";
  for (const Slot& slot : table.slots) {
    text += fmt::format(" {}{}{}", slot.size, slot.symbol.empty() ? "" : ast::mark_of(slot.kind),
                        slot.symbol.substr(0, slot.symbol.find(fresh_mark)));
  }
  return text;
}

void compare_tables(CaseContext& context, std::size_t input, const Table& expected,
                    const Table& actual, const std::string& printed) {
  if (form_of(expected) != form_of(actual))
    return context.compare(input, form_of(expected), printed);
  for (std::size_t i = 0; i < expected.entries.size(); ++i) {
    if (expected.entries[i].value.is_about(actual.entries[i].value)) continue;
    const std::string what =
        expected.slots.empty() ? "a value" : fmt::format("component {}", i + 1);
    return context.compare(
        input,
        fmt::format("{} that is {} at a random point", what, expected.entries[i].value.text()),
        fmt::format("{}, for which it is {}", printed, actual.entries[i].value.text()));
  }
  context.compare(input, printed, printed);
}

// Throws Unsupported for an input that is not for the model.
void judge(CaseContext& context, std::size_t input) {
  constexpr std::uint64_t most_points = 6;
  bool has_only_poles = true;
  for (std::uint64_t point = 0; point < most_points; ++point) {
    Model model(context.definitions, point, SignFrom::Form);
    try {
      const Table expected = model.evaluate(context.inputs[input]->value);
      const Run& run = context.actual(input);
      if (!context.is_decided(run)) return;
      const auto* returned = std::get_if<Returned>(&run.outcome);
      if (returned == nullptr)
        return context.compare(input, form_of(expected), describe(run.outcome));
      has_only_poles = false;
      const Definitions functions = function_symbols_of(context.definitions);
      try {
        const Table actual = Model(functions, point, SignFrom::Value)
                                 .evaluate(parse_expression(returned->value, 0, {}));
        return compare_tables(context, input, expected, actual, returned->value);
      } catch (const Unsupported&) {
        throw LimitReached("the model cannot read a result");
      }
    } catch (const Invalid&) {
      if (context.is_decided(context.actual(input)))
        context.compare(input, "error", verdict_of(context.actual(input)));
      return;
    } catch (const Huge&) {
      if (!model.has_met_algebra()) throw Unsupported();
      has_only_poles = false;
    } catch (const Singular&) {
      // The next point may do.
    }
  }
  // The simplifier does not know every identity, so it may miss that a divisor is 0.
  if (!has_only_poles || !std::holds_alternative<Erred>(context.actual(input).outcome))
    throw LimitReached("no point gives an input a value of moderate size");
  context.compare(input, "error", "error");
}

}  // namespace

void check_values(CaseContext& context, Subject subject) {
  if (subject_of(context.module) != subject) return;
  for (std::size_t input = 0; input < context.inputs.size(); ++input) {
    try {
      judge(context, input);
    } catch (const Unsupported&) {
      // It has a match, a list or a float in it, say, and is for the other oracles.
    }
  }
}

}  // namespace matchsmith::egison::oracles
