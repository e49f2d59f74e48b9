#include "harness/languages/egison/egison_language.hpp"

#include <algorithm>

#include "generators/egison/edit.hpp"
#include "generators/egison/generate.hpp"
#include "harness/attempt.hpp"
#include "harness/languages/egison/programs.hpp"
#include "oracles/egison/algebra/checks.hpp"
#include "syntax/egison/parser.hpp"
#include "syntax/egison/printer.hpp"
#include "syntax/egison/walk.hpp"

namespace matchsmith::egison {
namespace {

constexpr const char* profile_names[] = {"full", "valid", "algebra", "scalars"};

std::optional<ast::Module> parsed(const std::string& text) {
  return unless_refused([&] { return std::optional(parse_module(text)); });
}

// The reference says so, since the engine under test could hide a lost result by saying it wrongly.
std::optional<bool> gives_nothing(const ast::Module& module) {
  constexpr std::uint64_t fuel = 10'000;
  const ast::Expr test{ast::expr::Apply{ast::Expr{ast::expr::Variable{"isEmpty", true}},
                                        {inputs_of(module).back()->value}}};
  const Run run = reference::run(definitions_of(module), test, {fuel});
  const auto* answer = std::get_if<Returned>(&run.outcome);
  return answer != nullptr ? std::optional(answer->value == "True") : std::nullopt;
}

// Null for the forms that only bind or ignore a value.
const char* trait_of(const ast::Pattern& pattern) {
  using namespace ast::pattern;
  using Trait = const char*;
  return visit_cases(
      pattern.form, [](const OneOf<Wildcard, Variable> auto&) -> Trait { return nullptr; },
      [](const Value&) -> Trait { return "value-pattern"; },
      [](const Predicate&) -> Trait { return "predicate"; },
      [](const And&) -> Trait { return "and-pattern"; },
      [](const Tuple&) -> Trait { return "tuple-pattern"; },
      [](const Constructor& it) -> Trait {
        return it.name == ast::join_name ? "join" : "constructor";
      },
      [](const Or&) -> Trait { return "or-pattern"; },
      [](const Not&) -> Trait { return "not-pattern"; },
      [](const Let&) -> Trait { return "let-pattern"; },
      [](const Forall&) -> Trait { return "forall"; },
      [](const OneOf<Loop, Ellipsis> auto&) -> Trait { return "loop"; },
      [](const OneOf<Sequence, Later> auto&) -> Trait { return "sequence"; },
      [](const OneOf<Call, Parameter> auto&) -> Trait { return "pattern-function"; });
}

// Empty for all but the forms and the functions of the algebra.
std::string trait_of(const ast::Expr& expr) {
  constexpr const char* forms[] = {"tensor",
                                   "quote",
                                   "",
                                   "dummy",
                                   "local-symbols",
                                   "wedge",
                                   "function-symbol",
                                   "",
                                   "declared-indices",
                                   "index-pattern",
                                   ""};
  constexpr std::string_view functions[] = {"∂/∂", "substitute", "sqrt", "rt", "rtu", "exp",
                                            "log", "sin",        "cos",  ".",  "∧",   "transpose"};
  static_assert(std::size(forms) == std::variant_size_v<decltype(ast::expr::Derived::form)>);
  if (const auto* it = std::get_if<ast::expr::Derived>(&expr.form)) return forms[it->form.index()];
  const auto* it = std::get_if<ast::expr::Variable>(&expr.form);
  return it != nullptr && std::ranges::count(functions, it->name) > 0 ? "calls-" + it->name : "";
}

class EgisonCases final : public CaseTools {
 public:
  [[nodiscard]] Cases generated(std::uint64_t seed, const std::string& name) const override {
    const auto found = std::ranges::find(profile_names, name);
    if (found == std::end(profile_names))
      throw BadInput(
          "unknown profile `" + name +
          "`; this language has full, valid, algebra and scalars, and no features to switch");
    constexpr generators::Profile profiles[] = {
        generators::Profile::Full, generators::Profile::Valid, generators::Profile::Algebra,
        generators::Profile::Scalars};
    Cases cases{[seed, profile = profiles[found - profile_names]](std::uint64_t index) {
      Choices choices = Choices::seeded(seed, index);
      return print(generators::generate(choices, profile, gives_nothing));
    }};
    cases.states_intent = [](std::uint64_t) { return false; };
    return cases;
  }

  [[nodiscard]] Diagnostics static_errors(const Source& source) const override {
    for (const ast::Item& item : parse_module(source.text()).items) {
      const auto* load = std::get_if<ast::item::Load>(&item);
      if (load != nullptr && !load->is_of_library())
        refuse("unsupported", load->span, "a test case must be one file");
    }
    return {};
  }

  [[nodiscard]] std::string reduce(const std::string& text,
                                   const TextTest& still_fails) const override {
    const std::optional<ast::Module> module = parsed(text);
    if (!module) return text;
    const auto passes = [&](const ast::Module& candidate) {
      const std::string printed = print(candidate);
      return parsed(printed) && still_fails(printed);
    };
    const ast::Module reduced = generators::reduce(*module, passes);
    return passes(reduced) ? print(reduced) : text;
  }

  [[nodiscard]] Traits traits(const std::string& text) const override {
    ast::Module module = parsed(text).value_or(ast::Module{});
    Traits traits;
    const Nodes nodes = nodes_of(module);
    for (const ast::Pattern* pattern : nodes.patterns) {
      if (const char* trait = trait_of(*pattern)) traits.insert(trait);
    }
    for (const ast::Expr* expr : nodes.expressions) {
      if (const auto* match = std::get_if<ast::expr::Match>(&expr->form)) {
        traits.insert("match");
        add_count(traits, match->clauses.size(), "clauses");
      }
      if (const std::string trait = trait_of(*expr); !trait.empty()) traits.insert(trait);
    }
    return traits;
  }

  [[nodiscard]] Texts inputs(const std::string& text) const override {
    const ast::Module module = parsed(text).value_or(ast::Module{});
    Texts all;
    for (const ast::item::Input* input : inputs_of(module)) all.push_back(print(input->value));
    return all;
  }

  [[nodiscard]] std::string with_inputs(const std::string& text, const Texts& kept) const override {
    ast::Module module = parse_module(text);
    std::erase_if(module.items, [&](const ast::Item& item) {
      const auto* input = std::get_if<ast::item::Input>(&item);
      return input != nullptr && std::ranges::count(kept, print(input->value)) == 0;
    });
    return print(module);
  }

  [[nodiscard]] std::string promote(const std::string& text,
                                    const Promotion& promotion) const override {
    ast::Module module = parse_module(text);
    const Definitions definitions = definitions_of(module);
    for (ast::Item& item : module.items) {
      auto* input = std::get_if<ast::item::Input>(&item);
      if (input == nullptr || promotion.keeps_comments) continue;
      const Run run = reference::run(definitions, input->value, {promotion.fuel});
      input->expected = std::holds_alternative<Exhausted>(run.outcome)
                            ? std::nullopt
                            : std::optional(oracles::verdict_of(run));
    }
    return print(module);
  }

  void draw(const std::string& test_case, const Disagreement& /*disagreement*/,
            const DrawingListener& listener) const override {
    listener({picture_of(parse_module(test_case)),
              "Our compiled patterns. The steps run from the top down, and from left to right."});
  }
};

}  // namespace

const Language& language() {
  static const oracles::OracleSet oracle_set(oracles::algebra_oracles());
  static const EgisonCases cases;
  static const Language language(
      {.name = "egison",
       .extensions = {".egi"},
       .profiles = {std::begin(profile_names), std::end(profile_names)},
       .rules = rules_named(reference::rule_names),
       .comment = "--",
       .unfuzzed = {"points", "duals", "loops", "forms", "curvature", "identities", "library"}},
      oracle_set, cases, {format_program, check_program, run_program, compile_program});
  return language;
}

}  // namespace matchsmith::egison
