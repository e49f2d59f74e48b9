// A stream of choices, from which a generator takes every decision. The same stream gives the same
// result on every platform, and 0 always stands for the simplest alternative.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <span>
#include <utility>
#include <variant>
#include <vector>

namespace matchsmith {

// C++ leaves the order of a call's arguments open, so never draw twice within one argument list.
class Choices {
 public:
  // Endless. Each pair of a seed and an index starts a stream of its own.
  static Choices seeded(std::uint64_t seed, std::uint64_t case_index = 0);

  // These give 0 once the buffer is used up. A choice takes one word, or as few bytes as it needs.
  static Choices from_words(std::vector<std::uint64_t> words);
  static Choices from_bytes(std::span<const std::uint8_t> bytes);

  // From now on, appends each choice to `log`, from which from_words() makes the same choices.
  void record(std::vector<std::uint64_t>& log) { log_ = &log; }

  // After this many more choices, gives 0 without drawing on the stream, until it is called again.
  void allow(std::size_t choices) { allowed_ = choices; }

  // In [0, bound). The bound is positive.
  std::size_t below(std::size_t bound) { return static_cast<std::size_t>(up_to(bound - 1)); }
  // In [low, high].
  std::size_t between(std::size_t low, std::size_t high) { return low + below(high - low + 1); }
  std::uint64_t word() { return up_to(UINT64_MAX); }
  bool percent(std::size_t chance) { return chance > 0 && below(100) + chance >= 100; }
  bool one_in(std::size_t times) { return below(times) + 1 == times; }

  // An index, in proportion to the weights. At least one weight is positive.
  std::size_t weighted(std::span<const std::size_t> weights);
  std::size_t weighted(std::initializer_list<std::size_t> weights) {
    return weighted(std::span(weights.begin(), weights.size()));
  }

  template <class Items>
  const auto& pick(const Items& items) {
    return items[below(std::size(items))];
  }

  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t first = 0; first + 1 < items.size(); ++first) {
      const std::size_t other = first + below(items.size() - first);
      if (other != first) std::swap(items[first], items[other]);
    }
  }

 private:
  struct Seeded {
    std::uint64_t state;
    std::uint64_t up_to(std::uint64_t most);
  };
  struct Words {
    std::vector<std::uint64_t> words;
    std::size_t next = 0;
    std::uint64_t up_to(std::uint64_t most);
  };
  struct Bytes {
    std::vector<std::uint8_t> bytes;
    std::size_t next = 0;
    std::uint64_t up_to(std::uint64_t most);
  };
  using Stream = std::variant<Seeded, Words, Bytes>;

  explicit Choices(Stream stream) : stream_(std::move(stream)) {}
  std::uint64_t up_to(std::uint64_t most);

  Stream stream_;
  std::vector<std::uint64_t>* log_ = nullptr;
  std::size_t allowed_ = SIZE_MAX;
};

}  // namespace matchsmith
