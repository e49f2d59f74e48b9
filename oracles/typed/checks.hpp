// The oracles that hold our own readings of a typed case to each other.
#pragma once

#include "oracles/core/differential/case_context.hpp"
#include "oracles/report.hpp"
#include "oracles/typed/warnings/warnings.hpp"
#include "reference/typed/matcher.hpp"
#include "syntax/typed/trusted/features.hpp"
#include "syntax/typed/trusted/json.hpp"

namespace matchsmith::typed::oracles {

std::string print_without_comments(const Case& test_case);

// What is under test. A test puts a wrong part here, to see an oracle fail.
struct Implementation {
  std::function<decltype(reference::select)> select = reference::select;
  std::function<decltype(warnings_by_solver)> analyze = warnings_by_solver;
  std::function<decltype(warnings_by_splitting)> split = warnings_by_splitting;
  std::function<std::string(const Case&)> print = print_without_comments;
  core::oracles::Implementation compiler;
  std::function<decltype(features_of)> features = features_of;
  std::function<decltype(to_json)> json = to_json;
  std::function<decltype(typed::part_types)> part_types = typed::part_types;
};

// A well-typed case under one reading of choice.
struct CaseContext {
  const Case& test_case;
  Dialect dialect;
  std::uint64_t fuel;
  const Implementation& implementation;
  CaseReport& report;
};

// These may throw LimitReached.
void check_round_trip(const CaseContext& context);
void check_expectations(const CaseContext& context);
void check_core_reference(const CaseContext& context);
void check_our_compiler(const CaseContext& context);
void check_warnings(const CaseContext& context);
void check_types(const CaseContext& context);
void check_features(const CaseContext& context);
void check_json(const CaseContext& context);

}  // namespace matchsmith::typed::oracles
