#include "harness/libfuzzer/egison/targets.hpp"

#include "generators/egison/edit.hpp"
#include "generators/egison/generate.hpp"
#include "oracles/egison/panel.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/egison/parser.hpp"
#include "syntax/egison/printer.hpp"
#include "syntax/egison/walk.hpp"
#include "syntax/limits.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::egison {
namespace {

constexpr std::size_t attempts_at_a_mutant = 12;
// Far less than the oracles get, since slow inputs breed more of their kind.
constexpr std::uint64_t fuel_of_a_mutant = 3'000;

std::optional<ast::Module> module_in(std::string_view bytes) {
  try {
    return parse_module(decode_text(bytes).value_or("("));
  } catch (const Refusal&) {
    return std::nullopt;
  } catch (const LimitReached&) {
    return std::nullopt;
  }
}

// The module less its inputs that run long, if that leaves anything to test.
std::optional<ast::Module> fit_part_of(const ast::Module& edited) {
  const std::optional<ast::Module> module = module_in(print(edited));
  if (!module) return std::nullopt;
  const Definitions definitions = definitions_of(*module);
  ast::Module fit;
  for (const ast::Item& item : module->items) {
    const auto* input = std::get_if<ast::item::Input>(&item);
    if (std::holds_alternative<ast::item::Comment>(item)) continue;
    if (input == nullptr)
      fit.items.push_back(item);
    else if (!std::holds_alternative<Exhausted>(
                 reference::run(definitions, input->value, {fuel_of_a_mutant}).outcome))
      fit.items.emplace_back(ast::item::Input{input->value});
  }
  return inputs_of(fit).empty() ? std::nullopt : std::optional(std::move(fit));
}

std::string offspring_of(std::string_view input, std::string_view other, Breeding& breeding) {
  Choices& choices = breeding.choices;
  const ast::Module parent = module_in(input).value_or(ast::Module{});
  const ast::Module donor = module_in(other).value_or(ast::Module{});
  for (std::size_t attempt = 0; attempt < attempts_at_a_mutant; ++attempt) {
    try {
      const std::optional<ast::Module> fit = fit_part_of(
          inputs_of(parent).empty() || choices.percent(3)
              ? generators::generate(choices, generators::Profile::Full)
          : choices.percent(5) ? module_in(breeding.mutate_bytes(input)).value_or(parent)
                               : generators::mutate(parent, donor, choices));
      std::string text = fit ? print(*fit) : "";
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
    if (!module || inputs_of(*module).empty()) return std::optional<Answer>();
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

}  // namespace matchsmith::egison
