#include "reference/lazy/rules.hpp"

#include <array>

namespace matchsmith::lazy::reference {

std::span<const std::string_view> rule_names() {
  static constexpr std::array<std::string_view, 49> names{
      "WHNF⇓", "SAT⇓",   "VAR⇓",   "APP⇓",   "LET⇓",  "PRIM⇓",    "RETURN⇓",  "FAIL⇓",    "ARG⇓",
      "BIND⇓", "CONS1⇓", "CONS2⇓", "ALT1⇓",  "ALT2⇓", "GUARD1⇓",  "GUARD2⇓",  "WHERE⇓",   "APP1",
      "APP2",  "SAT",    "VAR",    "UPDATE", "LET",   "RETURN1A", "RETURN1B", "RETURN1C", "RETURN2",
      "BIND",  "CONS1",  "CONS2",  "FAIL",   "GUARD", "ARG",      "ALT1",     "ALT2",     "WHERE",
      "PRIM1", "PRIM2",  "DELTA",  "(↯|)",   "(⌈⌉|)", "(λ⌈⌉)",    "(λ@)",     "(▷⌈⌉)",    "(▷↯)",
      "(▷|)",  "(▷x)",   "(c▷c)",  "(c▷c')"};
  return names;
}

std::size_t place_of(Rule rule) { return static_cast<std::size_t>(rule); }
std::size_t place_of(Step step) {
  return place_of(Rule::Where) + 1 + static_cast<std::size_t>(step);
}
std::size_t place_of(Reduction reduction) {
  return place_of(Step::Delta) + 1 + static_cast<std::size_t>(reduction);
}

Journal::Journal(const RunOptions& options)
    : steps(options.fuel, "evaluation"),
      copying(std::min(options.fuel, UINT64_MAX / 64) * 32 + 100'000, "substitution"),
      uses(rule_names().size()),
      on_trace(options.on_trace) {}

}  // namespace matchsmith::lazy::reference
