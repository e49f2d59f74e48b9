#include "tests/lazy/support.hpp"

#include <gtest/gtest.h>

#include "optimized/lazy/machine.hpp"
#include "syntax/files.hpp"

namespace matchsmith::lazy {

Program program_of(const std::string& text) {
  Translated translated = translate(parse_test_case(text).module);
  if (!translated.errors.empty()) throw Refusal(translated.errors.front());
  return std::move(translated.program);
}

std::string value_of(const std::string& definitions, const std::string& input) {
  const Program program = program_of(definitions + "\n-- input: " + input);
  const Type type = infer(program).inputs.back();
  const auto text = [](const Run& run) {
    return visit_cases(
        run.outcome, [](const Returned& it) { return it.value; },
        [](const Stuck& it) { return "error: " + explain(it); },
        [](const Exhausted& it) { return "undecided: " + it.limit; });
  };
  const reference::Normalized normalized = reference::normalize(program);
  const reference::Question question{normalized, 0, type, {test_fuel}};
  std::string value = text(reference::by_natural_semantics(question).run);
  EXPECT_EQ(text(reference::by_machine(question).run), value) << input;
  EXPECT_EQ(text(optimized::run(program, optimized::compile(program), 0, type, {test_fuel})), value)
      << input;
  return value;
}

std::string corpus_file(const std::string& name) {
  return read_bytes(MATCHSMITH_ROOT "/corpus/lazy/" + name);
}

}  // namespace matchsmith::lazy
