// Which guard of V⁻ is solved next. This never depends on values, so the static check and the
// evaluator ask the same question.
#pragma once

#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "reference/core/value.hpp"

namespace matchsmith::core::reference {

// The names of a branch that are not bound yet: those that the thesis' ρ maps to ⊥.
class Unknowns {
 public:
  Unknowns() = default;
  explicit Unknowns(const std::vector<Name>& names);

  [[nodiscard]] bool contains(const Name& name) const;
  void erase(const Name& name);
  [[nodiscard]] const std::vector<const Name*>& names() const { return names_; }

  [[nodiscard]] bool knows(const Expr& expr) const;

 private:
  std::vector<const Name*> names_;
};

// What is left of `v = K e…` for one field. The value is null where only names matter.
struct FieldEquation {
  ValuePtr value;
  const Expr* field;
};
using Pending = std::variant<const Guard*, FieldEquation>;
using Sequence = std::vector<Pending>;

Sequence sequence_of(const Guards& guards);

// What follows a sequence of guards: the unsolved guards of each sequence round it, then the body.
struct Remainder {
  Sequence guards;
  std::shared_ptr<const Remainder> outer;  // null for the last, which holds only the body
  const Expr* body;
};
using RemainderPtr = std::shared_ptr<const Remainder>;

RemainderPtr only_body(const Expr& body);
// What follows either side of the choice at `index`.
RemainderPtr after_choice(Sequence guards, std::size_t index, const RemainderPtr& rest);

struct Sides {
  const Expr* known;
  const Expr* other;
};
// The sides of an equation that is ready, else nothing.
std::optional<Sides> ready_sides(const Equation& equation, const Unknowns& unknown);

struct Ready {
  std::size_t index;
  std::vector<const Name*> bound_by_choice;  // by both of its sides
};
std::optional<Ready> leftmost_ready(const Sequence& guards, const Unknowns& unknown,
                                    const RemainderPtr& rest, Budget& budget);

// Solves guards without values, as far as they can be solved.
struct Rehearsal {
  Unknowns unknown;
  Sequence unsolved;
};
Rehearsal rehearse(Sequence guards, Unknowns unknown, const RemainderPtr& rest, Budget& budget);

// A name that just one of the rehearsed sides binds, and that occurs in what follows; else null.
const Name* one_sided_name(const Rehearsal& left, const Rehearsal& right, const Remainder& rest);

}  // namespace matchsmith::core::reference
