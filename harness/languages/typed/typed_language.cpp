#include "harness/languages/typed/typed_language.hpp"

#include <algorithm>

#include "generators/typed/generate.hpp"
#include "generators/typed/reduce.hpp"
#include "harness/languages/core/core_language.hpp"
#include "harness/languages/typed/portable.hpp"
#include "harness/languages/typed/profiles.hpp"
#include "harness/languages/typed/programs.hpp"
#include "harness/languages/typed/traits.hpp"
#include "oracles/typed/lower.hpp"
#include "oracles/typed/oracle_set.hpp"
#include "oracles/typed/targets/targets.hpp"
#include "reference/typed/check.hpp"
#include "syntax/typed/parser.hpp"
#include "syntax/typed/printer.hpp"
#include "syntax/typed/trusted/json.hpp"

namespace matchsmith::typed {
namespace {

bool is_well_typed(const Case& test_case) {
  try {
    reference::check(test_case);
    return true;
  } catch (const Refusal&) {
    return false;
  }
}

std::optional<Case> well_typed_case(const std::string& text) {
  try {
    Case test_case = parse(Source("case", text)).test_case;
    return is_well_typed(test_case) ? std::optional(std::move(test_case)) : std::nullopt;
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

std::string format_case(const Source& source, TextFormat to, Console& console) {
  if (to == TextFormat::Json) return to_json(case_in(source, console));
  const Parsed parsed = refusing(console, source, [&] { return parse(source); });
  return print(parsed.test_case, parsed.comments);
}

std::string compile_case(const Source& source, const CompileRequest& request, Console& console) {
  const Source lowered(source.name(), oracles::lower(case_in(source, console), {}));
  return core::language().commands().compile(lowered, request, console);
}

class TypedOracles final : public oracles::OracleSet {
 public:
  explicit TypedOracles(KnownTargets& targets)
      : oracles::OracleSet(oracles::adapter_oracles()), targets_(targets) {}

  [[nodiscard]] std::vector<OracleInfo> described(std::vector<OracleInfo> asked,
                                                  const ExternalConfig& outside) const override {
    const std::string target = asked.front().target;
    if (!asked.front().has_adapter) return asked;
    const oracles::TargetFacts facts = targets_.facts_of(target, outside);
    if (!facts.has_warnings)
      std::erase_if(asked, [&](const OracleInfo& it) { return it.name == target + "-warnings"; });
    if (!facts.runs) std::erase_if(asked, [&](const OracleInfo& it) { return it.name == target; });
    if (asked.empty())
      throw BadInput(facts.runs ? "this compiler's adapter declares no warnings"
                                : "this compiler runs no programs");
    for (OracleInfo& oracle : asked) {
      oracle.choice = choice_name(facts.profile.dialect.choice);
      if (oracle.profile.empty()) oracle.profile = name_of(facts.profile);
    }
    return asked;
  }

 private:
  KnownTargets& targets_;
};

class TypedCases final : public CaseTools {
 public:
  explicit TypedCases(KnownTargets& targets) : targets_(targets) {}

  [[nodiscard]] Cases generated(std::uint64_t seed, const std::string& name) const override {
    return {[seed, profile = profile_named(name, targets_)](std::uint64_t index) {
      Choices choices = Choices::seeded(seed, index);
      return print(generators::generate(choices, profile));
    }};
  }

  [[nodiscard]] Diagnostics static_errors(const Source& source) const override {
    reference::check(parse(source).test_case);
    return {};
  }

  [[nodiscard]] std::string reduce(const std::string& text,
                                   const TextTest& still_fails) const override {
    const std::optional<Case> test_case = well_typed_case(text);
    if (!test_case) return text;
    const Case reduced = generators::reduce(*test_case, is_well_typed,
                                            [&](const Case& it) { return still_fails(print(it)); });
    return reduced == *test_case ? text : print(reduced);
  }

  [[nodiscard]] Traits traits(const std::string& text) const override {
    const std::optional<Case> test_case = well_typed_case(text);
    return test_case ? traits_of(*test_case) : Traits{};
  }

  [[nodiscard]] std::vector<std::string> inputs(const std::string& text) const override {
    const Case test_case = well_typed_case(text).value_or(Case{});
    std::vector<std::string> all;
    all.reserve(test_case.inputs.size());
    for (const Input& input : test_case.inputs) all.push_back(print(input.value, test_case.types));
    return all;
  }

  [[nodiscard]] std::string with_inputs(const std::string& text,
                                        const std::vector<std::string>& kept) const override {
    std::optional<Case> test_case = well_typed_case(text);
    if (!test_case) return text;
    std::erase_if(test_case->inputs, [&](const Input& it) {
      return std::ranges::count(kept, print(it.value, test_case->types)) == 0;
    });
    for (Input& input : test_case->inputs) input.expectation.reset();
    return print(*test_case);
  }

  [[nodiscard]] std::string promote(const std::string& text,
                                    const Promotion& promotion) const override {
    Case test_case = well_typed_case(text).value();
    if (!promotion.keeps_comments) {
      test_case.choice = reading_as<Choice>(promotion.choice);
      for (Input& input : test_case.inputs)
        input.expectation = {reference::run(test_case, input.value, {*test_case.choice})};
    }
    if (!promotion.refutes.empty()) test_case.refutes = {promotion.refutes};
    return print(test_case);
  }

  void draw(const std::string& text, const Disagreement& disagreement,
            const DrawingListener& listener) const override {
    const std::optional<Case> test_case = well_typed_case(text);
    if (!test_case) throw BadInput("the case is not well typed");
    const Disagreement whole{.oracle = "compiled", .choice = disagreement.choice};
    core::language().cases().draw(oracles::lower(*test_case, {}), whole, listener);
  }

 private:
  KnownTargets& targets_;
};

}  // namespace

const Language& language() {
  static KnownTargets targets;
  static const TypedOracles oracle_set(targets);
  static const TypedCases cases(targets);
  static const Language language(
      {.name = "typed",
       .extensions = {".match"},
       .has_json = true,
       .has_choice = true,
       .has_refutes = true,
       .has_fuzzers = false},
      oracle_set, cases,
      {format_case, check_case, run_case, compile_case, nullptr,
       [](Source file, Console&) { return with_types(std::move(file)); }});
  return language;
}

}  // namespace matchsmith::typed
