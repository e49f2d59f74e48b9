// A portable match, with what the reference and Z3 say of it.
#pragma once

#include "oracles/report.hpp"
#include "syntax/core/portable/match.hpp"

namespace matchsmith::core::oracles::targets {

// The row that an input takes, and the values of the names that it shows.
struct Result {
  std::size_t row;
  std::vector<portable::Term> values;
  bool operator==(const Result&) const = default;
};

struct Specimen {
  portable::Match match;
  // For each input: none if no row takes it; else the reference's, and then any others that the
  // language allows. If the match shows no names, `row` is the first with that label.
  std::vector<std::vector<Result>> results;
  bool needs_catch_all = false;  // in a language that refuses a match with a case missing
  std::string suffix;            // of its names, in a program that holds others too
};

// These throw LimitReached.

// Under `retry`, the order in which a guard sees the sides of several or-patterns is left open.
std::vector<std::vector<Result>> results_of(const portable::Match& match, ChoiceReading choice,
                                            std::uint64_t fuel, Coverage& coverage);

struct Warned {
  bool missing = false;
  std::vector<bool> unused;  // for each row
};

enum class GuardReading { Opaque, Exact };

// By Z3.
Warned warnings_of(const portable::Match& match, ChoiceReading choice, GuardReading guards);
// Here a row is unused if any one way through its or-patterns is. The match has no guards.
Warned warnings_of_expanded(const portable::Match& match);

}  // namespace matchsmith::core::oracles::targets
