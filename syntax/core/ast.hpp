// The abstract syntax of the core language: patterns, V⁻ and D. Trees are immutable and may share
// subtrees. `==` compares their structure and ignores positions.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "syntax/name.hpp"
#include "syntax/source.hpp"

namespace matchsmith::core {

using Name = BasicName<struct VariableNamespace>;
using ConName = BasicName<struct ConstructorNamespace>;
using TypeName = BasicName<struct TypeNamespace>;
using Label = BasicName<struct LabelNamespace>;

// What a rejection does to an earlier choice that succeeded: nothing, or try its other side.
enum class ChoiceReading { Commit, Retry };

// A shared, immutable, never null pointer that compares by value.
template <class Node>
class Box {
 public:
  explicit Box(Node node) : node_(std::make_shared<const Node>(std::move(node))) {}
  const Node& operator*() const { return *node_; }
  const Node* operator->() const { return node_.get(); }
  [[nodiscard]] const Node* get() const { return node_.get(); }
  bool operator==(const Box& other) const { return node_ == other.node_ || *node_ == *other.node_; }

 private:
  std::shared_ptr<const Node> node_;
};

struct Expr;
struct Pattern;
struct Guard;
using ExprPtr = Box<Expr>;
using PatternPtr = Box<Pattern>;
using Guards = std::vector<Guard>;

// Literals

struct Character {
  char32_t code;
  friend auto operator<=>(const Character&, const Character&) = default;
};
using Literal = std::variant<std::int64_t, Character, std::string>;

enum class RangeKind { Integers, Characters };

// Inclusive, with at least one end. The ends of a range of characters are code points.
struct Range {
  RangeKind kind;
  std::optional<std::int64_t> low;
  std::optional<std::int64_t> high;
  bool operator==(const Range&) const = default;
};

struct Constant {
  Literal value;
  bool operator==(const Constant&) const = default;
};

// Patterns

struct Binder {
  Name name;
  bool operator==(const Binder&) const = default;
};
struct Wildcard {
  bool operator==(const Wildcard&) const = default;
};
struct Absurd {
  bool operator==(const Absurd&) const = default;
};
struct Destruct {
  ConName constructor;
  std::vector<PatternPtr> fields;
  bool operator==(const Destruct&) const = default;
};
struct Not {
  PatternPtr operand;
  bool operator==(const Not&) const = default;
};
enum class AndSpelling { Ampersand, Comma };
struct And {
  PatternPtr left;
  PatternPtr right;
  AndSpelling spelling = AndSpelling::Ampersand;
  bool operator==(const And&) const = default;
};
struct Or {
  PatternPtr left;
  PatternPtr right;
  bool operator==(const Or&) const = default;
};
struct When {
  ExprPtr condition;
  bool operator==(const When&) const = default;
};
// pattern <- subject
struct PatternGuard {
  PatternPtr pattern;
  ExprPtr subject;
  bool operator==(const PatternGuard&) const = default;
};

struct Pattern {
  using Form = std::variant<Binder, Wildcard, Absurd, Constant, Range, Destruct, Not, And, Or, When,
                            PatternGuard>;
  Form form;
  Anchor at;
  bool operator==(const Pattern&) const = default;
};

// Guards of V⁻

struct Condition {
  ExprPtr expr;
  bool operator==(const Condition&) const = default;
};
struct Equation {
  ExprPtr left;
  ExprPtr right;
  bool operator==(const Equation&) const = default;
};
struct Membership {
  ExprPtr expr;
  Range range;
  bool operator==(const Membership&) const = default;
};
struct Choice {
  Guards left;
  Guards right;
  bool operator==(const Choice& other) const;
};

struct Guard {
  using Form = std::variant<Condition, Equation, Membership, Choice>;
  Form form;
  Anchor at;
  bool operator==(const Guard&) const = default;
};

// Expressions

struct Variable {
  Name name;
  bool operator==(const Variable&) const = default;
};
struct Construct {
  ConName constructor;
  std::vector<ExprPtr> fields;
  bool operator==(const Construct&) const = default;
};
struct Lambda {
  Name parameter;
  ExprPtr body;
  bool operator==(const Lambda&) const = default;
};
struct Apply {
  ExprPtr function;
  ExprPtr argument;
  bool operator==(const Apply&) const = default;
};

struct Branch {
  std::vector<Name> names;
  Guards guards;
  ExprPtr body;
  Anchor at;
  bool operator==(const Branch&) const = default;
};
struct IfFi {
  std::vector<Branch> branches;
  bool operator==(const IfFi&) const = default;
};

struct Clause {
  PatternPtr pattern;
  ExprPtr body;
  Anchor at;
  bool operator==(const Clause&) const = default;
};
struct Case {
  ExprPtr scrutinee;
  std::vector<Clause> clauses;
  bool operator==(const Case&) const = default;
};
struct DefaultClause {
  ExprPtr body;
  Anchor at;
  bool operator==(const DefaultClause&) const = default;
};
struct Match {
  ExprPtr scrutinee;
  std::vector<Clause> clauses;
  std::optional<DefaultClause> fallback;
  bool operator==(const Match&) const = default;
};

// Trees of D

// A name where the grammar allows no other expression.
struct Operand {
  Name name;
  Anchor at;
  bool operator==(const Operand&) const = default;
};
struct ArmConstructor {
  ConName constructor;
  std::vector<Name> fields;
  bool operator==(const ArmConstructor&) const = default;
};
struct Arm {
  using Head = std::variant<ArmConstructor, Constant, Range>;
  Head head;
  ExprPtr body;
  Anchor at;
  bool operator==(const Arm&) const = default;
};
struct Test {
  Operand subject;
  std::vector<Arm> arms;
  std::optional<ExprPtr> otherwise;
  bool operator==(const Test&) const = default;
};
struct Let {
  Name name;
  ExprPtr bound;
  ExprPtr body;
  std::optional<ExprPtr> on_failure;
  bool operator==(const Let&) const = default;
};
// if left = right then equal else different
struct Compare {
  Operand left;
  ExprPtr right;
  ExprPtr equal;
  ExprPtr different;
  std::optional<ExprPtr> on_failure;
  bool operator==(const Compare&) const = default;
};
struct Exists {
  Name name;
  ExprPtr body;
  bool operator==(const Exists&) const = default;
};
// join label parameters = shared in body
struct Join {
  Label label;
  std::vector<Name> parameters;
  ExprPtr shared;
  ExprPtr body;
  bool operator==(const Join&) const = default;
};
struct Jump {
  Label label;
  std::vector<Operand> arguments;
  bool operator==(const Jump&) const = default;
};

struct Expr {
  using Form = std::variant<Variable, Constant, Construct, Lambda, Apply, IfFi, Case, Match, Test,
                            Let, Compare, Exists, Join, Jump>;
  Form form;
  Anchor at;
  bool operator==(const Expr&) const = default;
};

// Programs

// A type parameter if its name starts with a small letter, and then it has no arguments.
struct Type {
  TypeName name;
  std::vector<Type> arguments;
  Anchor at;
  bool operator==(const Type& other) const;
};
struct DataConstructor {
  ConName name;
  std::vector<Type> fields;
  Anchor at;
  bool operator==(const DataConstructor&) const = default;
};
struct Data {
  TypeName name;
  std::vector<TypeName> parameters;
  std::vector<DataConstructor> constructors;
  Anchor at;
  bool operator==(const Data&) const = default;
};
struct Val {
  Name name;
  ExprPtr value;
  Anchor at;
  bool operator==(const Val&) const = default;
};
using Definition = std::variant<Val, Data>;

struct Program {
  std::vector<Definition> definitions;
  // Expressions to evaluate, each by itself, in the scope of all the definitions.
  std::vector<ExprPtr> inputs;
  bool operator==(const Program&) const = default;
};

// Building and inspecting

ExprPtr make_expr(Expr::Form form, Anchor at = {});
PatternPtr make_pattern(Pattern::Form form, Anchor at = {});
ExprPtr make_variable(const Name& name, Anchor at = {});
ExprPtr make_construct(std::string_view constructor, std::vector<ExprPtr> fields = {});

// The node's form if it is a `Form`, else null.
template <class Form, class Node>
const Form* as(const Node& node) {
  return std::get_if<Form>(&node.form);
}
template <class Form, class Node>
bool is(const Node& node) {
  return std::holds_alternative<Form>(node.form);
}

// The `val` definitions, in order.
std::vector<const Val*> vals_of(const Program& program);

}  // namespace matchsmith::core
