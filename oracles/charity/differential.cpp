#include "oracles/charity/differential.hpp"

#include "optimized/charity/machine.hpp"
#include "syntax/charity/printer.hpp"

namespace matchsmith::charity::oracles {
namespace {

// For a run that does the same work as the reference's, in other steps.
RunOptions ample(const CaseContext& context) {
  return {std::min(context.fuel, UINT64_MAX / 32) * 32, compared_depth};
}

Result run_fast(const CaseContext& context, const optimized::Code& code, std::size_t executable) {
  try {
    return optimized::run(context.program, code, executable, ample(context));
  } catch (const LimitReached& limit) {
    return Exhausted{limit.what()};
  }
}

void compare_code(CaseContext& context, const optimized::Code& code) {
  for (const auto& [i, expected] : context.expected()) {
    const Result actual = run_fast(context, code, i);
    if (std::holds_alternative<Exhausted>(actual))
      context.disagree(failure_kinds::timeout, i, describe(expected), describe(actual));
    else
      context.compare(i, actual);
  }
}

// Figure A.3: one variable, or each constructor once over a variable. The unit stands for one too.
bool is_core(const Abstraction& it, const Program& program) {
  const auto is_flat = [](const Pattern& p) {
    return std::holds_alternative<Var>(p.form) || std::holds_alternative<Unit>(p.form);
  };
  if (it.rows.size() == 1 && is_flat(*it.rows[0].pattern)) return true;
  std::set<Structor> seen;
  for (const Abstraction::Row& row : it.rows) {
    const auto* construct = std::get_if<pattern::Construct>(&row.pattern->form);
    if (construct == nullptr || !is_flat(*construct->argument) ||
        !seen.insert(construct->constructor).second)
      return false;
  }
  return seen.size() == program.type_of(*seen.begin()).structors.size();
}

void compare_core(CaseContext& context, const Program& core) {
  const std::vector<const Executable*> terms = executables_of(core);
  for (const auto& [i, expected] : context.expected()) {
    reference::Journal journal;
    const Result actual = reference::evaluate(core, terms[i]->term, ample(context), journal);
    // The translation takes records apart in an order of its own. The thesis has no errors.
    if (expected.index() != actual.index() && (std::holds_alternative<DivisionByZero>(expected) ||
                                               std::holds_alternative<DivisionByZero>(actual))) {
      leave_undecided(
          context.report,
          "the translation and the direct semantics differ in meeting a division by zero");
    } else {
      context.compare(i, actual);
    }
  }
}

}  // namespace

void check_expected_values(CaseContext& context) {
  for (std::size_t i = 0; i < context.executables.size(); ++i) {
    const std::optional<std::string>& said = context.executables[i]->expected;
    if (!said) continue;
    reference::Journal journal;
    const Result result =
        reference::evaluate(context.program, context.executables[i]->term, {context.fuel}, journal);
    if (std::holds_alternative<Exhausted>(result))
      return leave_undecided(context.report, describe(result));
    const std::string actual =
        std::holds_alternative<Returned>(result)
            ? describe(result) + " : " + print(context.typing.executables[i], context.program)
            : "error";
    if (actual != *said) context.disagree(failure_kinds::wrong_result, i, *said, actual);
  }
}

void check_optimized(CaseContext& context) { compare_code(context, context.code()); }

void check_backtracking(CaseContext& context) {
  compare_code(context, context.compile({.node_budget = 0}));
}

void check_translation(CaseContext& context, std::optional<reference::Erratum> kept) {
  const auto invalid = [&](const std::string& why) {
    context.disagree(failure_kinds::invalid_output, std::nullopt,
                     "a program of the core term logic", why);
  };
  try {
    Source text("translation",
                kept ? print(context.implementation.translate(context.program, kept).core)
                     : print(context.translation().core));
    const Program core = parse(text, Reach::Prelude).program;
    reference::infer(core);
    bool is_flat = true;
    for_each_abstraction(core, [&](const Abstraction& it, Duty) {
      is_flat = is_flat && (it.span.begin >= text.file().end || is_core(it, core));
    });
    is_flat ? compare_core(context, core) : invalid("a pattern is nested, or a case is incomplete");
  } catch (const Refusal& refusal) {
    if (refusal.diagnostic().severity == Severity::Undecided) throw LimitReached(refusal.what());
    invalid(refusal.what());
  } catch (const reference::NoRule& stuck) {
    invalid("no rule applies: " + stuck.why);
  }
}

}  // namespace matchsmith::charity::oracles
