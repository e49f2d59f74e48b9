#include "reference/lazy/heap.hpp"

namespace matchsmith::lazy::reference {

Heap::Heap(const Normalized& normalized) : cells_(normalized.program.variables.size()) {
  for (const Binding& it : normalized.program.globals) add(it.name, it.value);
}

Var Heap::fresh() {
  // Nothing is ever freed.
  constexpr std::size_t most_cells = 20'000'000;
  if (cells_.size() >= most_cells) throw LimitReached("the reference's heap is full");
  cells_.emplace_back();
  return static_cast<Var>(cells_.size() - 1);
}

Substitution Heap::allocate(const Bindings& bindings, Journal& journal) {
  Substitution renaming{{}, journal.copying};
  for (const Binding& it : bindings) renaming.names[it.name] = fresh();
  for (const Binding& it : bindings) add(renaming.names[it.name], renaming(it.value));
  return renaming;
}

TermPtr Heap::remove(Var y, Journal& journal) {
  Cell& cell = cells_[index_of(y)];
  if (!cell.value) throw Stuck{Stuck::Cause::BlackHole, cell.removed.value()};
  TermPtr e = std::exchange(cell.value, nullptr);
  cell.removed = e->span;
  if (is_whnf(*e) || std::holds_alternative<Var>(e->form)) return e;
  journal.entered.push_back(y);
  if (e->span != Span()) journal.forced.push_back(e->span);
  return e;
}

std::set<Var> Heap::under_evaluation() const {
  std::set<Var> removed;
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    if (cells_[i].removed) removed.insert(static_cast<Var>(i));
  }
  return removed;
}

}  // namespace matchsmith::lazy::reference
