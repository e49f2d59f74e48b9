// A value for every place and an outcome for every call: one run of a decision.
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "optimized/core/analysis/samples.hpp"

namespace matchsmith::core::optimized::analysis {

class Model {
 public:
  Model(Terms& terms, Samples& samples) : terms_(&terms), samples_(&samples) {}

  // A place that is given no value holds the smallest, and a call succeeds unless told otherwise.
  void assign(Term place, Term value);
  void assign_failure(Term call, bool fails);

  Term value(Term term);

  // Facts about calls that this model breaks: equal arguments give equal outcomes. If there are
  // none, `answer` may be used.
  std::vector<Formula> broken_congruences();

  // The outcome of a call whose arguments are values; none if it fails.
  std::optional<Term> answer(const Call& call, Domain domain);

 private:
  Term value(Term term, const Place& place);
  bool holds(Formula formula);
  bool fails(Term call);
  std::optional<Term> outcome(Term call);
  Formula congruence(Term first, Term second);

  Terms* terms_;
  Samples* samples_;
  std::unordered_map<Term, Term> values_;
  std::unordered_map<std::uint32_t, bool> truths_;
  std::unordered_map<Term, bool> failures_;
  std::vector<Term> calls_;  // the keys of `failures_`, in the order of their arrival
  std::map<Call, Term> by_arguments_;
};

}  // namespace matchsmith::core::optimized::analysis
