#include "optimized/egison/heap.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <bit>
#include <cstring>

#include "syntax/egison/run.hpp"
#include "syntax/limits.hpp"
#include "syntax/memory.hpp"

namespace matchsmith::egison::optimized {

bool Heap::Chunk::use_many(std::size_t first, std::size_t count) {
  std::uint64_t fresh = 0;
  while (count > 0) {
    const std::size_t some = std::min(count, bits - first % bits);
    const std::uint64_t mask = ~std::uint64_t{0} >> (bits - some) << first % bits;
    fresh |= mask & ~used[first / bits];
    used[first / bits] |= mask;
    first += some;
    count -= some;
  }
  return fresh != 0;
}

std::size_t Heap::Chunk::find(bool is_used, std::size_t place, std::size_t end) const {
  for (; place < end; place += bits - place % bits) {
    const std::uint64_t found =
        (is_used ? used[place / bits] : ~used[place / bits]) >> place % bits;
    if (found != 0) return std::min(end, place + static_cast<std::size_t>(std::countr_zero(found)));
  }
  return end;
}

std::size_t Heap::Chunk::used_bytes() const {
  std::size_t count = 0;
  for (const std::uint64_t some : used) {
    if (some != 0) count += static_cast<std::size_t>(std::popcount(some));
  }
  return count * word;
}

// The pattern is neither an address nor a form of value.
void Heap::Chunk::scrub() {
  for (std::size_t end = 0; end < words;) {
    const std::size_t first = find(false, end, words);
    end = find(true, first, words);
    std::memset(memory.get() + first * word, 0xDB, (end - first) * word);
  }
}

Heap::~Heap() {
  for (const Owned& it : owned_) it.destroy(it.object);
}

void Heap::check_limit() {
  peak_ = std::max(peak_, in_chunks_ + charged_ + borrowed_);
  if (peak_ > max_heap_bytes) throw LimitReached("the evaluation took more than 3 GiB");
}

void Heap::charge(std::size_t bytes) {
  charged_ += bytes;
  check_limit();
}

void Heap::borrow(std::size_t bytes) {
  borrowed_ += bytes;
  allocated_ += bytes;
  check_limit();
}

void* Heap::allocate_slowly(std::size_t bytes) {
  constexpr std::size_t largest_small_object = 128;  // all in words
  constexpr std::size_t shortest_stretch = 8;
  constexpr std::size_t longest_stretch = 4096;
  const std::size_t words = bytes / word;
  if (words > largest_small_object) return claim(large_, words, words).data();
  const std::size_t least = std::max(words, shortest_stretch);
  const std::span<std::byte> stretch =
      claim(small_, least, std::clamp(room_ / word / 4, least, longest_stretch));
  next_ = stretch.data() + bytes;
  end_ = stretch.data() + stretch.size();
  return stretch.data();
}

std::span<std::byte> Heap::claim(Cursor& cursor, std::size_t least_words, std::size_t most_words) {
  for (;; cursor = {cursor.chunk + 1, 0}) {
    if (cursor.chunk == chunks_.size()) grow(least_words * word);
    Chunk& chunk = chunks_[cursor.chunk];
    while (cursor.place < chunk.words) {
      const std::size_t first = chunk.find(false, cursor.place, chunk.words);
      cursor.place = chunk.find(true, first, std::min(chunk.words, first + most_words));
      const std::size_t words = cursor.place - first;
      if (words < least_words) continue;
      chunk.use_many(first, words);
      allocated_ += words * word;
      return {chunk.memory.get() + first * word, words * word};
    }
  }
}

// Page faults would be most of the time of a growing heap, so large chunks ask for huge pages.
void Heap::grow(std::size_t bytes) {
  constexpr std::size_t page = 4096;
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  const std::size_t wanted = std::max(bytes, std::clamp(in_chunks_, 2 * page, 8 * huge_page));
  const bool is_huge = wanted * 4 >= huge_page;
  const std::size_t unit = is_huge ? huge_page : bits * word;
  const std::size_t size = (wanted + unit - 1) / unit * unit;
  in_chunks_ += size;
  check_limit();
  std::unique_ptr<std::byte, Free> memory(
      static_cast<std::byte*>(is_huge ? std::aligned_alloc(huge_page, size) : std::malloc(size)));
  if (memory == nullptr) out_of_memory();
  if (is_huge) madvise(memory.get(), size, MADV_HUGEPAGE);
  chunks_.push_back(
      {std::move(memory), size / word, std::vector<std::uint64_t>(size / word / bits)});
}

void Heap::unmark() {
  if (chunks_.empty()) grow(0);
  std::ranges::sort(chunks_, std::less(), [](const Chunk& it) { return it.memory.get(); });
  for (Chunk& chunk : chunks_) std::ranges::fill(chunk.used, 0);
  latest_ = chunks_.data();
  next_ = end_ = nullptr;
  small_ = large_ = {};
  borrowed_ = 0;
}

Heap::Chunk* Heap::search_chunks(const void* address) {
  const auto after =
      std::ranges::upper_bound(chunks_, address, std::less(),
                               [](const Chunk& it) -> const void* { return it.memory.get(); });
  if (after == chunks_.begin() || after[-1].place_of(address) >= after[-1].words) return nullptr;
  return latest_ = &after[-1];
}

bool Heap::survives(const void* object) {
  const Chunk* chunk = chunk_of(object);
  if (chunk == nullptr) return true;
  const std::size_t place = chunk->place_of(object);
  return (chunk->used[place / bits] >> place % bits & 1U) != 0;
}

void Heap::sweep(std::size_t other_work) {
  std::erase_if(owned_, [&](const Owned& it) {
    if (!survives(it.object)) return it.destroy(it.object), true;
    borrowed_ += it.bytes;
    return false;
  });
  live_ = charged_ + borrowed_;
  for (const Chunk& chunk : chunks_) live_ += chunk.used_bytes();
  // Room in proportion to this collection's work keeps the cost of each allocation constant. A
  // large heap gets less, and less again near the limit, which garbage should not be the one to
  // reach.
  constexpr std::size_t ample_room = std::size_t{32} << 20U;
  const std::size_t work = live_ + other_work;
  const std::size_t earned =
      std::min(static_cast<std::size_t>(static_cast<double>(work) * pace_.room_per_live_byte),
               std::max(ample_room, 2 * work));
  const std::size_t left = max_heap_bytes - std::min(live_, max_heap_bytes);
  room_ = std::max(pace_.least_room, std::min(earned, std::max(left / 2, live_ / 8)));
  allocated_ = 0;
  release_spare_chunks();
  if (!pace_.scrubs) return;
  for (Chunk& chunk : chunks_) chunk.scrub();
}

void Heap::release_spare_chunks() {
  constexpr std::size_t slack = 4;
  std::erase_if(chunks_, [&](const Chunk& it) {
    const std::size_t others = in_chunks_ - it.words * word;
    if (others < slack * (live_ + room_) || it.find(true, 0, it.words) < it.words) return false;
    in_chunks_ = others;
    return true;
  });
  latest_ = nullptr;
}

}  // namespace matchsmith::egison::optimized
