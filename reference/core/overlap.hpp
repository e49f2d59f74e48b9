// Exact questions about algebraic patterns, which hold no `when` or `<-`, over all values.
#pragma once

#include <optional>

#include "reference/core/derivation.hpp"

namespace matchsmith::core::reference {

// A value on which both patterns give `verdict`; null if there is none. Throws LimitReached.
ValuePtr common_value(const Pattern& left, const Pattern& right, Verdict verdict, Budget& budget);

// An `|` whose sides both match the witness, or an `&` whose sides both do not, and that binds
// names in that case.
struct Ambiguity {
  const Pattern* pattern;
  ValuePtr witness;
};
// Nothing if the pattern is deterministic (algebra §3.3).
std::optional<Ambiguity> ambiguity(const Pattern& pattern, Budget& budget);

}  // namespace matchsmith::core::reference
