#include "reference/core/check_match.hpp"

#include <fmt/format.h>

#include "reference/core/clause_index.hpp"
#include "reference/core/overlap.hpp"
#include "reference/core/pattern_names.hpp"
#include "syntax/core/error_kinds.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/core/walk.hpp"

namespace matchsmith::core::reference {
namespace {

Diagnostic error(std::string_view kind, Span span, std::string message,
                 std::optional<std::string> witness = std::nullopt) {
  return {Severity::Error, std::string(kind), span, std::move(message), std::move(witness)};
}

const Pattern* first_expression(const Pattern& pattern) {
  const Pattern* found = is<When>(pattern) || is<PatternGuard>(pattern) ? &pattern : nullptr;
  for_each_subpattern(pattern, [&](const PatternPtr& part) {
    if (found == nullptr) found = first_expression(*part);
  });
  return found;
}

void check_linear(const Pattern& pattern, Diagnostics& errors) {
  if (const std::optional<Nonlinearity> fault = nonlinearity(pattern, Polarity::Positive)) {
    errors.push_back(error(kinds::nonlinear, fault->span,
                           "the patterns of a `match` must be linear, but " + fault->reason));
  }
}

void check_deterministic(const Pattern& pattern, Budget& budget, Diagnostics& errors) {
  if (const std::optional<Ambiguity> fault = ambiguity(pattern, budget)) {
    errors.push_back(
        error(kinds::ambiguous, fault->pattern->at.span,
              fmt::format("{} `{}`, so a `match` cannot tell which one binds its names",
                          is<Or>(*fault->pattern) ? "both sides of this `|` match"
                                                  : "neither side of this `&` matches",
                          sketch(*fault->witness)),
              show(*fault->witness, budget)));
  }
}

}  // namespace

Diagnostics check_match(const Match& decision, Disjointness disjointness, Budget& budget) {
  Diagnostics errors;
  ClauseIndex earlier(budget);
  for (const Clause& clause : decision.clauses) {
    if (const Pattern* guard = first_expression(*clause.pattern)) {
      errors.push_back(error(kinds::guard_in_match, guard->at.span,
                             "a `match` allows no `when` or `<-`; use `case`"));
      continue;
    }
    check_linear(*clause.pattern, errors);
    if (disjointness == Disjointness::Assume) continue;
    check_deterministic(*clause.pattern, budget, errors);
    for (const Pattern* other : earlier.add(*clause.pattern)) {
      const ValuePtr witness = common_value(*other, *clause.pattern, Verdict::Matches, budget);
      if (!witness) continue;
      errors.push_back(error(kinds::overlap, clause.pattern->at.span,
                             fmt::format("this clause overlaps the one for `{}`: both match `{}`",
                                         excerpt(print(*other)), sketch(*witness)),
                             show(*witness, budget)));
      break;
    }
  }
  return errors;
}

}  // namespace matchsmith::core::reference
