#include "harness/languages/lazy/lazy_language.hpp"

#include <algorithm>
#include <array>

#include "generators/lazy/faults.hpp"
#include "generators/lazy/generate.hpp"
#include "generators/lazy/simplify.hpp"
#include "generators/lazy/sites.hpp"
#include "harness/attempt.hpp"
#include "harness/languages/lazy/picture.hpp"
#include "harness/languages/lazy/programs.hpp"
#include "oracles/lazy/oracle_set.hpp"
#include "oracles/lazy/targets/ghc.hpp"
#include "syntax/lazy/printer.hpp"

namespace matchsmith::lazy {
namespace {

// Forms that are only ways to write a test or a thunk, such as `case` and `if`, are no traits: one
// bug would be a finding for each.
Traits traits_of(ast::Module module) {
  const generators::Sites sites = generators::sites_of(module);
  Traits traits;
  for (const ast::Pattern* it : sites.patterns) {
    if (std::holds_alternative<ast::pattern::As>(it->form)) traits.insert("as-pattern");
    if (std::holds_alternative<ast::pattern::Strict>(it->form)) traits.insert("strict-pattern");
    if (std::holds_alternative<ast::pattern::Lazy>(it->form)) traits.insert("lazy-pattern");
    if (std::holds_alternative<ast::pattern::View>(it->form)) traits.insert("view-pattern");
    if (const auto* built = std::get_if<ast::pattern::Constructor>(&it->form)) {
      traits.insert("test");
      add_count(traits, built->fields.size(), "fields");
    }
    if (const auto* list = std::get_if<ast::pattern::List>(&it->form)) {
      traits.insert("test");
      if (!list->items.empty()) add_count(traits, 2, "fields");
    }
    if (const auto* literal = std::get_if<ast::Literal>(&it->form)) {
      traits.insert({"test", std::array{"integer", "character", "string"}.at(literal->index())});
      if (const auto* number = std::get_if<std::int64_t>(literal)) add_size(traits, *number);
    }
  }
  for (const ast::Clause* it : sites.clauses) {
    if (!it->bodies.front().guards.empty()) traits.insert("guard");
    if (!it->where.empty()) traits.insert("where");
  }
  for (const ast::Expr* it : sites.exprs) {
    if (std::holds_alternative<ast::Comprehension>(it->form)) traits.insert("comprehension");
  }
  for (const ast::Declarations* group : sites.groups) {
    for (const ast::Declaration& it : *group) {
      if (std::holds_alternative<ast::PatternBinding>(it.form)) traits.insert("pattern-binding");
    }
  }
  for (const auto* clauses : sites.matches) add_count(traits, clauses->size(), "clauses");
  if (!sites.matchings.empty()) traits.insert("matching");
  return traits;
}

class LazyCases final : public CaseTools {
 public:
  [[nodiscard]] Cases generated(std::uint64_t seed, const std::string& name) const override {
    return seeded_cases(seed, name, [](Choices& choices, bool is_full) {
      using enum generators::Profile;
      TestCase test_case{generators::generate(choices, is_full ? Full : Haskell)};
      if (is_full && choices.one_in(32)) generators::plant_static_error(test_case, choices);
      return print(test_case);
    });
  }

  [[nodiscard]] Diagnostics static_errors(const Source& source) const override {
    const TestCase test_case = parse_test_case(source.text());
    return test_case.static_error ? Diagnostics() : translate(test_case.module).errors;
  }

  [[nodiscard]] std::string reduce(const std::string& text,
                                   const TextTest& still_fails) const override {
    ast::Module module;
    try {
      module = parse_test_case(text).module;
    } catch (const Refusal&) {
      return text;
    }
    const bool is_valid = translate(module).errors.empty();
    const auto passes = [&](const ast::Module& candidate) {
      return (!is_valid || translate(candidate).errors.empty()) &&
             still_fails(print(TestCase{candidate}));
    };
    return passes(module) ? print(TestCase{generators::reduce(module, passes)}) : text;
  }

  [[nodiscard]] Traits traits(const std::string& text) const override {
    return unless_refused([&] { return traits_of(parse_test_case(text).module); });
  }

  [[nodiscard]] Texts inputs(const std::string& text) const override {
    Texts all;
    for (const ast::Expr& input :
         unless_refused([&] { return parse_test_case(text).module.inputs; }))
      all.push_back(print(input));
    return all;
  }

  [[nodiscard]] std::string with_inputs(const std::string& text, const Texts& kept) const override {
    ast::Module module = parse_test_case(text).module;
    std::erase_if(module.inputs,
                  [&](const ast::Expr& it) { return std::ranges::count(kept, print(it)) == 0; });
    return print(TestCase{module});
  }

  [[nodiscard]] std::string promote(const std::string& text,
                                    const Promotion& promotion) const override {
    TestCase test_case = parse_test_case(text);
    if (!promotion.keeps_comments) add_expectations(test_case, promotion.fuel);
    return print(test_case);
  }

  void draw(const std::string& test_case, const Disagreement& /*disagreement*/,
            const DrawingListener& listener) const override {
    const Source source("case", test_case);
    const Translated translated = translate(parse_test_case(test_case).module);
    if (!translated.errors.empty()) throw BadInput("the program has a static error");
    const std::vector<Decision> decisions = decisions_of(translated.program, {});
    if (decisions.empty()) throw BadInput("the program matches nothing");
    listener({to_dot(decisions, translated.program, source),
              "Our decision DAGs for its matchings. Each test forces the value that it names."});
  }
};

}  // namespace

const Language& language() {
  static const oracles::OracleSet oracle_set(std::vector{oracles::ghc_oracle()});
  static const LazyCases cases;
  static const Language language({.name = "lazy",
                                  .extensions = {".hs"},
                                  .rules = rules_named(reference::rule_names()),
                                  .comment = "--"},
                                 oracle_set, cases,
                                 {format_program, check_program, run_program, compile_program});
  return language;
}

}  // namespace matchsmith::lazy
