// What an analysis of decisions finds, as plain data. docs/check.md defines each kind.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/core/ast.hpp"

namespace matchsmith::core {

namespace kinds {
inline constexpr std::string_view missing = "missing";
inline constexpr std::string_view unreachable = "unreachable";
inline constexpr std::string_view unreachable_alternative = "unreachable-alternative";
inline constexpr std::string_view order_dependent = "order-dependent";
}  // namespace kinds

enum class WarningKind {
  Missing,
  Unreachable,
  UnreachableAlternative,
  AmbiguousBinding,  // `ambiguous` in a `case`
  OrderDependent,
  Overlap,
  Nondeterministic,  // `ambiguous` in a `match`
};

// In this file, a value is an expression made of constructors and literals.
struct NamedValue {
  Name name;
  ExprPtr value;
};

// What a run assumes of one evaluation of an opaque expression.
struct AssumedCall {
  ExprPtr expr;
  // The arguments of a call of an outer name. For any other expression, the values of the
  // decision's own names that are free in it, in alphabetical order.
  std::vector<ExprPtr> arguments;
  std::optional<ExprPtr> result;  // none if it fails
};

struct Witness {
  // The scrutinee's value. For Nondeterministic, the value that the subpattern is matched against.
  // None for `if … fi`.
  std::optional<ExprPtr> scrutinee;
  // The outer names that the guards use as values, or that the scrutinee is made of.
  std::vector<NamedValue> names;
  std::vector<AssumedCall> calls;
};

// Two analyses agree if they give the same `kind`, `span` and `other`. Witnesses may differ.
struct Warning {
  WarningKind kind;
  // A side of a choice runs from the start of its first guard to the end of its last.
  Span span;
  std::optional<Span> other;  // for Overlap, the earlier clause
  std::optional<Witness> witness;
};

struct DecisionReport {
  const Expr* decision;           // in the program that was analyzed
  std::vector<Warning> warnings;  // by span, then by kind
  // Why the warnings may be incomplete. Those that are listed hold.
  std::optional<std::string> undecided;
};

// One report for each of `decisions_of(program)`, in that order.
using Analysis = std::vector<DecisionReport>;

}  // namespace matchsmith::core
