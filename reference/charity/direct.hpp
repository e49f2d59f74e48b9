// The direct semantics of the patterned term logic: matching by Figures 2.3 and 4.1, and the
// functions of §1.1.2. It is eager but for the fields of records and unfolds.
#pragma once

#include <set>
#include <span>

#include "syntax/charity/show.hpp"
#include "syntax/charity/walk.hpp"

namespace matchsmith::charity::reference {

inline constexpr std::uint64_t default_fuel = 100'000'000;

std::span<const std::string_view> rule_names();

struct Journal {
  std::vector<std::uint64_t> uses = std::vector<std::uint64_t>(rule_names().size());
  std::set<const Term*> taken;  // the body of each phrase that gave a value
  // Told of each rule as it starts, with its depth in the derivation and the syntax that it is on.
  std::function<void(std::size_t depth, std::string_view rule, Span span)> on_rule;
};

// The program is well-typed and complete.
Result evaluate(const Program& program, const Term& term, const RunOptions& options,
                Journal& journal);

// Which of the patterns the term's value matches by Figure 2.3.
std::vector<bool> matched_by(const Program& program, const Term& term,
                             const std::vector<const Pattern*>& patterns);

}  // namespace matchsmith::charity::reference
