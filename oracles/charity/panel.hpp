// The table of Charity's oracles.
#pragma once

#include "oracles/charity/trial.hpp"

namespace matchsmith::charity::oracles {

using Check = std::function<void(Trial&)>;

// It is handed the check that needs Z3, so that a program that does without need not link it.
class Panel {
 public:
  explicit Panel(const Check& by_solver = {});
  // One of its checks refers back to it.
  Panel(const Panel&) = delete;
  Panel& operator=(const Panel&) = delete;

  [[nodiscard]] std::vector<OracleInfo> table() const;

  // Text that does not parse is a disagreement of the kind `round-trip`, and a type error that the
  // case does not announce one of the kind `wrong-diagnostic`.
  [[nodiscard]] CaseReport examine(const std::string& text, const Examination& examination,
                                   const StageListener& listener = {},
                                   const Implementation& implementation = {}) const;
  [[nodiscard]] CaseReport examine(const Source& source, const Program& program,
                                   const Examination& examination,
                                   const StageListener& listener = {},
                                   const Implementation& implementation = {}) const;

 private:
  void check_expectations(Trial& trial) const;

  std::vector<std::pair<OracleInfo, Check>> oracles_;
};

}  // namespace matchsmith::charity::oracles
