// Memory that a collector can reclaim. Objects have no headers and never move: a bitmap says which
// words are in use, and allocation bumps a pointer through the gaps between them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <span>
#include <vector>

namespace matchsmith::egison::optimized {

// When a collection is due, and what it does with the memory that it frees.
struct Pace {
  std::size_t least_room = std::size_t{4} << 20U;  // the bytes to allocate between two collections
  double room_per_live_byte = 16;                  // while the heap is small
  bool scrubs = false;  // overwrites it, so that a pointer to it does not go on working
};

class Heap {
 public:
  explicit Heap(Pace pace = {}) : pace_(pace), room_(pace.least_room) {}
  Heap(const Heap&) = delete;
  Heap& operator=(const Heap&) = delete;
  ~Heap();

  // These never collect. They throw LimitReached if the heap would pass its limit.
  template <class Object>
  Object* array(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<Object> && sizeof(Object[1]) % word == 0);
    return static_cast<Object*>(allocate(count * sizeof(Object[1])));
  }
  template <class Object>
  Object* make(const Object& object) {
    return std::construct_at(array<Object>(1), object);
  }
  // An object with a destructor, which holds so many bytes elsewhere.
  template <class Object, class... Arguments>
  Object* own(std::size_t bytes, Arguments&&... arguments) {
    static_assert(alignof(Object) == word);
    borrow(bytes);
    auto* made = new (allocate(sizeof(Object))) Object(std::forward<Arguments>(arguments)...);
    owned_.push_back({made, [](void* it) { std::destroy_at(static_cast<Object*>(it)); }, bytes});
    return made;
  }
  // Counts memory that is held elsewhere until the end.
  void charge(std::size_t bytes);
  // The same until the next collection, in which its holder must count it again.
  void borrow(std::size_t bytes);

  [[nodiscard]] bool is_due() const { return allocated_ > room_; }

  // A collection is `unmark`, a `mark` of all that lives, and `sweep`.
  void unmark();
  // False if all of it was marked already. What lies outside the heap never is.
  template <class Object>
  bool mark(const Object* first, std::size_t count = 1) {
    Chunk* chunk = chunk_of(first);
    return chunk == nullptr || chunk->use(chunk->place_of(first), count * sizeof(Object[1]) / word);
  }
  bool survives(const void* object);
  // The work of the collection besides marking, in bytes, buys room as live bytes do.
  void sweep(std::size_t other_work);

  // All in bytes, with what is held elsewhere.
  [[nodiscard]] std::size_t live() const { return live_; }
  [[nodiscard]] std::size_t allocated() const { return allocated_; }  // since the last collection
  [[nodiscard]] std::size_t peak() const { return peak_; }

 private:
  static constexpr std::size_t word = sizeof(void*);
  static constexpr std::size_t bits = 64;

  struct Free {
    void operator()(std::byte* memory) const { std::free(memory); }
  };
  struct Chunk {
    std::unique_ptr<std::byte, Free> memory;
    std::size_t words = 0;
    std::vector<std::uint64_t> used;

    // At least `words` for an address outside the chunk.
    [[nodiscard]] std::size_t place_of(const void* address) const {
      return (reinterpret_cast<std::uintptr_t>(address) -
              reinterpret_cast<std::uintptr_t>(memory.get())) /
             word;
    }
    // False if all these words were in use already.
    bool use(std::size_t first, std::size_t count) {
      if (first % bits + count >= bits) return use_many(first, count);
      const std::uint64_t fresh =
          (((std::uint64_t{1} << count) - 1) << first % bits) & ~used[first / bits];
      used[first / bits] |= fresh;
      return fresh != 0;
    }
    bool use_many(std::size_t first, std::size_t count);
    // The first such word from `place` on, or else `end`.
    [[nodiscard]] std::size_t find(bool is_used, std::size_t place, std::size_t end) const;
    [[nodiscard]] std::size_t used_bytes() const;
    void scrub();
  };
  // How far the search for gaps has come since the last collection.
  struct Cursor {
    std::size_t chunk = 0;
    std::size_t place = 0;
  };
  struct Owned {
    void* object;
    void (*destroy)(void*);
    std::size_t bytes;
  };

  void* allocate(std::size_t bytes) {
    if (bytes > static_cast<std::size_t>(end_ - next_)) return allocate_slowly(bytes);
    void* start = next_;
    next_ += bytes;
    return start;
  }
  void* allocate_slowly(std::size_t bytes);
  std::span<std::byte> claim(Cursor& cursor, std::size_t least_words, std::size_t most_words);
  void grow(std::size_t bytes);
  void check_limit();
  void release_spare_chunks();

  // Null if there is none. Only during a collection, when the chunks are in order.
  Chunk* chunk_of(const void* address) {
    return latest_->place_of(address) < latest_->words ? latest_ : search_chunks(address);
  }
  Chunk* search_chunks(const void* address);

  std::byte* next_ = nullptr;
  std::byte* end_ = nullptr;
  Pace pace_;
  std::size_t room_;
  std::size_t allocated_ = 0;
  std::size_t live_ = 0;
  std::size_t in_chunks_ = 0;
  std::size_t charged_ = 0;
  std::size_t borrowed_ = 0;
  std::size_t peak_ = 0;
  std::vector<Chunk> chunks_;
  Chunk* latest_ = nullptr;
  Cursor small_;
  Cursor large_;  // apart, so that a large object does not make the small ones skip their gaps
  std::vector<Owned> owned_;
};

}  // namespace matchsmith::egison::optimized
