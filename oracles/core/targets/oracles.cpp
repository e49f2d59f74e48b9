#include "oracles/core/targets/oracles.hpp"

#include <fmt/format.h>

#include "oracles/consult.hpp"
#include "oracles/core/targets/bench.hpp"

namespace matchsmith::core::oracles {
namespace {

using targets::Target;

constexpr std::size_t matches_in_a_program = 200;

std::vector<Target> all_targets() {
  std::vector<Target> all = targets::ocaml_targets();
  all.insert(all.end(), {targets::rust_target(), targets::ghc_target(), targets::polyml_target(),
                         targets::smlnj_target(), targets::python_target()});
  return all;
}

// It calls for both warnings, so flags that silence one are found out too.
void try_trivial_match(const BatchCheck& check, const Examination& examination) {
  const Source trivial("trivial",
                       "val f = \\x. case x of true -> 1 | true -> 2\n"
                       "# input: f true\n# input: f false\n");
  const Program program = parse_test_case(trivial).program;
  const CaseReport report = check({&program}, examination).front();
  if (!report.undecided.empty()) throw BadInput("on a trivial program, " + report.undecided);
  if (report.disagreements.empty()) return;
  const Disagreement& found = report.disagreements.front();
  throw BadInput(fmt::format("`{}` fails on a trivial program:\n\n{}\nexpected: {}\nactual:   {}",
                             found.exhibit.command, found.exhibit.text, found.expected,
                             found.actual));
}

Oracle batched(const Target& target, OracleInfo info, decltype(targets::check_results)* examine) {
  info.target = target.name;
  info.takes_flags = true;
  info.profile = target.profile;
  info.choice = reading_name(target.choice);
  info.batch = matches_in_a_program;
  const BatchCheck check = [=](const std::vector<const Program*>& programs,
                               const Examination& examination) {
    return examine(target, programs, examination);
  };
  return {std::move(info), check, Oracle::Runs::Once,
          [check](const Examination& examination) { try_trivial_match(check, examination); }};
}

}  // namespace

std::vector<Oracle> target_oracles() {
  std::vector<Oracle> oracles;
  for (const Target& target : all_targets()) {
    oracles.push_back(batched(
        target,
        {.name = target.name,
         .description = "the compiled code takes the reference's clause, with its bindings"},
        targets::check_results));
    if (target.diagnose.empty()) continue;
    oracles.push_back(batched(target,
                              {.name = target.name + "-warnings",
                               .description = "its missing cases and unused clauses are Z3's",
                               .finds_inputs = true},
                              targets::check_remarks));
  }
  return oracles;
}

std::vector<Tool> target_tools(const Examination& examination) {
  for (const Target& target : all_targets()) {
    if (is_asked(target.name, examination) || is_asked(target.name + "-warnings", examination))
      return locate(target.tools, examination.outside);
  }
  return {};
}

}  // namespace matchsmith::core::oracles
