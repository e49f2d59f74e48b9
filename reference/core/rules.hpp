// The names of the reference's rules. A rule that a paper has keeps the paper's name.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "syntax/core/ast.hpp"

namespace matchsmith::core::reference {

enum class Rule {
  // Expressions (thesis §4.9)
  EvalLiteral,
  EvalName,
  Fail,
  EvalVcon,
  EvalVconFail,
  EvalLambda,
  EvalFunappClosure,
  EvalFunappFail,
  EvalFunappFunctionFail,
  // Predefined functions
  PrimPrint,
  PrimPartial,
  PrimArithmetic,
  PrimCompareSucc,
  PrimCompareFail,
  // V⁻ (thesis §4.9)
  EvalIffiFail,
  EvalIffiSuccess,
  EvalIffiReject,
  SolveDone,
  SolveGuardRefine,
  SolveGuardReject,
  SolveRetryFirst,
  SolveRetrySecond,
  SolveResume,
  GuardExpseqSucc,
  GuardExpseqFail,
  GuardRangeSucc,
  GuardRangeFail,
  GuardKnownFail,
  GuardOtherFail,
  GuardVconSucc,
  GuardVconFail,
  GuardNameexpBot,
  GuardNameexpEq,
  GuardNameexpFail,
  GuardNamesBotSucc,
  GuardNamesBotSuccRev,
  GuardChoiceFirst,
  GuardChoiceSecond,
  // `case`, and `match` (algebra §4)
  ScrutineeFail,
  CaseMatch,
  CaseNone,
  EMatch,
  EDefault,
  ENone,
  // Patterns that match (algebra §3.1)
  Var,
  Wild,
  Lit,
  Within,
  Ctor,
  Neg1,
  Both,
  Or1,
  Or2,
  WhenHolds,
  Guarded,
  // Patterns that do not match (algebra §3.1)
  Never,
  Lit1,
  Within1,
  Ctor1,
  Ctor2,
  Neg2,
  And1,
  And2,
  Neither,
  When1,
  When2,
  Guarded1,
  Guarded2,
  // Patterns of `case` under retry
  RetryDone,
  RetryAtom,
  RetryAtomReject,
  RetryNeg,
  RetryBoth,
  RetryFirst,
  RetrySecond,
  RetryCtor,
  RetryCtorReject,
  RetryGuard,
  RetryGuardReject,
  RetryNoWay,
  RetrySomeWay,
  // D (thesis §5.3)
  OperandFail,
  EvalTestSucceed,
  EvalTestRecurse,
  EvalTestElse,
  EvalTestFail,
  LetSucceed,
  LetUnless,
  LetFail,
  IfFirst,
  IfSecond,
  IfUnless,
  IfFail,
  Introduce,
  JoinPass,
  JoinCatch,
  JumpOut,
};
inline constexpr std::size_t rule_count = static_cast<std::size_t>(Rule::JumpOut) + 1;

struct RuleInfo {
  Rule rule;
  std::string_view name;
  std::optional<ChoiceReading> only_under;
};

// In the order of Rule.
std::span<const RuleInfo> all_rules();
std::string_view name_of(Rule rule);

}  // namespace matchsmith::core::reference
