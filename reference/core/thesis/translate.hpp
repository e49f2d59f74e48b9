// The translation 𝒟 from V⁻ to D of Roger Burtonpatel's thesis (§5.4 to §5.6): repaired, or with
// one rule as the thesis prints it. docs/thesis.md lists the repairs.
#pragma once

#include <optional>
#include <span>
#include <stdexcept>
#include <string_view>

#include "syntax/core/ast.hpp"

namespace matchsmith::core::reference::thesis {

// A rule that is wrong as printed.
enum class Erratum {
  GuardOrder,
  ChoiceExpansion,
  ChoiceLosesGuards,
  MatchAny,
  ElimVcon,
  LetCapture,
  LetEarly,
  MissingRules,
};

struct ErratumEntry {
  Erratum erratum;
  std::string_view name;
  std::string_view description;
};

std::span<const ErratumEntry> errata();

// No rule of 𝒟 applies.
class Stuck : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The valid `program` with every `case`, `match` and `if … fi` turned into D. The result shares
// subtrees, and its size with every copy counted is within the budget too.
// Free names count as known. Throws Stuck, and LimitReached past a budget of steps.
Program translate(const Program& program, ChoiceReading reading,
                  std::optional<Erratum> erratum = std::nullopt);

}  // namespace matchsmith::core::reference::thesis
