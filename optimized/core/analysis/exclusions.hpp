// Formulas of which none may hold, less those that plainly imply another. Of the guards `< x 1`,
// `< x 2`, … only the last is kept, so a clause is not judged against all that came before it.
#pragma once

#include <optional>
#include <set>
#include <unordered_map>
#include <vector>

#include "optimized/core/analysis/terms.hpp"

namespace matchsmith::core::optimized::analysis {

class Exclusions {
 public:
  explicit Exclusions(Terms& terms) : terms_(terms) {}

  // The formulas are numbered as rows. A dropped one keeps its number.
  struct Change {
    std::optional<std::size_t> added;
    std::vector<std::size_t> dropped;
  };
  Change add(Formula formula);

  Formula operator[](std::size_t row) const { return rows_[row].formula; }
  // Of the rows that are kept, in order.
  [[nodiscard]] std::vector<Formula> negations() const;

 private:
  struct Row {
    Formula formula;
    bool is_kept = true;
  };
  using Outline = std::uint32_t;
  using Implications = std::set<std::pair<Formula, Formula>>;

  Outline outline_of(Formula formula);
  bool implies(Formula premise, Formula conclusion, Implications& shown);

  Terms& terms_;
  std::vector<Row> rows_;
  std::unordered_map<Formula, Outline> outlines_;
  std::unordered_map<Outline, std::vector<std::size_t>> kept_;  // oldest first
};

}  // namespace matchsmith::core::optimized::analysis
