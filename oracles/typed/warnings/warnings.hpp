// Which cases a typed match misses, and which of its clauses and alternatives are unused: by
// deciding formulas, and by trying values on the reference.
#pragma once

#include <map>
#include <set>
#include <string>

#include "syntax/typed/trusted/types.hpp"

namespace matchsmith::typed::oracles {

// Most compilers' warnings do not look into guards: any guard may pass, and any may fail.
enum class GuardReading { Exact, Opaque };

struct Warnings {
  // A value that takes no clause. It holds no null of a declared type, which need not be covered.
  std::optional<Value> missing;
  // An alternative inside something unused is not listed. Nor is one before an opaque guard under
  // `retry`, since that guard may reject the earlier ways.
  std::set<Site> unused;

  // They may differ in their missing values.
  [[nodiscard]] bool agrees_with(const Warnings& other) const {
    return missing.has_value() == other.missing.has_value() && unused == other.unused;
  }
};

// These throw LimitReached.
Warnings warnings_by_solver(const Case& test_case, const Dialect& dialect, GuardReading guards);
// The same verdicts, many times sooner: Z3 gets only the formulas that a Splitter leaves undecided.
Warnings warnings_by_splitting(const Case& test_case, const Dialect& dialect, GuardReading guards);

struct Trials {
  Warnings warnings;
  std::map<Site, Value> examples;  // for each site that is used, a value that uses it
};
Trials brute_force(const Case& test_case, const Dialect& dialect, GuardReading guards);

// The sites to list as unused, given those that are used.
std::set<Site> unused_sites(const Case& test_case, const Dialect& dialect, GuardReading guards,
                            const std::set<Site>& used);
// The clause or alternative that holds this alternative most closely.
Site parent_of(const Site& alternative, const Case& test_case);

// Such as "clause 2", or "the alternative `None` of clause 2".
std::string describe(const Site& site, const Case& test_case);
std::string describe(const Warnings& warnings, const Case& test_case);

}  // namespace matchsmith::typed::oracles
