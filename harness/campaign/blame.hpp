// From what a libFuzzer target said, or how it died, to a failure that a finding can replay.
#pragma once

#include "harness/campaign/campaign.hpp"
#include "harness/worker/wire.hpp"

namespace matchsmith {

class Blame {
 public:
  Blame(const Plan& plan, Console& console) : plan_(plan), console_(console) {}

  // Lays the death that `log` tells of at the door of the first oracle under which it recurs.
  CaseReport report_of_death(const std::string& text, const PlannedFuzzer& fuzzer,
                             const std::string& log);
  // The fuzzer's name; or nothing if this build shows the failures too, so that their findings
  // replay without the fuzzers.
  std::string needed_to_show(const Answer& answer, const PlannedFuzzer& fuzzer);

 private:
  std::optional<Disagreement> death_again(const std::string& text, const PlannedFuzzer& fuzzer,
                                          const std::string& kind);

  const Plan& plan_;
  Console& console_;
  Conditions conditions_ = conditions_in_time(plan_);
  Sandbox plain_{*plan_.language, conditions_};
};

}  // namespace matchsmith
