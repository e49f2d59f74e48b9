#include "optimized/core/analysis/exclusions.hpp"

namespace matchsmith::core::optimized::analysis {

// A hash that ignores the ends of intervals. It only picks the formulas that are worth comparing.
Exclusions::Outline Exclusions::outline_of(Formula formula) {
  ensure_stack();
  terms_.budget().spend();
  const auto* test = std::get_if<HasHead>(&terms_[formula]);
  if (test != nullptr && test->heads.low < test->heads.high) {
    return Hash(is_negated(formula), test->place, test->heads.sort).value();
  }
  const auto* all = std::get_if<All>(&terms_[formula]);
  if (all == nullptr) return Hash(formula).value();
  if (const auto known = outlines_.find(formula); known != outlines_.end()) return known->second;
  Hash hash(is_negated(formula), all->parts.size());
  for (const Formula part : all->parts) hash.add(outline_of(part));
  return outlines_[formula] = hash.value();
}

// Part by part, so it may miss that one implies the other.
bool Exclusions::implies(Formula premise, Formula conclusion, Implications& shown) {
  ensure_stack();
  terms_.budget().spend(4);
  if (premise == conclusion) return true;
  if (is_negated(premise) != is_negated(conclusion)) return false;
  if (is_negated(premise)) return implies(!conclusion, !premise, shown);
  if (const auto* narrow = std::get_if<HasHead>(&terms_[premise])) {
    const auto* wide = std::get_if<HasHead>(&terms_[conclusion]);
    return wide != nullptr && wide->place == narrow->place && wide->heads.includes(narrow->heads);
  }
  const auto* given = std::get_if<All>(&terms_[premise]);
  const auto* wanted = std::get_if<All>(&terms_[conclusion]);
  if (given == nullptr || wanted == nullptr || given->parts.size() != wanted->parts.size()) {
    return false;
  }
  if (shown.contains({premise, conclusion})) return true;
  for (std::size_t i = 0; i < given->parts.size(); ++i) {
    if (!implies(given->parts[i], wanted->parts[i], shown)) return false;
  }
  shown.emplace(premise, conclusion);
  return true;
}

// Looks only at the latest rows with the same outline, so a row costs a few comparisons on average.
Exclusions::Change Exclusions::add(Formula formula) {
  Change change;
  if (formula == never) return change;
  std::vector<std::size_t>& alike = kept_[outline_of(formula)];
  Implications shown;
  if (!alike.empty() && implies(formula, rows_[alike.back()].formula, shown)) return change;
  for (; !alike.empty() && implies(rows_[alike.back()].formula, formula, shown); alike.pop_back()) {
    rows_[alike.back()].is_kept = false;
    change.dropped.push_back(alike.back());
  }
  change.added = rows_.size();
  alike.push_back(rows_.size());
  rows_.push_back({formula});
  return change;
}

std::vector<Formula> Exclusions::negations() const {
  std::vector<Formula> found;
  for (const Row& row : rows_) {
    if (row.is_kept) found.push_back(!row.formula);
  }
  return found;
}

}  // namespace matchsmith::core::optimized::analysis
