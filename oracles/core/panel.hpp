// The table of the core language's oracles. It is handed the checks that need Z3, so that a program
// that does without them need not link it.
#pragma once

#include <functional>
#include <variant>
#include <vector>

#include "oracles/core/trial.hpp"

namespace matchsmith::core::oracles {

using Check = std::function<void(Trial&)>;
using BytesCheck = std::function<CaseReport(std::string_view bytes)>;

// An oracle whose check is left empty is left out.
struct SolverChecks {
  Check prove;
  Check warnings;
  // These call no solver, but are in the same library.
  Check witnesses;
  Check depth;
};

struct Oracle {
  enum class Runs { Once, UnderEachReading };
  OracleInfo info;
  std::variant<Check, BytesCheck> check;
  Runs runs = Runs::UnderEachReading;
};

class Panel {
 public:
  explicit Panel(const SolverChecks& solver = {});
  // One of its checks refers back to it.
  Panel(const Panel&) = delete;
  Panel& operator=(const Panel&) = delete;

  [[nodiscard]] std::vector<OracleInfo> table() const;

  // `test_case` must have been parsed, since trees and clauses are told apart by their positions.
  // An exception from the code under test is a disagreement of the kind `crash`.
  [[nodiscard]] CaseReport examine(const TestCase& test_case, const Examination& examination,
                                   const StageListener& listener = {},
                                   const Implementation& implementation = {}) const;

  // The oracles that take bytes get `text` as it is. For the others it was printed from a tree, so
  // if it does not parse, that is a disagreement of the kind `round-trip`.
  [[nodiscard]] CaseReport examine(const std::string& text, const Examination& examination,
                                   const StageListener& listener = {}) const;

 private:
  [[nodiscard]] CaseReport examine_tree(const TestCase& test_case, const Examination& examination,
                                        const StageListener& listener,
                                        const Implementation& implementation) const;
  void examine_bytes(std::string_view bytes, const Examination& examination,
                     const StageListener& listener, CaseReport& report) const;
  // How many of the oracles asked for take bytes.
  [[nodiscard]] std::size_t taking_bytes(const Examination& examination) const;

  std::vector<Oracle> oracles_;
};

}  // namespace matchsmith::core::oracles
