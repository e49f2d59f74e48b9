// The oracles of the compiler's other settings: its heuristics, and its backtracking code.
#pragma once

#include <functional>

#include "oracles/core/trial.hpp"

namespace matchsmith::core::oracles {

using VariantCheck = std::function<void(Trial&)>;

// Runs `check` on the trees of each letter, of the search, and of one mixture that the case picks.
// Trees that an earlier heuristic gave are skipped.
void for_each_heuristic(Trial& trial, const VariantCheck& check);
// Runs `check` with every decision as backtracking code, and then with only the larger ones.
void for_each_fallback(Trial& trial, const VariantCheck& check);

struct Variant {
  std::string flag;
  optimized::CompileOptions options;
};
// The setting under which one of those two met the disagreement, if it did.
std::optional<Variant> variant_in(const Disagreement& disagreement, ChoiceReading choice);

void check_heuristics(Trial& trial);
void check_backtracking(Trial& trial);

}  // namespace matchsmith::core::oracles
