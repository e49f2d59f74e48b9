// Running one oracle, and writing down what it says.
#pragma once

#include <algorithm>
#include <initializer_list>

#include "oracles/report.hpp"
#include "syntax/limits.hpp"

namespace matchsmith {

inline bool is_asked(std::string_view oracle, const OracleConfig& config) {
  return std::ranges::count(config.oracles, oracle) > 0;
}

inline void leave_undecided(CaseReport& report, const std::string& reason) {
  if (report.undecided.empty()) report.undecided = reason;
}

namespace runner {

// An oracle of the default target, with the given flags of OracleInfo set.
OracleInfo ours(std::string name, std::string description, std::uint64_t period = 1,
                std::initializer_list<bool OracleInfo::*> flags = {});
inline constexpr auto takes_invalid = &OracleInfo::takes_invalid;
inline constexpr auto finds_inputs = &OracleInfo::finds_inputs;
inline constexpr auto reads_comments = &OracleInfo::reads_comments;

// The oracle of a language's parser. `survives` completes "any bytes are refused, or survive …".
OracleInfo reader(std::string_view survives = "`fmt`");
// The oracle that keeps one rule of a thesis as it was printed.
OracleInfo erratum(std::string_view name, std::string_view description);

// Puts the oracle's name and the reading of choice on what `check` adds to the report. A limit
// leaves the case undecided, and BadInput is an error. Any other exception is a disagreement of the
// kind `crash`, unless the system under test is another program, which cannot have thrown it.
void consult(const OracleInfo& oracle, const std::string& choice, CaseReport& report,
             const std::function<void()>& check);
// The same for a check that gives one report for each case. What it throws concerns them all.
void consult_batch(const OracleInfo& oracle, const std::string& choice,
                   const std::vector<CaseReport*>& reports,
                   const std::function<std::vector<CaseReport>()>& check);

// Adds a disagreement if the texts differ, and says whether they do.
bool differ(CaseReport& report, std::string_view kind, const std::string& expected,
            const std::string& actual, const std::string& input = "");

// A case that says that it refutes an oracle is a stored counterexample, which must stay one.
// `again` is that oracle's report on it.
void require_refuted(const std::string& oracle, const CaseReport& again, CaseReport& report);

// Adds what other oracles said of the same case.
void add_to(CaseReport& report, CaseReport own);

}  // namespace runner
}  // namespace matchsmith
