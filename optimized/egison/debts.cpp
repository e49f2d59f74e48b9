#include "optimized/egison/debts.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace matchsmith::egison::optimized {

Debt* Debts::incur(std::uint64_t steps, Cell* cell, const std::vector<Debt*>& needs) {
  return debts_.emplace_back(std::make_unique<Debt>(Debt{steps, cell, needs})).get();
}

std::uint64_t Debts::pay(Debt& debt) {
  std::uint64_t steps = 0;
  for (std::vector<Debt*> open{&debt}; !open.empty();) {
    Debt& next = *open.back();
    open.pop_back();
    if (std::exchange(next.is_paid, true)) continue;
    steps += next.steps;
    if (next.cell != nullptr) *next.cell = *std::get<value::Foreseen>(next.cell->value).result;
    open.insert(open.end(), next.needs.begin(), next.needs.end());
  }
  return steps;
}

// The payers of a debt are the nearest that stay apart among those that need it, directly or not.
// With one payer, the debt becomes part of it. With a few, it joins the others that have the same.
void Debts::consolidate(Heap& heap) {
  constexpr std::size_t most_payers = 8;
  std::map<std::vector<Debt*>, Debt*> shared;
  std::vector<std::unique_ptr<Debt>> kept;
  for (; !debts_.empty(); debts_.pop_back()) {
    Debt& debt = *debts_.back();
    if (debt.is_paid) continue;
    const std::vector<Debt*> needs = std::exchange(debt.needs, {});
    std::vector<Debt*> payers = std::exchange(debt.payers, {});
    std::ranges::sort(payers);
    payers.erase(std::unique(payers.begin(), payers.end()), payers.end());
    if (debt.cell != nullptr && !heap.survives(debt.cell)) debt.cell = nullptr;
    if (debt.cell == nullptr && payers.empty()) continue;

    const bool stays_apart = debt.cell != nullptr || payers.size() > most_payers;
    Debt* home = stays_apart          ? &debt
                 : payers.size() == 1 ? payers[0]
                                      : shared.try_emplace(payers, &debt).first->second;
    if (home == &debt) {
      for (Debt* payer : payers) payer->needs.push_back(&debt);
      kept.push_back(std::move(debts_.back()));
    } else {
      home->steps += debt.steps;
    }
    if (stays_apart) payers.assign(1, &debt);
    for (Debt* need : needs) need->payers.insert(need->payers.end(), payers.begin(), payers.end());
  }
  std::ranges::reverse(kept);
  debts_ = std::move(kept);
  heap.borrow(debts_.size() * sizeof(Debt));
}

}  // namespace matchsmith::egison::optimized
