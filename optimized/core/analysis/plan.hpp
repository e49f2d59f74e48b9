// A clause or a branch as the steps that it takes, in order. Patterns and guards, under either
// reading, all come down to these.
#pragma once

#include "optimized/core/analysis/inputs.hpp"

namespace matchsmith::core::optimized::analysis {

// Holds a value that depends on the way taken. On any one way, a slot is written once.
enum class Slot : std::uint32_t {};
using Source = std::variant<Term, Slot>;

struct Step;
using Steps = std::vector<Step>;

struct Reject {};
struct TestHead {
  Source value;
  Heads heads;
};
struct TestEqual {
  Source left;
  Source right;
};
// An error unless both are integers or both are characters.
struct TestOrder {
  Source low;
  Source high;
  bool strict;
};
struct Select {
  Source parent;
  Heads head;
  std::size_t index;
  Slot result;
};
struct Assemble {
  Heads head;
  std::vector<Source> fields;
  Slot result;
};
struct Invoke {
  Opaque opaque;
  std::vector<Source> arguments;
  bool is_whole_guard;
  Slot result;
};
struct Bind {
  Source value;
  Slot name;
};
// Succeeds, and binds nothing, if there is no way through its steps.
struct Unless {
  Steps steps;
};
struct Side {
  Steps steps;
  std::optional<std::size_t> alternative;  // none under a `not`
};
struct Fork {
  std::vector<Side> sides;
  std::vector<Slot> names;  // that every side binds
  std::size_t end = 0;      // the time at which the last side ends
};

struct Step {
  std::variant<Reject, TestHead, TestEqual, TestOrder, Select, Assemble, Invoke, Bind, Unless, Fork>
      form;
};

struct Alternative {
  Span span;
  std::optional<std::size_t> parent;
  std::size_t rank;  // among its siblings
};

struct Plan {
  Steps steps;
  // For each slot. Time counts the reads, in the order of the steps.
  std::vector<std::size_t> last_read;
  std::map<Name, Slot> names;  // that the body can see
  std::vector<Alternative> alternatives;
  std::vector<const Pattern*> binding_ors;  // the `|`s that may be `ambiguous`
  bool has_calls = false;
  bool has_comparisons = false;
  bool has_inner_failure = false;  // an opaque expression that is not a whole guard may fail
  bool can_backtrack = false;      // a later step reads what a fork binds
};

// With the sides of `swapped` exchanged, if it is given.
Plan plan_clause(const Pattern& pattern, Term scrutinee, Inputs& inputs,
                 const Pattern* swapped = nullptr);

// With the guard at `first` moved to the front. None if the guards cannot then be solved.
std::optional<Plan> plan_branch(const Branch& branch, Inputs& inputs, std::size_t first = 0);

}  // namespace matchsmith::core::optimized::analysis
