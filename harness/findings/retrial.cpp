#include "harness/findings/retrial.hpp"

#include <algorithm>

namespace matchsmith {
namespace {

// A finding that records no manner is taken to fail as it did.
std::optional<Failing> as_before(const Finding& finding, const Failing& then,
                                 const CaseReport& now) {
  for (const Disagreement& it : now.disagreements) {
    if (!it.same_failure(then.disagreement)) continue;
    if (!finding.records_manners ||
        cause_of(*finding.language, then.text, it).manner == cause_of(finding, then).manner) {
      return Failing{then.text, it, then.fuzzer};
    }
  }
  return std::nullopt;
}

// A finding without manners was never tried on other values. So it stands for a clause that is
// missed and for one that is wrongly taken alike.
void add_opposites(std::vector<Cause>& causes) {
  for (Cause cause : std::vector(causes)) {
    if (cause.manner != manners::clause_missed && cause.manner != manners::clause_taken) continue;
    cause.manner =
        cause.manner == manners::clause_missed ? manners::clause_taken : manners::clause_missed;
    if (cause.needs().route == "matched") cause.routes.clear();
    causes.push_back(std::move(cause));
  }
}

}  // namespace

Conditions conditions_for(const Finding& finding, Conditions conditions) {
  conditions.fuel = finding.fuel;
  conditions.outside.profile = finding.recorded.profile;
  return conditions;
}

Retrial try_again(const Finding& finding, Conditions conditions) {
  Sandboxes sandboxes;
  return try_again(finding, std::move(conditions), sandboxes);
}

Retrial try_again(const Finding& finding, Conditions conditions, Sandboxes& sandboxes) {
  conditions = conditions_for(finding, std::move(conditions));
  const Language& language = *finding.language;
  const Disagreement& own = finding.failing.disagreement;
  const OracleConfig config = examination_for(language, own, conditions);
  const std::shared_ptr<Sandbox> sandbox = sandboxes.lend(language, conditions, finding.failing);
  Retrial retrial{sandbox->examine(finding.failing.text, config)};
  add_doubts(retrial.report, language, config, own.input);
  const std::optional<Failing> now = as_before(finding, finding.failing, retrial.report);
  if (!now) return retrial;
  retrial.causes.push_back(cause_of(finding, *now));
  for (const Failing& form : finding.forms) {
    if (const auto it = as_before(finding, form, sandbox->examine(form.text, config)))
      retrial.causes.push_back(cause_of(finding, *it));
  }
  if (!finding.records_manners) add_opposites(retrial.causes);
  return retrial;
}

}  // namespace matchsmith
