#include "harness/campaign/blame.hpp"

#include <algorithm>

#include "harness/worker/fuzzer.hpp"

namespace matchsmith {

CaseReport Blame::report_of_death(const std::string& text, const PlannedFuzzer& fuzzer,
                                  const std::string& log) {
  Disagreement death = death_in(log);
  console_.progress("looking into a " + death.kind);
  try {
    if (const std::optional<Disagreement> again = death_again(text, fuzzer, death.kind))
      return {{*again}};
    // libFuzzer goes by the clock on the wall, which runs on while a job is suspended.
    if (death.kind == failure_kinds::timeout)
      return {{}, "a timeout in libFuzzer that did not recur"};
  } catch (const GaveUp&) {
  }
  death.oracle = fuzzer.oracles.front();
  death.choice = plan_.choices.front();
  return {{death}};
}

std::optional<Disagreement> Blame::death_again(const std::string& text, const PlannedFuzzer& fuzzer,
                                               const std::string& kind) {
  Sandbox sanitized(*plan_.language, conditions_, fuzzer.name());
  for (const std::string& oracle : fuzzer.oracles) {
    for (const std::string& choice : plan_.choices) {
      for (Sandbox* sandbox : {&plain_, &sanitized}) {
        const std::vector<Disagreement> found =
            sandbox->examine(text, {{oracle}, {choice}, conditions_.fuel}).disagreements;
        const auto again = std::ranges::find(found, kind, &Disagreement::kind);
        if (again != found.end()) return *again;
      }
    }
  }
  return std::nullopt;
}

std::string Blame::needed_to_show(const Answer& answer, const PlannedFuzzer& fuzzer) {
  const auto shows_here = [&](const Disagreement& it) {
    return has_failure(
        plain_.examine(answer.text, examination_for(*plan_.language, it, conditions_)), it);
  };
  try {
    if (std::ranges::all_of(answer.report.disagreements, shows_here)) return "";
  } catch (const GaveUp&) {
  }
  return fuzzer.name();
}

}  // namespace matchsmith
