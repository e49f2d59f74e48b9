#include "oracles/lazy/round_trip.hpp"

#include <algorithm>

#include "optimized/lazy/machine.hpp"
#include "syntax/lazy/printer.hpp"
#include "syntax/lazy/readback.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::lazy::oracles {
namespace {

std::string calculus_of(const Program& program) {
  return print(TestCase{Readback(program).module()});
}

// Its λPMC, or else its static errors.
std::string meaning_of(const Translated& translated) {
  std::string errors;
  for (const Diagnostic& it : translated.errors) errors += it.message + "\n";
  return errors.empty() ? calculus_of(translated.program) : errors;
}

std::string value_of(const Run& run) {
  const auto* value = std::get_if<Returned>(&run.outcome);
  return value != nullptr ? value->value : "error";
}

// Without the dashes in front, to which `fmt` may add.
std::string comments_of(const Parsed& parsed, std::string_view text) {
  std::string all;
  for (const Comment& it : parsed.comments) {
    const std::string_view own = text.substr(it.span.begin, it.span.end - it.span.begin);
    all.append(own.substr(std::min(own.find_first_not_of("- "), own.size()))).append("\n");
  }
  return all;
}

// What the comments say as a test case, or why they are refused.
std::string directives_of(std::string_view text) {
  try {
    TestCase test_case = parse_test_case(text);
    test_case.module.declarations.clear();
    return print(test_case);
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
}

}  // namespace

void check_round_trip(CaseContext& context) {
  const auto differ = [&](const std::string& expected, const std::string& actual) {
    return runner::differ(context.report, failure_kinds::round_trip, expected, actual);
  };
  try {
    const std::string meaning = meaning_of(context.translated);
    if (differ(meaning, meaning_of(translate(parse_test_case(print(context.test_case)).module))))
      return;
    if (!context.translated.errors.empty()) return;
    const Translated again = translate(parse_test_case(meaning).module);
    if (differ(meaning, meaning_of(again))) return;
    const optimized::Bytecode bytecode = optimized::compile(again.program);
    const Inferred types = infer(again.program);
    for (const std::size_t i : context.decided_inputs())
      differ(value_of(context.expected(i).run),
             value_of(
                 optimized::run(again.program, bytecode, i, types.inputs[i], {context.fuel + 10})));
  } catch (const Refusal& refusal) {
    if (refusal.diagnostic().severity == Severity::Undecided) throw LimitReached(refusal.what());
    differ("a program that parses", refusal.what());
  }
}

CaseReport check_reader(std::string_view bytes) {
  const std::optional<std::string> text = decode_text(bytes);
  if (!text) return {};
  CaseReport report;
  const auto require_same = [&](const std::string& expected, const std::string& actual) {
    runner::differ(report, failure_kinds::round_trip, expected, actual);
  };
  std::optional<Parsed> parsed;
  try {
    parsed = parse_module(*text);
    const std::string formatted = print_with_comments(*parsed, *text);
    const Parsed again = parse_module(formatted);
    require_same(meaning_of(translate(parsed->module)), meaning_of(translate(again.module)));
    require_same(comments_of(*parsed, *text), comments_of(again, formatted));
    require_same(directives_of(*text), directives_of(formatted));
    ++report.coverage.evaluations;
  } catch (const Refusal& refusal) {
    if (parsed) require_same("a program that parses", refusal.what());
    if (!parsed && refusal.diagnostic().span.end > text->size())
      require_same("an error inside the text", refusal.what());
  }
  return report;
}

}  // namespace matchsmith::lazy::oracles
