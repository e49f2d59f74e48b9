// The rules of matching by name. Those in capitals are Figure 2.5's; the others are for the
// patterns of chapter 3, which the thesis gives in prose.
#pragma once

#include <array>
#include <string_view>

namespace matchsmith::egison::reference {

enum class Rule {
  MatchAll,
  Match,
  Step,
  Success,
  SomethingWildcard,
  SomethingVariable,
  SomethingValue,
  Tuple,
  PatternPatternFail,
  DataPatternFail,
  Matcher,
  Predicate,
  And,
  Or,
  Not,
  Let,
  Loop,
  Ellipsis,
  Sequence,
  Later,
  NextStage,
  Forall,
  Call,
  Parameter,
  Return,
};

inline constexpr std::array<std::string_view, 25> rule_names{"MATCHALL",
                                                             "match",
                                                             "MS-STEP",
                                                             "MS-SUCCESS",
                                                             "MA-SOMETHING-WC",
                                                             "MA-SOMETHING-PATVAR",
                                                             "something-value",
                                                             "tuple",
                                                             "MA-PP-FAIL",
                                                             "MA-DP-FAIL",
                                                             "MA-MATCHER",
                                                             "predicate",
                                                             "and",
                                                             "or",
                                                             "not",
                                                             "let",
                                                             "loop",
                                                             "ellipsis",
                                                             "sequence",
                                                             "later",
                                                             "next-stage",
                                                             "forall",
                                                             "call",
                                                             "parameter",
                                                             "return"};
static_assert(rule_names.size() == static_cast<std::size_t>(Rule::Return) + 1);

}  // namespace matchsmith::egison::reference
