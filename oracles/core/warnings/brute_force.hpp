// The warnings of docs/check.md, found by running a decision on the reference for all small values.
#pragma once

#include "oracles/core/warnings/experiment.hpp"

namespace matchsmith::core::oracles::warnings {

struct BruteForce {
  // What the runs suggest. Each that has a witness by its kind holds.
  std::set<Verdict> verdicts;
  // Claims of unreachability that some run disproves.
  std::set<Verdict> refuted;
  // The runs cover every class of values that the decision can tell apart, so `verdicts` is exact.
  bool complete = true;
  std::size_t runs = 0;
};

// A decision that needs more than `max_runs` runs is sampled instead. Throws LimitReached.
BruteForce brute_force(const DecisionSite& site, const Signature& signature, ChoiceReading choice,
                       std::size_t max_runs);

}  // namespace matchsmith::core::oracles::warnings
