// A definition after its static checks: names are variables, and the patterns and guards of every
// decision are goals, in the order in which they are solved.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "optimized/core/heads.hpp"

namespace matchsmith::core::optimized {

enum class VariableId : std::uint32_t {};

enum class Role : std::uint8_t {
  Local,
  NeverBound,  // a local that hides outer names and cannot be used
  OneSided,    // the same, for a name that a pattern does not always bind
  Defined,     // an earlier `val`, or an input
  Deferred,    // reading it can be an error, so the read may not be moved or copied
  Failure,
  Print,
  Arithmetic,
  Comparison,
};
constexpr bool is_global(Role role) { return role >= Role::Defined; }

namespace resolved {

struct Expr;
using Ref = const Expr*;  // null only where a part is optional

// Goals

struct Goal;
using Goals = std::vector<Goal>;

// Rejects if the expression fails.
struct Evaluate {
  Ref expr;
  VariableId result;
};
struct Copy {
  VariableId source;
  VariableId result;
};
struct Extract {
  std::uint32_t index;
  VariableId result;
};
// Rejects unless the subject has this head.
struct Inspect {
  VariableId subject;
  HeadId head;
  std::vector<Extract> fields;
};
struct Same {
  VariableId left;
  VariableId right;
};
// `result` takes its value from the side that succeeded.
struct Merge {
  VariableId left;
  VariableId right;
  VariableId result;
};
struct Either {
  Goals left;
  Goals right;
  std::vector<Merge> merges;
  bool exclusive = false;  // a `match` requires that no value solves both sides
};
// Succeeds once, binding nothing, if the goals have no solution. With no goals it always rejects.
struct Unless {
  Goals goals;
};
struct Goal {
  std::variant<Evaluate, Copy, Inspect, Same, Either, Unless> form;
};

template <class Form>
void add(Goals& goals, Form form) {
  goals.emplace_back().form.emplace<Form>(std::move(form));
}

// Every expression is also written out as a run of tokens. Two runs that differ only in how their
// variables are numbered are the same expression.
struct Token {
  std::uint32_t value;
  bool is_variable;
};
struct Extent {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  [[nodiscard]] std::uint32_t size() const { return end - begin; }
};

// The uses of the variables that one clause or branch binds, in token order.
class Uses {
 public:
  struct Use {
    std::uint32_t position;
    VariableId variable;
  };
  void add(Use use) { uses_.push_back(use); }
  [[nodiscard]] bool empty() const { return uses_.empty(); }
  [[nodiscard]] std::span<const Use> within(Extent extent) const {
    return {std::ranges::lower_bound(uses_, extent.begin, {}, &Use::position),
            std::ranges::lower_bound(uses_, extent.end, {}, &Use::position)};
  }

 private:
  std::vector<Use> uses_;
};

// Expressions

struct Mention {
  VariableId variable;
};
// A constructor application or a literal.
struct Build {
  HeadId head;
  std::vector<Ref> fields;
};
struct Lambda {
  VariableId parameter;
  Ref body;
};
struct Apply {
  Ref function;
  Ref argument;
};
struct Row {
  Goals goals;
  Ref body;
  const Uses* uses;
  Span span;
};
struct Scrutinee {
  Ref expr;
  VariableId subject;
};
struct Decision {
  std::optional<Scrutinee> scrutinee;
  std::vector<Row> rows;
};
struct Arm {
  const core::Arm* source;
  std::vector<VariableId> fields;
  Ref body;
};
struct Test {
  Ref subject;
  std::vector<Arm> arms;
  Ref otherwise;
};
struct Let {
  VariableId variable;
  Ref bound;
  Ref body;
  Ref on_failure;
};
struct Compare {
  Ref left;
  Ref right;
  Ref equal;
  Ref different;
  Ref on_failure;
};
struct Exists {
  VariableId variable;
  Ref body;
};
// Labels are numbered among the variables.
struct Join {
  const Label* source;
  VariableId label;
  std::vector<VariableId> parameters;
  Ref shared;
  Ref body;
};
struct Jump {
  VariableId label;
  std::vector<Ref> arguments;
};

struct Expr {
  using Form =
      std::variant<Mention, Build, Lambda, Apply, Decision, Test, Let, Compare, Exists, Join, Jump>;
  Form form;
  Span span;
  Extent extent;
  std::uint32_t first_rank;  // the locals from this rank on are bound inside the expression
  bool is_simple;            // made of names, constructors, literals and applications only
};

struct Variable {
  const Name* name = nullptr;  // null for a value that the source does not name
  Role role = Role::Local;
  Uses* uses = nullptr;  // of the clause or branch that binds it, if one does
  bool used_by_body = false;
  std::uint32_t rank = 0;  // the number of locals before it
};

struct Definition {
  Table<VariableId, Variable> variables;
  std::vector<Token> tokens;
  std::deque<Expr> exprs;
  std::deque<Uses> uses;
  bool has_input_named_as_val = false;  // which a new lambda round it would capture
};

}  // namespace resolved
}  // namespace matchsmith::core::optimized
