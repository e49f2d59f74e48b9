// The reference's judgements, and derivations of them.
#pragma once

#include <iosfwd>
#include <optional>
#include <variant>
#include <vector>

#include "reference/core/readiness.hpp"
#include "reference/core/rules.hpp"
#include "reference/core/value.hpp"

namespace matchsmith::core::reference {

struct Failure {};
// On its way from a `jump` to the `join` of that label.
struct Jumped {
  const Label* label;
  std::vector<ValuePtr> arguments;
};
using Result = std::variant<ValuePtr, Failure, Jumped>;

// ρ ⊢ e ⇓ r. Of an `if … fi` or a `test`, the branches or arms before `first` are dropped.
struct Evaluates {
  Env env;
  const Expr* expr;
  std::size_t first;
  Result result;
};

// The state of a branch whose guards are being solved.
struct Knowledge {
  Env env;
  Unknowns unknown;
};

// ρ ⊢ gs ⇝ ρ′, or † if there is no solution. Under retry the guards of `rest` are solved too.
struct Solves {
  Knowledge before;
  Sequence guards;
  RemainderPtr rest;
  std::optional<Knowledge> solution;
};

// ρ ⊢ g ⇝ ρ′ with the equations that take the place of g, or †.
struct Refinement {
  Knowledge after;
  Sequence fields;
};
struct Refines {
  Knowledge before;
  Pending guard;
  std::optional<Refinement> refinement;
};

// The algebra's two judgements: p matches v with σ, and p does not match v with σ.
enum class Verdict { Matches, DoesNotMatch };
struct Judged {
  Verdict verdict;
  Bindings bindings;
};
struct Judges {
  Env env;
  const Pattern* pattern;
  ValuePtr value;
  Judged judged;
};

// Under retry: ρ′ is the first way to meet all the goals in order, or there is none.
struct Goal {
  const Pattern* pattern;
  ValuePtr value;
  Verdict wanted;
  std::shared_ptr<const Goal> next;
};
using Goals = std::shared_ptr<const Goal>;
struct Searches {
  Env env;
  Goals goals;
  std::optional<Env> solution;
};

using Judgement = std::variant<Evaluates, Solves, Refines, Judges, Searches>;

struct Derivation {
  Rule rule;
  Judgement conclusion;
  std::vector<Derivation> premises;  // in the order in which they were derived
};

// One line for each rule, with its premises indented below it. Quotes the program from `source`.
void write(const Derivation& derivation, const Source& source, std::ostream& out);

}  // namespace matchsmith::core::reference
