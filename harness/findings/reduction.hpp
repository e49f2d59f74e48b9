// Reducing a failing case, without trading its failure for another.
#pragma once

#include "harness/findings/cause.hpp"
#include "harness/findings/sandboxes.hpp"

namespace matchsmith {

// What is known of other bugs, towards which reduction would otherwise slip.
struct Guide {
  // A case that lacks what these need goes on lacking it.
  std::vector<Cause> causes;
  // Stop as soon as one of them explains the case, and it passes without what that one needs.
  bool stops_when_explained = false;
  std::function<void(const std::string& text)> on_pass;  // of a candidate
  std::shared_ptr<Sandboxes> sandboxes = std::make_shared<Sandboxes>();
};

struct Reduced {
  enum class End { Done, CutShort, NotReproduced };
  Failing failing;  // the smallest so far
  End end;
};

Reduced minimize(const Language& language, const Failing& failing, const Conditions& conditions,
                 const Guide& guide = {});

// The siblings of a reduced case that show its bug in another form: in another manner on another
// input, or with literals of another kind. Throws GaveUp.
std::vector<Failing> failing_siblings(const Language& language, const Failing& reduced,
                                      const Conditions& conditions, const Guide& guide = {});

// Whether the case was judged in whole, and found right.
bool has_passed(const CaseReport& report);

}  // namespace matchsmith
