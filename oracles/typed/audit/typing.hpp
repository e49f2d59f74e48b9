// The typing rules of docs/typed.md, written a second time. They use nothing of
// syntax/typed/trusted, and copy whatever is simplest to copy.
#pragma once

#include <map>

#include "syntax/typed/forms.hpp"

namespace matchsmith::typed::oracles::audit {

// How the root of a pattern reads a type.
struct Reading {
  Type member;  // of a union, or else the type itself
  std::vector<Type> parts;
  bool operator==(const Reading&) const = default;
};
// Nothing if the root does not fit.
std::optional<Reading> reading_of(const Declarations& types, const Type& type,
                                  const Pattern& pattern);

// One node of a well-typed pattern.
struct Placed {
  const Pattern* pattern;
  Type position;
  Type member;
  bool is_whole;   // it is all of a clause's pattern
  bool is_nested;  // it looks at a part of what its whole pattern does
};
std::vector<Placed> placed_in(const Declarations& types, const Type& type, const Pattern& pattern);

// What a clause's guard can name, and the nodes of its pattern and of its pattern guards.
struct ClauseTypes {
  std::map<Name, Type> names;
  std::vector<Placed> nodes;
};
ClauseTypes types_of(const Case& test_case, const Clause& clause);

// The types in which `type` is written, and those of the declarations that it leads to.
std::vector<Type> types_below(const Declarations& types, const Type& type);
bool names_itself(const Declarations& types, const Declaration& declared);
// Whether it is generic, but no value of it holds one of its parameter.
bool is_only_indexed(const Declarations& types, const Declaration& declared);

// The type with each index in place of its hidden one.
std::vector<Type> instances_of(const Declarations& types, const Type& type);
// The fields of a constructor at a type that it builds. Nothing if its index is another.
std::optional<std::vector<Type>> fields_at(const Constructor& constructor, const Type& type);

}  // namespace matchsmith::typed::oracles::audit
