// Egison programs as they are written: Figure 2.4 of Satoshi Egi's thesis, with the forms of its
// chapters 3 and 5.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <variant>
#include <vector>

#include "syntax/box.hpp"
#include "syntax/egison/indices.hpp"
#include "syntax/source.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::egison::ast {

// The pattern constructors that have a notation of their own.
inline constexpr std::string_view nil_name = "nil";
inline constexpr std::string_view cons_name = "::";
inline constexpr std::string_view join_name = "++";

// The hole after `::` or `++` stands for the rest of a collection, which a match leaves lazy.
inline bool has_a_rest(std::string_view name) { return name == cons_name || name == join_name; }

namespace literal {
struct Integer {
  std::string digits;
};
struct Float {
  double value;
};
struct Character {
  char32_t code;
};
struct String {
  std::string text;
};
struct Boolean {
  bool value;
};
struct Something {};
struct Undefined {};
}  // namespace literal
using Literal = std::variant<literal::Integer, literal::Float, literal::Character, literal::String,
                             literal::Boolean, literal::Something, literal::Undefined>;

// A primitive-data pattern. Parameters and the left sides of bindings are these too.
struct DataPattern;
namespace dp {
struct Wildcard {};
struct Variable {
  Name name;
};
struct Constant {
  Literal literal;
};
struct Tuple {
  std::vector<DataPattern> parts;
};
struct List {
  std::vector<DataPattern> parts;
};
struct Cons {
  std::vector<DataPattern> parts;
};  // the first element and the rest
struct Snoc {
  std::vector<DataPattern> parts;
};  // the rest and the last element
struct Constructor {
  Name name;
  std::vector<DataPattern> parts;
};
}  // namespace dp
struct DataPattern {
  std::variant<dp::Wildcard, dp::Variable, dp::Constant, dp::Tuple, dp::List, dp::Cons, dp::Snoc,
               dp::Constructor>
      form;
};

// A primitive-pattern pattern.
struct PatternPattern;
namespace pp {
struct Hole {};
struct Wildcard {};
struct Value {
  Name name;
};
struct Tuple {
  std::vector<PatternPattern> parts;
};
struct Constructor {
  Name name;
  std::vector<PatternPattern> parts;
};
}  // namespace pp
struct PatternPattern {
  std::variant<pp::Hole, pp::Wildcard, pp::Value, pp::Tuple, pp::Constructor> form;
};

struct Expr;
struct Pattern;

struct Binding {
  DataPattern left;
  Box<Expr> value;
};

namespace pattern {
struct Wildcard {};
struct Variable {
  Name name;
  std::vector<Expr> indices;
};
struct Value {
  Box<Expr> value;
};
struct Predicate {
  Box<Expr> test;
};
struct And {
  Box<Pattern> left;
  Box<Pattern> right;
};
struct Or {
  Box<Pattern> left;
  Box<Pattern> right;
};
struct Not {
  Box<Pattern> inner;
};
struct Tuple {
  std::vector<Pattern> parts;
};
// A call of a pattern function instead, if the name is bound to one.
struct Constructor {
  Name name;
  std::vector<Pattern> parts;
};
struct Call {
  Box<Expr> function;
  std::vector<Pattern> arguments;
};
struct Parameter {
  Name name;
  std::vector<Expr> indices;
};  // ~name
struct Let {
  std::vector<Binding> bindings;
  Box<Pattern> body;
};
struct Loop {
  Name index;
  Box<Expr> start;
  std::optional<Box<Expr>> ends;
  Box<Pattern> count;
  Box<Pattern> repeated;
  Box<Pattern> last;
};
struct Ellipsis {};
struct Sequence {
  std::vector<Pattern> stages;
};
struct Later {};  // @
struct Forall {
  Box<Pattern> each;
  Box<Pattern> holds;
};
}  // namespace pattern
struct Pattern {
  std::variant<pattern::Wildcard, pattern::Variable, pattern::Value, pattern::Predicate,
               pattern::And, pattern::Or, pattern::Not, pattern::Tuple, pattern::Constructor,
               pattern::Call, pattern::Parameter, pattern::Let, pattern::Loop, pattern::Ellipsis,
               pattern::Sequence, pattern::Later, pattern::Forall>
      form;
  Span span;
};

struct Clause {
  Pattern pattern;
  Box<Expr> body;
};
struct DataClause {
  DataPattern pattern;
  Box<Expr> body;
};
struct MatcherClause {
  PatternPattern pattern;
  Box<Expr> next_matchers;
  std::vector<DataClause> clauses;
};
struct Signature {
  Name name;
  std::vector<Expr> fields;
};

// `_value`, or with two bounds m and n, `_(value_m)..._(value_n)`.
struct Subscript {
  IndexKind kind;
  Box<Expr> value;
  std::vector<Expr> bounds;
};

// How a parameter takes a tensor: whole, a component at a time, or that with its indices flipped.
enum class Role { Tensor, Scalar, InvertedScalar };

// The forms that stand for calls of the library. Unless it is noted, each has one part.
namespace derived {
struct Tensor {};  // its parts are the elements
struct Quote {};
struct Symbol {
  Name name;
};                // no parts
struct Dummy {};  // no parts
struct WithSymbols {
  std::vector<Name> names;
};
// Its parts: the function and any arguments.
struct Wedge {
  bool is_infix;
};
// Its parts are the parameters.
struct FunctionSymbol {
  Name owner;                         // the nearest binding, if there is one
  std::vector<IndexKind> kinds;       // of that binding's indices
  std::vector<std::size_t> position;  // in the tensor literals around it
  bool is_in_components;
};
// The argument of a `generateTensor` whose function symbols are named by their positions.
struct Components {};
// The right side of a binding with indices.
struct Declared {
  std::vector<IndexDeclaration> indices;
  bool is_function;
};
// The body of a function whose parameter has a pattern for its indices.
struct IndexMatch {
  Name parameter;
  std::vector<IndexDeclaration> indices;
};
// Egison 5's type, which is kept as text and means nothing.
struct Typed {
  std::string annotation;
};
}  // namespace derived

enum class Order { BreadthFirst, DepthFirst };
enum class Results { First, All };

namespace expr {
struct Constant {
  Literal literal;
};
struct Variable {
  Name name;
  bool is_builtin = false;  // a notation stands for it, so no definition hides it
};
struct Tuple {
  std::vector<Expr> items;
};
struct List {
  std::vector<Expr> items;
};
struct Hash {
  std::vector<Expr> keys;
  std::vector<Expr> values;
};
// Of a hash, a tensor or a symbol.
struct Indexed {
  Box<Expr> base;
  std::vector<Subscript> subscripts;
  bool appends = false;
};
struct Apply {
  // Only the printer cares.
  enum class Notation { Prefix, Infix, Negation, Range, Section, Statement };
  Box<Expr> function;
  std::vector<Expr> arguments;
  Notation notation = Notation::Prefix;
};
struct Lambda {
  enum class Kind {
    Plain,
    Anonymous,  // 2#(%1 + %2), in which %0 is the function
    Matching,   // \match as …
    Variadic,   // cambda
    Memoized,
  };
  std::vector<DataPattern> parameters;
  Box<Expr> body;
  Kind kind = Kind::Plain;
  std::vector<Role> roles;  // empty if all are Tensor
  Name name;                // of the binding that it is the value of, if any
  std::string annotation;   // the parameters with their types, as Egison 5 writes them
};
struct PatternFunction {
  std::vector<Name> parameters;
  Pattern body;
  std::string annotation;
};
struct If {
  Box<Expr> condition;
  Box<Expr> then;
  Box<Expr> otherwise;
};
struct Let {
  std::vector<Binding> bindings;
  Box<Expr> body;
  bool is_where = false;
};
struct Match {
  Results results;
  Order order;
  Box<Expr> target;
  Box<Expr> matcher;
  std::vector<Clause> clauses;
};
struct Matcher {
  std::vector<MatcherClause> clauses;
};
struct AlgebraicMatcher {
  std::vector<Signature> signatures;
  std::shared_ptr<const Expr> expansion;  // what it means, as the parser found it
};
struct Derived {
  std::variant<derived::Tensor, derived::Quote, derived::Symbol, derived::Dummy,
               derived::WithSymbols, derived::Wedge, derived::FunctionSymbol, derived::Components,
               derived::Declared, derived::IndexMatch, derived::Typed>
      form;
  std::vector<Expr> parts;
};
// How an expansion refers to a part of what it expands. No parsed tree has one.
struct Borrowed {
  const Expr* expr;
};
}  // namespace expr
struct Expr {
  std::variant<expr::Constant, expr::Variable, expr::Tuple, expr::List, expr::Hash, expr::Indexed,
               expr::Apply, expr::Lambda, expr::PatternFunction, expr::If, expr::Let, expr::Match,
               expr::Matcher, expr::AlgebraicMatcher, expr::Derived, expr::Borrowed>
      form;
  Span span;
};

enum class Associativity { Left, Right, None };
struct Fixity {
  Associativity associativity;
  int level;
};
enum class Sort { Expression, Pattern };

namespace item {
struct Definition {
  Name name;
  Expr value;
};
struct Input {
  Expr value;
  std::optional<std::string> expected;  // from a comment `-- => VALUE` or `-- => error` after it
};
struct Execute {
  Expr action;
};
struct Infix {
  Sort sort;
  Name name;
  Fixity fixity;
};
struct Load {
  std::string path;
  Span span;

  // The library is always there, so loading a part of it does nothing.
  [[nodiscard]] bool is_of_library() const {
    return path.starts_with("lib/core/") || path.starts_with("lib/math/");
  }
};
// A comment, or a declaration that only Egison 5's type checker reads.
struct Comment {
  std::string text;
};
}  // namespace item
using Item = std::variant<item::Definition, item::Input, item::Execute, item::Infix, item::Load,
                          item::Comment>;

struct Module {
  std::vector<Item> items;
};

}  // namespace matchsmith::egison::ast

namespace matchsmith::egison {

// They point into a module.
using Definitions = std::unordered_map<std::string_view, const ast::Expr*>;

}  // namespace matchsmith::egison
