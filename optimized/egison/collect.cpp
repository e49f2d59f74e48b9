// A collection: the machine's roots, and the order of the work.
#include "optimized/egison/foresight.hpp"
#include "optimized/egison/machine.hpp"

namespace matchsmith::egison::optimized {

void Machine::trace_tables(Tracer& tracer) const {
  tracer(globals_);
  for (const auto& stored : store_) tracer(stored.second);
  for (const auto& named : symbols_) tracer(named.second);
  for (const auto& [key, result] : memo_) tracer.mark(std::get<Frame>(key)), tracer(result);
  scalars.trace(tracer);
}

std::vector<Cell*> Machine::mark_and_sweep(value::Thunk next) {
  arena.unmark();
  Tracer tracer(arena, free_variables_, long_chain_);
  tracer(next);
  trace_tables(tracer);
  std::size_t count = 0;
  for (const Root* root = roots.innermost; root != nullptr; root = root->outer, ++count) {
    root->trace(*root, tracer);
    tracer.finish();
  }
  tracer.finish();
  debts_.consolidate(arena);
  // A root is on a line of the cache of its own.
  constexpr std::size_t bytes_per_root = 64;
  arena.sweep(count * bytes_per_root);
  return tracer.chains();
}

void Machine::collect(value::Thunk next) {
  ++collections_;
  const std::vector<Cell*> chains = mark_and_sweep(next);
  if (chains.empty() || arena.live() < crowded_heap_) return;
  constexpr std::size_t most_bytes_per_link = 1024;
  if (foresee(*this, debts_, chains) * most_bytes_per_link < arena.live()) return;
  // The chains were much of the heap. Their garbage must not decide how far it grows, and more of
  // them are best shortened while they are in the cache.
  crowded_heap_ = 0;
  mark_and_sweep(next);
}

}  // namespace matchsmith::egison::optimized
