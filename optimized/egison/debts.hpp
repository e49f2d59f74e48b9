// The steps of thunks that were evaluated ahead of their time. They count only once the program
// asks for the value, so a run takes the same steps whenever it collects.
#pragma once

#include "optimized/egison/value.hpp"

namespace matchsmith::egison::optimized {

struct Debt {
  std::uint64_t steps;
  Cell* cell;                 // it is Foreseen; null once the debt has outlived it
  std::vector<Debt*> needs;   // of the thunks that this one would have forced
  std::vector<Debt*> payers;  // only for `Debts::consolidate`
  bool is_paid = false;
};

class Debts {
 public:
  Debt* incur(std::uint64_t steps, Cell* cell, const std::vector<Debt*>& needs);
  // Makes its cell ready, with those that it needs, and gives the steps that were still owed.
  static std::uint64_t pay(Debt& debt);
  // Between marking and sweeping. Merges the debts of dead cells, which can only be paid together.
  void consolidate(Heap& heap);

 private:
  std::vector<std::unique_ptr<Debt>> debts_;  // each after those that it needs
};

}  // namespace matchsmith::egison::optimized
