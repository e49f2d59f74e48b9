// Terms: the values that one decision deals in, hash-consed so that equal locations and equal calls
// have equal ids. A term's parts have smaller ids than it has.
#pragma once

#include <span>
#include <unordered_map>

#include "optimized/core/context.hpp"
#include "optimized/core/resolved.hpp"

namespace matchsmith::core::optimized {

enum class TermId : std::uint32_t {};

namespace term {

// A variable bound outside the decision.
struct Input {
  VariableId variable;
  Role role;
  bool operator==(const Input&) const = default;
};
// It names no constructor, so that arms which differ only in that can share what follows.
struct Field {
  std::uint32_t index;
  bool operator==(const Field&) const = default;
};
// A literal, or a constructor applied to the parts.
struct Known {
  HeadId head;
  bool operator==(const Known&) const = default;
};
// The value of its part, computed once and then treated as unknown.
struct Stored {
  bool operator==(const Stored&) const = default;
};
// The first part applied to the second.
struct Call {
  bool operator==(const Call&) const = default;
};
// Any other expression, with the parts as the values of `variables`. Equal shapes mean equal
// expressions, so any one of them can stand for all.
struct Opaque {
  std::vector<std::uint32_t> shape;
  resolved::Ref expr;
  std::vector<VariableId> variables;
  bool operator==(const Opaque& other) const { return shape == other.shape; }
};
// `true` if evaluating the part gives a value.
struct Attempt {
  bool operator==(const Attempt&) const = default;
};
// `true` if the two parts are equal.
struct Equality {
  bool operator==(const Equality&) const = default;
};
// A value that depends on the side that a choice took. Numbers start at 1. None is left in the
// finished graph of a row.
struct Phi {
  std::uint32_t number;
  bool operator==(const Phi&) const = default;
};
// Carries such a value to the body, so that the rest of the row is not copied for each side.
struct Slot {
  VariableId variable;
  bool operator==(const Slot&) const = default;
};

}  // namespace term

struct Term {
  using Form = std::variant<term::Input, term::Field, term::Known, term::Stored, term::Call,
                            term::Opaque, term::Attempt, term::Equality, term::Phi, term::Slot>;
  Form form;
  std::vector<TermId> parts;
  bool operator==(const Term&) const = default;
};

struct TermFacts {
  const Name* name = nullptr;  // the first that the source gives it
  Span span;                   // of the first expression that computes it
  std::uint32_t last_phi = 0;
  std::uint32_t text_size = 1;  // of a Known term written out; it saturates
};

// Replaces the phis of one choice, which are the last that are left and are numbered in a row.
struct Substitution {
  std::uint32_t first_phi;
  std::span<const TermId> values;
  std::unordered_map<TermId, TermId> done;
};

class Terms {
 public:
  explicit Terms(Budget& budget) : budget_(budget) {}

  TermId make(Term::Form form, std::vector<TermId> parts = {});
  TermId substitute(TermId id, Substitution& substitution);

  const Term& operator[](TermId id) const { return terms_[id]; }
  TermFacts& facts(TermId id) { return facts_[id]; }
  [[nodiscard]] std::uint32_t size() const { return terms_.size(); }

  // For a call of a predefined function, its role and the number of arguments so far.
  struct PrimitiveCall {
    Role role;
    std::size_t arguments;
    bool operator==(const PrimitiveCall&) const = default;
  };
  [[nodiscard]] std::optional<PrimitiveCall> primitive_call(TermId id) const;
  [[nodiscard]] bool can_fail(TermId id) const;
  [[nodiscard]] bool can_print(TermId id) const;

  // Calls `visit` on each value that writing out the term needs, from left to right.
  template <class Visit>
  void for_each_operand(TermId id, const Visit& visit) const {
    for (const TermId part : terms_[id].parts) for_each_unknown(part, visit);
  }
  template <class Visit>
  void for_each_unknown(TermId id, const Visit& visit) const {
    ensure_stack();
    budget_.spend();
    is<term::Known>(terms_[id]) ? for_each_operand(id, visit) : visit(id);
  }

 private:
  [[nodiscard]] bool runs_code(TermId id) const;

  Budget& budget_;
  Interner<TermId, Term> terms_;
  Table<TermId, TermFacts> facts_;
};

}  // namespace matchsmith::core::optimized
