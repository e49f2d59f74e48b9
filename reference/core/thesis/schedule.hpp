// The context C of 𝒟, which says which names are known. That never depends on values, so a branch's
// guards are put in the order in which they are solved before any other rule looks at them.
#pragma once

#include <variant>
#include <vector>

#include "reference/core/fresh_names.hpp"
#include "syntax/core/ast.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::reference::thesis {

// The guard `e`.
struct Succeeds {
  bool operator==(const Succeeds&) const = default;
};
// `x = e` or `e = x`, with x unknown.
struct Binds {
  Name name;
  bool name_on_the_right = false;
  bool operator==(const Binds&) const = default;
};
// `e = other`, both known.
struct Equals {
  ExprPtr other;
  bool operator==(const Equals&) const = default;
};
// `e = K y…`. Each y is fresh, and is the subject of one later step of the same sequence.
using HasForm = ArmConstructor;

// A guard other than a choice: its known side, and what is asked of that side's value.
struct Demand {
  ExprPtr subject;
  std::variant<Succeeds, Binds, Equals, HasForm, Range> asks;
  bool operator==(const Demand&) const = default;
};

struct Alternatives;
using Step = std::variant<Demand, Box<Alternatives>>;
using Steps = std::vector<Step>;

struct Alternatives {
  Steps left;
  Steps right;
  std::vector<Name> bound;  // by both sides
};

enum class Pick { LeftmostReady, RightmostReady };

// The branch's guards in solving order.
// Throws Stuck if they cannot all be solved, or leave a name of the body unknown.
Steps schedule(const Branch& branch, Pick pick, FreshNames& fresh, Budget& budget);

}  // namespace matchsmith::core::reference::thesis
