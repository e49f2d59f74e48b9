// Heaps Γ. A variable under evaluation has no entry, and those that have lost theirs are the set L.
#pragma once

#include "reference/lazy/normalize.hpp"
#include "reference/lazy/rules.hpp"
#include "reference/lazy/terms.hpp"

namespace matchsmith::lazy::reference {

class Heap {
 public:
  // It starts with the program's definitions.
  explicit Heap(const Normalized& normalized);

  // Definition 3.1.
  Var fresh();
  // Γ[yi ↦ êi] of LET. Gives the renaming of each xi to its yi.
  Substitution allocate(const Bindings& bindings, Journal& journal);
  // From Γ[y ↦ e] to Γ. Throws Stuck if y is in L.
  TermPtr remove(Var y, Journal& journal);
  void add(Var y, TermPtr w) { cells_[index_of(y)] = {std::move(w)}; }

  // Null if it has no entry.
  [[nodiscard]] const TermPtr& operator[](Var y) const { return cells_[index_of(y)].value; }
  [[nodiscard]] std::size_t size() const { return cells_.size(); }
  [[nodiscard]] std::set<Var> under_evaluation() const;

 private:
  struct Cell {
    TermPtr value;
    std::optional<Span> removed;  // where the term that was here is written
  };
  static std::size_t index_of(Var y) { return static_cast<std::size_t>(y); }

  std::vector<Cell> cells_;
};

}  // namespace matchsmith::lazy::reference
