// `check` for a core program.
#include "reference/core/check.hpp"

#include <algorithm>

#include "harness/languages/core/programs.hpp"
#include "optimized/core/analysis/analyze.hpp"
#include "oracles/core/prover/analyze.hpp"
#include "oracles/core/warnings/closing.hpp"
#include "oracles/core/warnings/describe.hpp"

namespace matchsmith::core {
namespace {

// Both analyses are exact. Z3 is slower to start, so it gets only what the other could not finish.
Analysis analyze(const Program& program, ChoiceReading choice) {
  Analysis analysis = optimized::analyze(program, {choice});
  std::optional<Analysis> by_solver;
  for (std::size_t i = 0; i < analysis.size(); ++i) {
    if (!analysis[i].undecided) continue;
    if (!by_solver) by_solver = oracles::smt::analyze(program, {choice});
    if (!by_solver->at(i).undecided) analysis[i] = by_solver->at(i);
  }
  return analysis;
}

}  // namespace

ExitCode check_program(const Source& source, Reading reading, Console& console) {
  const auto choice = reading_as<ChoiceReading>(reading);
  const Parsed parsed = refusing(console, source, [&] { return parse_program(source); });
  // The analysis decides `overlap` and `ambiguous`, and far faster than the reference.
  Diagnostics found =
      reference::check(parsed.program, FreeNames::Refuse, reference::Disjointness::Assume);
  const auto is_unbound = [](const Diagnostic& it) { return it.kind == kinds::unbound_name; };
  if (std::ranges::all_of(found, is_unbound)) {
    const Analysis analysis = analyze(parsed.program, choice);
    std::ranges::move(oracles::describe(analysis, parsed.program), std::back_inserter(found));
    oracles::advise_declarations(analysis, parsed.program, choice, found);
  } else {
    found = reference::check(parsed.program);
  }
  found.insert(found.end(), parsed.warnings.begin(), parsed.warnings.end());
  std::ranges::stable_sort(found, {}, [](const Diagnostic& it) { return it.span.begin; });
  return console.report(source, found);
}

}  // namespace matchsmith::core
