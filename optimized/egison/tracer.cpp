#include "optimized/egison/tracer.hpp"

#include "optimized/egison/scalars.hpp"
#include "optimized/egison/search.hpp"

namespace matchsmith::egison::optimized {

// A reference to a value often leads into a cell, which this keeps.
void Tracer::operator()(const Value& value) {
  if (mark(&value)) contents(value);
}

void Tracer::operator()(Cells cells) {
  if (cells.empty() || !mark(cells.data(), cells.size())) return;
  for (Cell* cell : cells) reach(cell, 0);
}

void Tracer::operator()(value::Thunk thunk) {
  if (thunk.code != nullptr) scope(*thunk.code, thunk.frame);
}

void Tracer::operator()(Thunks thunks) {
  for (const Code* code : *thunks.codes) scope(*code, thunks.frame);
}

void Tracer::operator()(WholeFrame whole) {
  if (!mark(whole.frame, whole.slots + 1)) return;
  for (std::size_t slot = 1; slot <= whole.slots; ++slot) reach(whole.frame[slot].cell, 0);
}

void Tracer::operator()(std::span<const Index> indices) {
  for (const Index& index : indices) reach(index.value, 0);
}

// A frame lives slot by slot. The others are freed, and nothing reads them again.
void Tracer::reach(const Places& places, Frame frame, std::size_t thunks_before) {
  std::uint32_t depth = 0;
  for (const code::Local& place : places) {
    for (; depth < place.depth; ++depth) {
      mark(frame);
      frame = frame[0].outer;
    }
    if (place.slot == 0)
      mark(frame);
    else if (mark(frame + place.slot))
      reach(frame[place.slot].cell, thunks_before);
  }
}

void Tracer::reach(const Applied* applied) {
  if (mark(applied)) (*this)(applied->items);
}

// A view keeps all of its array that lies between its first component and its last.
void Tracer::reach(const Tensor* tensor) {
  if (!mark(tensor)) return;
  mark(tensor->axes.data(), tensor->axes.size());
  std::size_t last = 0;
  for (const Axis& axis : tensor->axes) last += (axis.size - 1) * axis.stride;
  (*this)(Cells(tensor->origin, last + 1));
}

void Tracer::contents(const Value& value) {
  using namespace value;
  visit_cases(
      value, [&](const Thunk& it) { (*this)(it); },
      [&](const MoreResults& it) { it.results->trace(*this); },
      [&](const Prefix& it) { reach(it.list, 0); },
      [&](const Component& it) {
        (*this)(Cells(it.arguments, it.mapping->arity));
        if (mark(it.mapping)) contents(it.mapping->function), reach(it.mapping->first);
      },
      [&](const InnerComponent& it) { reach(it.whole, 0); },
      [&](const Foreseen& it) { reach(it.result, 0); }, [&](const Rational& it) { mark(it.value); },
      [&](const String& it) { mark(it.text); }, [&](const Symbolic& it) { mark(it.scalar); },
      [&](const Array& it) { reach(it.tensor); },
      [&](const Cons& it) { reach(it.tail, 0), reach(it.head, 0); },
      [&](const Tuple& it) { (*this)(it.items); }, [&](const Data& it) { reach(it.fields); },
      [&](const Hash& it) {
        for (const Entry* entry = it.latest; mark(entry); entry = entry->earlier)
          contents(entry->key), reach(entry->cell, 0);
      },
      [&](const Closure& it) { scope(*it.lambda, it.frame); },
      [&](const Partial& it) { reach(it.function, 0), reach(it.given); },
      [&](const OneOf<PatternFunction, Matcher> auto& it) { scope(*it.code, it.frame); },
      [](const OneOf<Running, Integer, Float, Character, Boolean, Something, Undefined, Nil,
                     Builtin> auto&) {});
}

void Tracer::finish() {
  while (!open_.empty()) {
    const Reached next = open_.back();
    open_.pop_back();
    if (const auto* thunk = std::get_if<value::Thunk>(&next.cell->value)) {
      if (next.thunks_before == long_chain_) chains_.push_back(next.cell);
      reach(variables_.of(*thunk->code), thunk->frame, next.thunks_before + 1);
    } else {
      contents(next.cell->value);
    }
  }
}

}  // namespace matchsmith::egison::optimized
