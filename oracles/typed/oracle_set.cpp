#include "oracles/typed/oracle_set.hpp"

#include "reference/typed/check.hpp"
#include "syntax/files.hpp"
#include "syntax/typed/parser.hpp"
#include "syntax/typed/printer.hpp"

namespace matchsmith::typed::oracles {
namespace {

void check_comments(const OracleSet& oracle_set, RunnerContext& context) {
  check_expectations(context);
  if (std::exchange(context.has_tried_refutations, true)) return;
  const Case& test_case = context.test_case;
  for (const std::string& oracle : test_case.refutes) {
    const auto is_it = [&](const OracleInfo& it) { return it.name == oracle && it.has_adapter; };
    if (std::ranges::none_of(oracle_set.table(), is_it))
      throw BadInput("`refutes` names `" + excerpt(oracle) + "`, which is no compiler's oracle");
    const OracleConfig again{{oracle},
                             {std::string(choice_name(test_case.choice.value_or(Choice::Commit)))},
                             context.fuel};
    // A compiler that fails on everything would be refuted by anything.
    oracle_set.set_up(again);
    ++context.report.coverage.evaluations;
    runner::require_refuted(oracle, oracle_set.examine(test_case, again), context.report);
  }
}

}  // namespace

RunnerContext::RunnerContext(const Case& parsed, const Implementation& tested,
                             const OracleConfig& config, CaseReport& answer)
    : CaseContext{parsed, {}, config.fuel, tested, answer} {
  report.inputs = parsed.inputs.size();
}

Case RunnerContext::parse_case(const std::string& text) {
  Case parsed = parse(Source("case", text)).test_case;
  reference::check(parsed);
  return parsed;
}

void RunnerContext::read_choice_as(const std::string& name) {
  dialect = {choice_named(name).value_or(Choice::Commit)};
}

OracleSet::OracleSet(const std::vector<Oracle>& outside) {
  using namespace runner;
  add({
      {ours("round-trip", "a case is well typed, and printing and parsing it gives the same tree"),
       check_round_trip},
      {ours("expectations", "the reference gives what the case's inputs say", 1, {reads_comments}),
       [this](RunnerContext& context) { check_comments(*this, context); }},
      {ours("core", "the core reference gives the same results on the lowered match"),
       check_core_reference},
      {ours("compiled", "our compiler and machine are right on the lowered match"),
       check_our_compiler},
      {ours("warnings", "Z3, splitting and brute force find the same missing and unused cases", 4,
            {finds_inputs}),
       check_warnings},
      {ours("types", "a second reading of the typing rules accepts and refuses the same", 2),
       check_types, Oracle::Runs::Once},
      {ours("features", "a second reading of the tables of features finds the same ones"),
       check_features, Oracle::Runs::Once},
      {ours("json", "the JSON form reads back as the same case, with the right types", 2),
       check_json, Oracle::Runs::Once},
  });
  add(outside);
}

CaseReport examine(const std::string& text, const OracleConfig& config,
                   const StageListener& listener, const Implementation& implementation) {
  static const OracleSet oracle_set;
  return oracle_set.examine(text, config, listener, implementation);
}

}  // namespace matchsmith::typed::oracles
