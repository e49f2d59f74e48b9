#include "oracles/smt/diagrams.hpp"

#include <algorithm>
#include <utility>

namespace matchsmith::smt {
namespace {

// Both tables have a power of two as their size.
constexpr std::size_t first_slots = 1024;
constexpr std::size_t slots_per_choice = 8;

std::size_t hash_of(std::uint32_t first, Diagram second, Diagram third) {
  constexpr std::uint64_t odd = 0x9E3779B97F4A7C15U;
  std::uint64_t hash = ((std::uint64_t{first} << 32U) + static_cast<std::uint64_t>(second)) * odd;
  hash = ((hash ^ (hash >> 32U)) + static_cast<std::uint64_t>(third)) * odd;
  return hash >> 32U;
}

}  // namespace

Diagrams::Diagrams(Budget& budget)
    : budget_(budget), slots_(first_slots), choices_(first_slots / slots_per_choice) {
  leaf(no);
  leaf(yes);
}

std::uint32_t& Diagrams::slot_for(const Vertex& vertex) {
  for (std::size_t index = hash_of(vertex.level, vertex.clear, vertex.set);; ++index) {
    std::uint32_t& slot = slots_[index & (slots_.size() - 1)];
    if (slot == 0 || vertices_[slot - 1] == vertex) return slot;
  }
}

Diagrams::Choice& Diagrams::entry_for(Diagram condition, Diagram then, Diagram otherwise) {
  const std::size_t hash = hash_of(static_cast<std::uint32_t>(condition), then, otherwise);
  return choices_[hash & (choices_.size() - 1)];
}

void Diagrams::grow() {
  slots_.assign(2 * slots_.size(), 0);
  for (std::uint32_t i = 0; i < vertices_.size(); ++i) slot_for(vertices_[i]) = i + 1;
  const std::vector<Choice> old = std::exchange(choices_, std::vector<Choice>(2 * choices_.size()));
  for (const Choice& choice : old) {
    entry_for(choice.condition, choice.then, choice.otherwise) = choice;
  }
}

Diagram Diagrams::intern(const Vertex& vertex) {
  budget_.spend();
  if (2 * vertices_.size() > slots_.size()) grow();
  std::uint32_t& slot = slot_for(vertex);
  if (slot == 0) {
    vertices_.push_back(vertex);
    slot = static_cast<std::uint32_t>(vertices_.size());
  }
  return Diagram{slot - 1};
}

Diagram Diagrams::leaf(Term term) {
  return intern({leaf_level, static_cast<Diagram>(term), never});
}

Diagram Diagrams::branch(Level level, Diagram clear, Diagram set) {
  if (clear != set) return intern({level, clear, set});
  budget_.spend();
  return clear;
}

Diagram Diagrams::choose(Diagram condition, Diagram then, Diagram otherwise) {
  if (condition == always || then == otherwise) return then;
  if (condition == never) return otherwise;
  if (then == always && otherwise == never) return condition;
  const Choice& known = entry_for(condition, then, otherwise);
  if (known.condition == condition && known.then == then && known.otherwise == otherwise) {
    return known.result;
  }
  ensure_stack();
  const Level first = std::min({level(condition), level(then), level(otherwise)});
  const auto side = [&](bool is_set) {
    return choose(given(condition, first, is_set), given(then, first, is_set),
                  given(otherwise, first, is_set));
  };
  const Diagram clear = side(false);
  const Diagram result = branch(first, clear, side(true));
  entry_for(condition, then, otherwise) = {condition, then, otherwise, result};
  return result;
}

Diagram Diagrams::combine(Diagram left, Diagram right, const ForLeaves& for_leaves) {
  Pairs done;
  return combine(left, right, for_leaves, done);
}

Diagram Diagrams::combine(Diagram left, Diagram right, const ForLeaves& for_leaves, Pairs& done) {
  ensure_stack();
  const std::uint64_t key =
      (static_cast<std::uint64_t>(left) << 32U) + static_cast<std::uint64_t>(right);
  if (const auto found = done.find(key); found != done.end()) return found->second;
  budget_.spend(4);
  if (is_leaf(left) && is_leaf(right)) return done[key] = for_leaves(term(left), term(right));
  const Level first = std::min(level(left), level(right));
  const auto side = [&](bool is_set) {
    return combine(given(left, first, is_set), given(right, first, is_set), for_leaves, done);
  };
  const Diagram clear = side(false);
  const Diagram set = side(true);
  // The diagram for a pair of leaves may test any bit, so `branch` alone would break the order.
  return done[key] = choose(branch(first, never, always), set, clear);
}

}  // namespace matchsmith::smt
