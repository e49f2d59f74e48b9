#include "harness/libfuzzer/lazy/targets.hpp"

#include "generators/lazy/generate.hpp"
#include "generators/lazy/mutate.hpp"
#include "oracles/lazy/panel.hpp"
#include "syntax/lazy/printer.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::lazy {
namespace {

constexpr std::size_t attempts_at_a_mutant = 12;
// Far less than the oracles get, since slow inputs breed more of their kind.
constexpr std::uint64_t fuel_of_a_mutant = 3'000;

std::optional<ast::Module> module_in(std::string_view bytes) {
  try {
    return parse_test_case(decode_text(bytes).value_or("(")).module;
  } catch (const Refusal&) {
    return std::nullopt;
  } catch (const LimitReached&) {
    return std::nullopt;
  }
}

// The module less its inputs that run long, if that leaves anything to test.
std::optional<ast::Module> fit_part_of(ast::Module module) {
  const Translated translated = translate(module);
  if (!translated.errors.empty()) return std::nullopt;
  const reference::Normalized normalized = reference::normalize(translated.program);
  std::vector<ast::Expr> fit;
  for (std::size_t i = 0; i < module.inputs.size(); ++i) {
    const Run run = reference::by_natural_semantics({normalized, i, {}, {fuel_of_a_mutant}}).run;
    if (!std::holds_alternative<Exhausted>(run.outcome)) fit.push_back(std::move(module.inputs[i]));
  }
  module.inputs = std::move(fit);
  return module.inputs.empty() ? std::nullopt : std::optional(std::move(module));
}

std::string offspring_of(std::string_view input, std::string_view other, Breeding& breeding) {
  Choices& choices = breeding.choices;
  const ast::Module parent = module_in(input).value_or(ast::Module{});
  const ast::Module donor = module_in(other).value_or(ast::Module{});
  for (std::size_t attempt = 0; attempt < attempts_at_a_mutant; ++attempt) {
    try {
      const std::optional<ast::Module> fit = fit_part_of(
          parent.inputs.empty() || choices.percent(3)
              ? generators::generate(choices, generators::Profile::Full)
          : choices.percent(5) ? module_in(breeding.mutate_bytes(input)).value_or(parent)
                               : generators::mutate(parent, donor, choices));
      std::string text = fit ? print(TestCase{*fit}) : "";
      if (fit && text != input && text.size() <= breeding.max_size) return text;
    } catch (const LimitReached&) {
      // Too large to check, so it counts as a failed attempt.
    }
  }
  return "";
}

std::vector<OracleInfo> oracles_taking_bytes(bool takes_bytes) {
  std::vector<OracleInfo> table = oracles::oracle_table();
  std::erase_if(table, [&](const OracleInfo& it) {
    return it.reads_comments || it.takes_bytes != takes_bytes;
  });
  return table;
}

}  // namespace

FuzzTarget differential_target() {
  const auto examine = [](std::string_view input, const Examination& examination) {
    const std::optional<ast::Module> module = module_in(input);
    if (!module || module->inputs.empty()) return std::optional<Answer>();
    const std::string text = *decode_text(input);
    return std::optional(Answer{oracles::examine(text, examination), text});
  };
  const auto mutate = [](std::string_view input, Breeding& breeding) {
    return offspring_of(input, input, breeding);
  };
  return {oracles_taking_bytes(false), examine, mutate, offspring_of};
}

FuzzTarget text_target() {
  const auto examine = [](std::string_view input, const Examination& examination) {
    const std::string bytes(input);
    return std::optional(Answer{oracles::examine(bytes, examination), bytes});
  };
  const auto mutate = [](std::string_view input, Breeding& breeding) {
    // Bytes alone seldom find their way to a new form.
    return breeding.choices.percent(2) ? offspring_of(input, input, breeding)
                                       : breeding.mutate_bytes(input);
  };
  // libFuzzer's own mutation splices inputs too.
  const auto no_child = [](std::string_view, std::string_view, Breeding&) { return std::string(); };
  return {oracles_taking_bytes(true), examine, mutate, no_child};
}

}  // namespace matchsmith::lazy
