#include "reference/core/rules.hpp"

#include <array>

namespace matchsmith::core::reference {
namespace {

constexpr std::array<RuleInfo, rule_count> rules{{
    {Rule::EvalLiteral, "EVAL-LITERAL"},
    {Rule::EvalName, "EVAL-NAME"},
    {Rule::Fail, "FAIL"},
    {Rule::EvalVcon, "EVAL-VCON"},
    {Rule::EvalVconFail, "EVAL-VCON-FAIL"},
    {Rule::EvalLambda, "EVAL-LAMBDADECL-MKCLOSURE"},
    {Rule::EvalFunappClosure, "EVAL-FUNAPP-WITHCLOSURE"},
    {Rule::EvalFunappFail, "EVAL-FUNAPP-FAIL"},
    {Rule::EvalFunappFunctionFail, "EVAL-FUNAPP-FUNCTION-FAIL"},
    {Rule::PrimPrint, "PRIM-PRINT"},
    {Rule::PrimPartial, "PRIM-PARTIAL"},
    {Rule::PrimArithmetic, "PRIM-ARITHMETIC"},
    {Rule::PrimCompareSucc, "PRIM-COMPARE-SUCC"},
    {Rule::PrimCompareFail, "PRIM-COMPARE-FAIL"},
    {Rule::EvalIffiFail, "EVAL-IFFI-FAIL"},
    {Rule::EvalIffiSuccess, "EVAL-IFFI-SUCCESS"},
    {Rule::EvalIffiReject, "EVAL-IFFI-REJECT"},
    {Rule::SolveDone, "SOLVE-DONE"},
    {Rule::SolveGuardRefine, "SOLVE-GUARD-REFINE"},
    {Rule::SolveGuardReject, "SOLVE-GUARD-REJECT"},
    {Rule::SolveRetryFirst, "SOLVE-RETRY-FIRST", ChoiceReading::Retry},
    {Rule::SolveRetrySecond, "SOLVE-RETRY-SECOND", ChoiceReading::Retry},
    {Rule::SolveResume, "SOLVE-RESUME", ChoiceReading::Retry},
    {Rule::GuardExpseqSucc, "GUARD-EXPSEQ-SUCC"},
    {Rule::GuardExpseqFail, "GUARD-EXPSEQ-FAIL"},
    {Rule::GuardRangeSucc, "GUARD-RANGE-SUCC"},
    {Rule::GuardRangeFail, "GUARD-RANGE-FAIL"},
    {Rule::GuardKnownFail, "GUARD-KNOWN-FAIL"},
    {Rule::GuardOtherFail, "GUARD-OTHER-FAIL"},
    {Rule::GuardVconSucc, "GUARD-VCON-SUCC"},
    {Rule::GuardVconFail, "GUARD-VCON-FAIL"},
    {Rule::GuardNameexpBot, "GUARD-NAMEEXP-BOT"},
    {Rule::GuardNameexpEq, "GUARD-NAMEEXP-EQ"},
    {Rule::GuardNameexpFail, "GUARD-NAMEEXP-FAIL"},
    {Rule::GuardNamesBotSucc, "GUARD-NAMES-BOT-SUCC"},
    {Rule::GuardNamesBotSuccRev, "GUARD-NAMES-BOT-SUCC-REV"},
    {Rule::GuardChoiceFirst, "GUARD-CHOICE-FIRST", ChoiceReading::Commit},
    {Rule::GuardChoiceSecond, "GUARD-CHOICE-SECOND", ChoiceReading::Commit},
    {Rule::ScrutineeFail, "SCRUTINEE-FAIL"},
    {Rule::CaseMatch, "CASE-MATCH"},
    {Rule::CaseNone, "CASE-NONE"},
    {Rule::EMatch, "E-Match"},
    {Rule::EDefault, "E-Default"},
    {Rule::ENone, "E-None"},
    {Rule::Var, "Var"},
    {Rule::Wild, "Wild"},
    {Rule::Lit, "Lit"},
    {Rule::Within, "Range"},
    {Rule::Ctor, "Ctor"},
    {Rule::Neg1, "Neg1"},
    {Rule::Both, "And"},
    {Rule::Or1, "Or1"},
    {Rule::Or2, "Or2"},
    {Rule::WhenHolds, "When"},
    {Rule::Guarded, "Guard", ChoiceReading::Commit},
    {Rule::Never, "Absurd"},
    {Rule::Lit1, "Lit1"},
    {Rule::Within1, "Range1"},
    {Rule::Ctor1, "Ctor1"},
    {Rule::Ctor2, "Ctor2"},
    {Rule::Neg2, "Neg2"},
    {Rule::And1, "And1"},
    {Rule::And2, "And2"},
    {Rule::Neither, "Or"},
    {Rule::When1, "When1"},
    {Rule::When2, "When2"},
    {Rule::Guarded1, "Guard1", ChoiceReading::Commit},
    {Rule::Guarded2, "Guard2", ChoiceReading::Commit},
    {Rule::RetryDone, "RETRY-DONE", ChoiceReading::Retry},
    {Rule::RetryAtom, "RETRY-ATOM", ChoiceReading::Retry},
    {Rule::RetryAtomReject, "RETRY-ATOM-REJECT", ChoiceReading::Retry},
    {Rule::RetryNeg, "RETRY-NEG", ChoiceReading::Retry},
    {Rule::RetryBoth, "RETRY-BOTH", ChoiceReading::Retry},
    {Rule::RetryFirst, "RETRY-FIRST", ChoiceReading::Retry},
    {Rule::RetrySecond, "RETRY-SECOND", ChoiceReading::Retry},
    {Rule::RetryCtor, "RETRY-CTOR", ChoiceReading::Retry},
    {Rule::RetryCtorReject, "RETRY-CTOR-REJECT", ChoiceReading::Retry},
    {Rule::RetryGuard, "RETRY-GUARD", ChoiceReading::Retry},
    {Rule::RetryGuardReject, "RETRY-GUARD-REJECT", ChoiceReading::Retry},
    {Rule::RetryNoWay, "RETRY-NO-WAY", ChoiceReading::Retry},
    {Rule::RetrySomeWay, "RETRY-SOME-WAY", ChoiceReading::Retry},
    {Rule::OperandFail, "OPERAND-FAIL"},
    {Rule::EvalTestSucceed, "EVAL-TEST-SUCCEED"},
    {Rule::EvalTestRecurse, "EVAL-TEST-RECURSE"},
    {Rule::EvalTestElse, "EVAL-TEST-ELSE"},
    {Rule::EvalTestFail, "EVAL-TEST-FAIL"},
    {Rule::LetSucceed, "LET-SUCCEED"},
    {Rule::LetUnless, "LET-UNLESS"},
    {Rule::LetFail, "LET-FAIL"},
    {Rule::IfFirst, "IF-FIRST"},
    {Rule::IfSecond, "IF-SECOND"},
    {Rule::IfUnless, "IF-UNLESS"},
    {Rule::IfFail, "IF-FAIL"},
    {Rule::Introduce, "EXISTS"},
    {Rule::JoinPass, "JOIN-PASS"},
    {Rule::JoinCatch, "JOIN-CATCH"},
    {Rule::JumpOut, "JUMP"},
}};

constexpr bool in_order() {
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (static_cast<std::size_t>(rules[i].rule) != i) return false;
  }
  return true;
}
static_assert(in_order());

}  // namespace

std::span<const RuleInfo> all_rules() { return rules; }

std::string_view name_of(Rule rule) { return rules.at(static_cast<std::size_t>(rule)).name; }

}  // namespace matchsmith::core::reference
