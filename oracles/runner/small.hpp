// A limit that our own side meets on something small is a fault, and must not pass for undecided.
#pragma once

#include "oracles/report.hpp"
#include "syntax/limits.hpp"
#include "syntax/source.hpp"

namespace matchsmith::runner {

// No match that is written in so few bytes has a large DAG.
inline bool is_a_small_match(Span span) {
  constexpr std::uint32_t most_bytes = 120;
  return span.end > span.begin && span.end - span.begin <= most_bytes;
}

// For a limit that a pass over `text` has reached, and that no run of it has.
inline void blame_if_short(std::string_view text, const LimitReached& limit, CaseReport& report) {
  constexpr std::size_t most_bytes = 8'000;
  if (text.size() > most_bytes) return;
  report.disagreements.push_back(
      {std::string(failure_kinds::timeout), "", "a short program compiles", limit.what()});
}

// Calls `compile`. If that reaches a limit on a short text, the report gets a disagreement too.
template <class Compile>
auto compiled_in_time(std::string_view text, CaseReport& report, const Compile& compile) {
  try {
    return compile();
  } catch (const LimitReached& limit) {
    blame_if_short(text, limit, report);
    throw;
  }
}

}  // namespace matchsmith::runner
