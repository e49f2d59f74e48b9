#include "tests/optimized/running.hpp"

#include <gtest/gtest.h>

#include "syntax/core/printer.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::optimized {

std::string run(std::string_view definitions, const std::string& input,
                const CompileOptions& options, std::uint64_t fuel) {
  std::string text;
  const auto print = [&](std::string_view line) { text.append(line).append("; "); };
  Machine machine(compile(program_of(definitions, {input}), options).program, {fuel, print});
  const std::optional<Halt> halt = machine.run_definitions();
  const std::string ending = describe(halt ? halt->outcome : machine.run_input(0));
  return text + (halt ? "halt: " : "") + ending;
}

std::string run(const std::string& input, const CompileOptions& options) {
  return run("", input, options);
}

std::string tree_of(const std::string& input, ChoiceReading choice) {
  const Program compiled =
      compile(program_of("", {input}), {choice, FreeNames::TakeAsInputs}).program;
  std::string text = print(*compiled.inputs[0]);
  EXPECT_TRUE(compile(program_of("", {text}), with_inputs).program == compiled) << text;
  return text;
}

}  // namespace matchsmith::core::optimized
