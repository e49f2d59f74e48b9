// How the root of a pattern or a value fits a type. Every typed pass asks this of every node, so
// the answer refers to the types where they stand, and copies only what a generic one substitutes.
#pragma once

#include <span>

#include "syntax/typed/trusted/types.hpp"

namespace matchsmith::typed {

// It is good for as long as the type and the declarations are.
struct Fit {
  // The member of a union that the node looks at, or else the type itself.
  const Type* member;
  // The types of the parts are in the first of these that is not empty.
  const Type* each = nullptr;
  std::vector<Type> substituted;
  std::span<const Type> fields;
  std::optional<std::size_t> rest;  // a part that has the member's own type

  [[nodiscard]] const Type& part(std::size_t index) const {
    if (index == rest) return *member;
    if (each != nullptr) return *each;
    return substituted.empty() ? fields[index] : substituted[index];
  }
};

// Nothing if the node's form does not fit.
std::optional<Fit> fit_of(const Declarations& types, const Type& type, const Pattern& pattern);
std::optional<Fit> fit_of(const Declarations& types, const Type& type, const Value& value);

// As for the pattern that the value is.
bool indices_agree(const Declarations& types, const Type& type, const Value& value);

}  // namespace matchsmith::typed
