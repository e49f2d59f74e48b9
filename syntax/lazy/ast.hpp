// Programs as they are written: a subset of Haskell, in which λPMC's own notation may appear too.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "syntax/box.hpp"
#include "syntax/lazy/type.hpp"
#include "syntax/source.hpp"

namespace matchsmith::lazy::ast {

struct Expr;
struct Pattern;
struct Matching;
struct Clause;
struct Guarded;
struct Declaration;
using Declarations = std::vector<Declaration>;

using Literal = std::variant<std::int64_t, char32_t, std::u32string>;

namespace pattern {

struct Wildcard {};
struct Variable {
  std::string name;
};
// Also `:` and tuples, by the names ":" and "(,)".
struct Constructor {
  std::string name;
  std::vector<Pattern> fields;
};
struct List {
  std::vector<Pattern> items;
};
struct As {
  std::string name;
  Box<Pattern> inner;
};
struct Strict {
  Box<Pattern> inner;
};
// `~p`
struct Lazy {
  Box<Pattern> inner;
};
struct View {
  Box<Expr> function;
  Box<Pattern> inner;
};

}  // namespace pattern

struct Pattern {
  std::variant<pattern::Wildcard, pattern::Variable, Literal, pattern::Constructor, pattern::List,
               pattern::As, pattern::Strict, pattern::Lazy, pattern::View>
      form;
  Span span;
};

// A variable, a constructor or an operator.
struct Name {
  std::string text;
  Span span;
};
struct Apply {
  Box<Expr> function;
  std::vector<Expr> arguments;
};
// A section lacks one of its operands.
struct Infix {
  Name op;
  std::optional<Box<Expr>> left;
  std::optional<Box<Expr>> right;
};
struct Negate {
  Box<Expr> operand;
};
struct Lambda {
  std::vector<Pattern> patterns;
  Box<Expr> body;
};
struct If {
  Box<Expr> condition;
  Box<Expr> yes;
  Box<Expr> no;
};
// `\case` has no scrutinee.
struct Case {
  std::optional<Box<Expr>> scrutinee;
  std::vector<Clause> clauses;
};
struct Let {
  Declarations declarations;
  Box<Expr> body;
};
struct Tuple {
  std::vector<Expr> items;
};
struct List {
  std::vector<Expr> items;
};
struct Range {
  Box<Expr> first;
  std::optional<Box<Expr>> second;
  std::optional<Box<Expr>> last;
};
// The qualifiers are its guards, among which `p <- e` draws from a list.
struct Comprehension {
  Box<Guarded> item;
};
struct Typed {
  Box<Expr> inner;
  Type type;
};
struct Abstraction {
  Box<Matching> matching;
};

struct Expr {
  std::variant<Name, Literal, Apply, Infix, Negate, Lambda, If, Case, Let, Tuple, List, Range,
               Comprehension, Typed, Abstraction>
      form;
  Span span;
};

namespace matching {

struct Return {
  Expr value;
};
struct Fail {};
struct Match {
  Pattern pattern;
  Box<Matching> rest;
};
struct Supply {
  Expr argument;
  Box<Matching> rest;
};
struct Alternatives {
  std::vector<Matching> all;
};
struct Where {
  Declarations declarations;
  Box<Matching> rest;
};

}  // namespace matching

struct Matching {
  std::variant<matching::Return, matching::Fail, matching::Match, matching::Supply,
               matching::Alternatives, matching::Where>
      form;
  Span span;
};

struct PatternGuard {
  Pattern pattern;
  Expr value;
};
// An expression is a boolean guard, and declarations are a `let`.
using Guard = std::variant<Expr, PatternGuard, Declarations>;

struct Guarded {
  std::vector<Guard> guards;  // none only if it is the one body of its clause
  Expr body;
  Span span;
};

// An equation, or an alternative of a `case`.
struct Clause {
  std::vector<Pattern> patterns;
  std::vector<Guarded> bodies;
  Declarations where;
  Span span;
};

struct Function {
  std::string name;
  std::vector<Clause> clauses;
};
// `p = e`, where the pattern is more than a variable.
struct PatternBinding {
  Pattern pattern;
  Clause value;  // has no patterns
};
struct Signature {
  std::vector<std::string> names;
  Type type;
};
struct Data {
  Type declared;                   // its arguments are the parameters
  std::vector<Type> constructors;  // each has its name for a head, and its fields for arguments
  std::vector<std::string> deriving;
};
struct Synonym {
  Type declared;
  Type meaning;
};
// A module header or an import, which has no effect.
struct Header {
  std::string text;
};

struct Declaration {
  std::variant<Function, PatternBinding, Signature, Data, Synonym, Header> form;
  Span span;
};

struct Module {
  Declarations declarations;
  std::vector<Expr> inputs;  // from `-e`, or from a test case's comments
};

}  // namespace matchsmith::lazy::ast
