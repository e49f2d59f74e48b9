// A matching as tests and actions on places, in the order in which the rules take them.
// Arguments and pattern variables are gone: each stands for a place.
#pragma once

#include <unordered_map>

#include "optimized/common/tables.hpp"
#include "syntax/lazy/calculus.hpp"

namespace matchsmith::lazy::optimized {

// A value that a matching can get at.
enum class Place : std::uint32_t {};

namespace place {

struct Parameter {
  std::size_t index;
};
// A variable that no pattern of this matching binds.
struct Named {
  Var name;
};
struct Field {
  Place owner;
};
struct Computed {
  const Term* term;
};

}  // namespace place

using PlaceInfo = std::variant<place::Parameter, place::Named, place::Field, place::Computed>;

// Makes a thunk for a computed place.
struct Suspend {
  Place place;
  friend bool operator==(Suspend left, Suspend right) { return left.place == right.place; }
};
// Evaluates a guard.
struct Evaluate {
  Place place;
  friend bool operator==(Evaluate left, Evaluate right) { return left.place == right.place; }
};
struct Allocate {
  const Bindings* bindings;
  friend bool operator==(Allocate left, Allocate right) { return left.bindings == right.bindings; }
};
using Action = std::variant<Suspend, Evaluate, Allocate>;

// Forces a place, and fails unless it has the tag.
struct Test {
  Place place;
  Tag tag;
  friend bool operator==(const Test& left, const Test& right) {
    return left.place == right.place && left.tag == right.tag;
  }
};
using Step = std::variant<Test, Action>;

enum class BodyId : std::uint32_t {};
struct Body {
  const Return* source;
  std::vector<Place> arguments;  // left over, and so applied to it
};

// After its steps comes the body if there is one, and otherwise the first branch that succeeds.
struct Branch {
  std::vector<Step> steps;
  std::optional<BodyId> body;
  std::vector<Branch> branches;
};

struct Plan {
  Branch root;
  std::size_t size = 0;  // in steps and branches
  Table<Place, PlaceInfo> places;
  // What is matched: the parameters, or the scrutinee of a `case`.
  std::vector<Place> subjects;
  // The first of the fields, which follow each other.
  std::map<std::pair<Place, Tag>, Place> fields;
  std::unordered_map<Var, Place> variables;
  std::vector<const Bindings*> locals;
  Table<BodyId, Body> bodies;
  std::vector<Origin> dropped;  // the bodies behind a guard that is known to fail
};

// Taking equal guards for one place changes no result, but it does change how often they run.
enum class EqualGuards { Repeat, Share };

class Planner {
 public:
  explicit Planner(const Program& program, EqualGuards guards = EqualGuards::Repeat);

  // The plan points into the matching.
  [[nodiscard]] Plan plan(const Matching& matching) const;

 private:
  EqualGuards guards_;
  std::unordered_map<Var, Tag> constants_;  // such as `otherwise`
};

Hash hash_of(const Tag& tag);
Hash hash_of(const Action& action);

}  // namespace matchsmith::lazy::optimized
