#include "tests/solver/support.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "generators/core/generate.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::oracles::smt {
namespace {

std::uint64_t number_in_environment(const char* variable, std::uint64_t usual) {
  const char* wanted = std::getenv(variable);
  return wanted != nullptr ? std::stoull(wanted) : usual;
}

}  // namespace

std::size_t case_count(std::size_t usual) {
  return number_in_environment("MATCHSMITH_SOLVER_CASES", usual);
}

Choices choices_for(Stream stream, std::uint64_t index) {
  const std::uint64_t seed = number_in_environment("MATCHSMITH_SOLVER_SEED", 0);
  return Choices::seeded((seed << 8U) + static_cast<std::uint64_t>(stream), index);
}

ChoiceReading reading_for(std::uint64_t index) {
  return index % 2 == 0 ? ChoiceReading::Commit : ChoiceReading::Retry;
}

std::optional<Program> generated_program(std::uint64_t index) {
  Choices choices = choices_for(Stream::Programs, index);
  const TestCase generated = generators::generate(choices, {});
  if (generated.error) return std::nullopt;
  return parse_test_case(Source("generated", print(generated))).program;
}

std::string complaints(const std::vector<Proof>& proofs) {
  std::string text;
  for (const Proof& proof : proofs) {
    visit_cases(
        proof.verdict, [](const Proved&) {},
        [&](const Undecided& undecided) {
          text += fmt::format("{} is undecided: {}\n", proof.name, undecided.reason);
        },
        [&](const Refuted& refuted) {
          text += refuted.input;
          for (const Assumption& given : refuted.assumptions) {
            text += fmt::format(", {} = {}", given.name, given.value);
          }
          text += fmt::format(": {} / {}\n", refuted.source, refuted.target);
        });
  }
  return text;
}

ExprPtr applied(const ExprPtr& function, const ExprPtr& argument) {
  return make_expr(Apply{function, argument});
}

ExprPtr selected(const ExprPtr& value, const Shape& shape, std::size_t index) {
  const Name name("field!");
  Destruct destruct{shape.name, std::vector(shape.arity, make_pattern(Wildcard{}))};
  destruct.fields[index] = make_pattern(Binder{name});
  return make_expr(Case{value, {{make_pattern(std::move(destruct)), make_variable(name), {}}}});
}

}  // namespace matchsmith::core::oracles::smt
