// The memory of one run. Nothing in it is freed before the run ends, or needs a destructor.
#pragma once

#include <cstddef>
#include <cstdint>

namespace matchsmith::charity::optimized {

// It never moves, so a place in it is a number of 32 bits.
class Arena {
 public:
  Arena();
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  // Throws LimitReached.
  template <class Item>
  Item* allocate(std::size_t count = 1) {
    static_assert(sizeof(Item) % word == 0 && alignof(Item) <= word);
    std::byte* made = start_ + used_;
    used_ += count * sizeof(Item);
    if (used_ > size_) overflow();
    return reinterpret_cast<Item*>(made);
  }

  [[nodiscard]] std::int32_t place_of(const void* item) const {
    return static_cast<std::int32_t>((static_cast<const std::byte*>(item) - start_) /
                                     std::ptrdiff_t{word});
  }
  template <class Item>
  [[nodiscard]] const Item* at(std::int32_t place) const {
    return reinterpret_cast<const Item*>(start_ + std::ptrdiff_t{place} * std::ptrdiff_t{word});
  }

 private:
  static constexpr std::size_t word = 8;
  [[noreturn]] void overflow() const;

  std::byte* start_ = nullptr;
  std::size_t size_;
  std::size_t used_ = 0;
};

}  // namespace matchsmith::charity::optimized
