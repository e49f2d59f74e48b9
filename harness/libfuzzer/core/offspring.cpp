#include "harness/libfuzzer/core/offspring.hpp"

#include "generators/core/mutate/mutate.hpp"
#include "harness/attempt.hpp"
#include "oracles/core/differential/transcript.hpp"
#include "reference/core/check.hpp"
#include "syntax/limits.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::core {
namespace {

constexpr std::size_t most_attempts = 8;
// Far less than the oracles get, since slow inputs breed more of their kind.
constexpr std::uint64_t vetting_fuel = 3'000;

// Of text. Its trees take some forty times as much.
constexpr std::size_t most_parents_bytes = std::size_t{2} << 20U;

// Refusals and errors have code to test too, so a few mutants may have them.
enum class Tolerance { None, Errors, StaticErrors };

// The program less its unfit inputs, if that leaves anything to test.
std::optional<Program> vetted(Program program, Tolerance tolerance) {
  if (!reference::check(program).empty()) {
    return tolerance == Tolerance::StaticErrors ? std::optional(program) : std::nullopt;
  }
  const auto is_fit = [&](const oracles::Run& run) {
    return is_conclusive(run) ||
           (tolerance == Tolerance::Errors && std::holds_alternative<Erred>(run.outcome));
  };
  const oracles::Transcript runs =
      oracles::run_on_reference(program, {ChoiceReading::Commit, vetting_fuel});
  std::vector<ExprPtr> fit;
  for (std::size_t run = 1; run < runs.size(); ++run) {
    if (is_fit(runs[run])) fit.push_back(program.inputs[run - 1]);
  }
  if (fit.empty()) return std::nullopt;
  program.inputs = std::move(fit);
  return program;
}

// Mutants drift to be large and slow, and to have inputs that miss the edit. This works against
// both.
Program edited(Program program, std::size_t bytes, Choices& choices) {
  constexpr std::size_t large = 400;
  constexpr std::size_t very_large = 1200;
  // The generators aim inputs better than an edit can, and they write forms that no edit does.
  if (choices.percent(30)) return generators::fresh_program(choices);
  if (bytes > large && choices.percent(70)) program = generators::focus(program, choices);
  if (bytes > very_large && choices.percent(60)) program = generators::trim(program, choices);
  program = generators::mutate(program, choices);
  return generators::aim_again(program, choices.below(4), choices);
}

Program program_in(std::string_view bytes) {
  return test_case_in(bytes).value_or(TestCase{}).program;
}

}  // namespace

std::optional<TestCase> test_case_in(std::string_view bytes) {
  const std::optional<std::string> text = decode_text(bytes);
  if (!text) return std::nullopt;
  return unless_refused([&] { return std::optional(parse_test_case(Source("case", *text))); });
}

Program Breeder::tree_of(std::string_view input) {
  if (input == latest_text_) return latest_;
  if (parents_bytes_ > most_parents_bytes) {
    parents_.clear();
    parents_bytes_ = 0;
  }
  const auto [entry, is_new] = parents_.try_emplace(std::string(input));
  if (is_new) {
    entry->second = program_in(input);
    parents_bytes_ += input.size();
  }
  return entry->second;
}

std::string Breeder::first_fit(const Program& parent, Breeding& breeding,
                               const std::function<Program()>& attempt) {
  const auto tolerance = static_cast<Tolerance>(breeding.choices.weighted({85, 5, 10}));
  Program oversized;
  for (std::size_t count = 0; count < most_attempts; ++count) {
    try {
      const std::optional<Program> program =
          vetted(oversized == Program{} ? attempt() : generators::trim(oversized, breeding.choices),
                 tolerance);
      if (!program || *program == parent) continue;
      std::string text = print(TestCase{*program});
      if (text.size() <= breeding.max_size) {
        latest_ = *program;
        return latest_text_ = std::move(text);
      }
      oversized = *program;
    } catch (const LimitReached&) {
      // Too large or too hard to check, so it counts as a failed attempt.
    }
  }
  return "";
}

std::string Breeder::mutant_of(std::string_view input, Breeding& breeding) {
  const Program parent = tree_of(input);
  return first_fit(parent, breeding, [&] {
    // Edits of the text reach what no edit of the tree was written for.
    if (breeding.choices.percent(5)) return program_in(breeding.mutate_bytes(input));
    return edited(parent, input.size(), breeding.choices);
  });
}

std::string Breeder::child_of(std::string_view input, std::string_view other, Breeding& breeding) {
  const Program parent = tree_of(input);
  const Program donor = tree_of(other);
  return first_fit(parent, breeding,
                   [&] { return generators::cross_over(parent, donor, breeding.choices); });
}

}  // namespace matchsmith::core
