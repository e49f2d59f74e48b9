#include "optimized/lazy/heap.hpp"

#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy::optimized {
namespace {

constexpr std::size_t most_live_words = std::size_t{1} << 27U;
constexpr std::size_t ample_room = std::size_t{1} << 15U;
constexpr std::uint32_t moved_mark = UINT32_MAX;

}  // namespace

Ref Heap::make(const Tag& tag) {
  return visit_cases(
      tag, [&](Con it) { return make(Kind::Constructor, number_of(it), 0); },
      [&](char32_t it) { return make(Kind::Character, it, 0); },
      [&](std::int64_t it) {
        const auto bits = static_cast<std::uint64_t>(it);
        const Ref made = make(Kind::Number, 0, 1);
        overwrite(made, Kind::Number, static_cast<std::uint32_t>(bits));
        words_[number_of(made) + 2] = static_cast<std::uint32_t>(bits >> 32U);
        return made;
      });
}

// Cheney's algorithm. It drops indirections.
void Heap::collect(std::size_t wanted) {
  const auto length_of = [](std::uint32_t header) -> std::size_t {
    return static_cast<Kind>(header & kind_mask) == Kind::Number ? 3 : (header >> kind_bits) + 2;
  };
  spare_.assign(1, 0);
  const auto moved = [&](std::uint32_t at) {
    if (at == 0) return at;
    while (words_[at] != moved_mark && kind(Ref{at}) == Kind::Indirection) at = words_[at + 1];
    if (words_[at] == moved_mark) return words_[at + 1];
    const auto place = static_cast<std::uint32_t>(spare_.size());
    for (std::size_t i = 0, length = length_of(words_[at]); i < length; ++i)
      spare_.push_back(words_[at + i]);
    words_[at] = moved_mark;
    return words_[at + 1] = place;
  };
  std::size_t roots = 0;
  roots_([&](std::span<Ref> some) {
    roots += some.size();
    for (Ref& it : some) it = Ref{moved(number_of(it))};
  });
  for (std::size_t scan = 1; scan < spare_.size(); scan += length_of(spare_[scan])) {
    for (std::size_t i = 0; i < spare_[scan] >> kind_bits; ++i) {
      const std::uint32_t place = moved(spare_[scan + 2 + i]);
      spare_[scan + 2 + i] = place;
    }
  }
  used_ = spare_.size();
  if (used_ + wanted > most_live_words) throw LimitReached("the heap holds more than 512 MiB");
  // Room in proportion to this collection's work keeps the cost of each allocation constant.
  least_room_ = std::min(2 * least_room_, ample_room);
  spare_.resize(used_ + wanted + std::clamp(4 * (used_ + roots), least_room_, most_live_words));
  words_.swap(spare_);
}

}  // namespace matchsmith::lazy::optimized
