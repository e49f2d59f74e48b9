// What a stored finding explains today. The system under test may have changed since it was found,
// and so may the rules for causes, so this goes by running its cases, not by what is stored.
#pragma once

#include "harness/findings/finding.hpp"
#include "harness/findings/sandboxes.hpp"

namespace matchsmith {

struct Retrial {
  CaseReport report;          // on its own case
  std::vector<Cause> causes;  // none unless that still fails as it did
};

// The command and the flags are those of `conditions`, never those that the finding records. Throws
// GaveUp, and BadInput if it needs a fuzzer that is not built.
Retrial try_again(const Finding& finding, Conditions conditions);
Retrial try_again(const Finding& finding, Conditions conditions, Sandboxes& sandboxes);

// `conditions`, with the finding's own fuel and profile.
Conditions conditions_for(const Finding& finding, Conditions conditions);

}  // namespace matchsmith
