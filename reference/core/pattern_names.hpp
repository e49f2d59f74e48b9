// The names of a pattern: even and odd (algebra Figure 1), those sure to be bound, and linearity.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "reference/core/free_names.hpp"

namespace matchsmith::core::reference {

// Each name with one of the places where it is written.
using Binders = std::map<Name, Span>;

struct PatternNames {
  Binders even;
  Binders odd;
  Names sure_if_matches;
  Names sure_if_not;
  bool has_expression = false;
};

PatternNames names_of(const Pattern& pattern);

// The names of a pattern from those of its parts.
PatternNames names_of_binder(const Name& name, Span span);
PatternNames names_of_not(PatternNames operand);
PatternNames names_of_and(PatternNames left, PatternNames right);
PatternNames names_of_or(PatternNames left, PatternNames right);
// For `K p…`, given the conjunction of its fields, and for `p <- e`.
PatternNames names_of_wrapper(PatternNames inside);

// A name that both have, at its place in `right`.
std::optional<Binders::value_type> shared_binder(const Binders& left, const Binders& right);

enum class Polarity { Positive, Negative };

struct Nonlinearity {
  Span span;
  std::string reason;
};
// Why the pattern is not lin+, or not lin−; nothing if it is.
std::optional<Nonlinearity> nonlinearity(const Pattern& pattern, Polarity polarity);

}  // namespace matchsmith::core::reference
