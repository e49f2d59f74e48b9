// From one failure to the others that its case holds.
#pragma once

#include "harness/findings/controls.hpp"
#include "harness/findings/finding.hpp"
#include "harness/findings/sandboxes.hpp"

namespace matchsmith {

// An oracle tells of the first input that fails. The next may fail for another reason.
class FailingInputs {
 public:
  // If the inputs that are left pass, that is noted in `passes`.
  FailingInputs(const Language& language, const Failing& first, const Conditions& conditions,
                PassingCases& passes, Sandboxes& sandboxes);

  // The failure after the one last given, if any. Throws GaveUp.
  std::optional<Failing> after(const Failing& last);

 private:
  void try_each_alone(const Failing& failing);

  const Language& language_;
  const OracleInfo* oracle_;
  OracleConfig config_;
  std::shared_ptr<Sandbox> sandbox_;
  PassingCases& passes_;
  std::vector<Failing> waiting_;
};

// A proof's counterexample reduces sooner, and to the usual form, as an input that one of `oracles`
// runs. Gives `failing` itself if that shows nothing.
Failing with_input_run(const Language& language, Failing failing,
                       const std::vector<OracleInfo>& oracles, const Conditions& conditions);

// What the other oracles of its system say of the finding's case. Throws GaveUp.
std::set<Symptom> other_symptoms(const Finding& finding, const Conditions& conditions);

}  // namespace matchsmith
