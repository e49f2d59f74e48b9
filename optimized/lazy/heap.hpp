// The fast machine's objects, in an arena that a copying collector keeps small.
//
// An object is a word for its kind and size, a word for its constructor, code, character or target,
// and its fields. A number has two words and no fields.
#pragma once

#include <functional>

#include "optimized/lazy/bytecode.hpp"

namespace matchsmith::lazy::optimized {

// An object's place in the arena, which a collection changes. Zero is no object.
enum class Ref : std::uint32_t {};

class Heap {
 public:
  // Calls its argument on every reference that is held outside the heap.
  using Roots = std::function<void(const std::function<void(std::span<Ref>)>&)>;
  explicit Heap(Roots roots) : roots_(std::move(roots)) {}

  // These may collect, and throw LimitReached. The fields are zero.
  Ref make(Kind kind, std::uint32_t id, std::size_t size) {
    const std::size_t length = size + 2;
    if (used_ + length > words_.size()) collect(length);
    const auto made = static_cast<Ref>(used_);
    words_[used_] = header(kind, size);
    words_[used_ + 1] = id;
    used_ += length;
    return made;
  }
  Ref make(const Tag& tag);

  [[nodiscard]] Kind kind(Ref it) const { return static_cast<Kind>(word(it, 0) & kind_mask); }
  [[nodiscard]] std::size_t size(Ref it) const { return word(it, 0) >> kind_bits; }
  [[nodiscard]] std::uint32_t id(Ref it) const { return word(it, 1); }
  [[nodiscard]] Ref field(Ref it, std::size_t i) const { return Ref{word(it, i + 2)}; }
  [[nodiscard]] std::int64_t number(Ref it) const {
    return static_cast<std::int64_t>(std::uint64_t{word(it, 2)} << 32U | word(it, 1));
  }
  // Nothing for a function.
  [[nodiscard]] std::optional<Tag> tag(Ref it) const {
    switch (kind(it)) {
      case Kind::Number: return number(it);
      case Kind::Character: return static_cast<char32_t>(id(it));
      case Kind::Constructor: return Con{id(it)};
      default: return std::nullopt;
    }
  }
  [[nodiscard]] Ref follow(Ref it) const {
    while (kind(it) == Kind::Indirection) it = Ref{id(it)};
    return it;
  }

  void set_field(Ref it, std::size_t i, Ref value) {
    words_[number_of(it) + i + 2] = number_of(value);
  }
  // It loses its fields.
  void overwrite(Ref it, Kind kind, std::uint32_t id) {
    words_[number_of(it)] = header(kind, 0);
    words_[number_of(it) + 1] = id;
  }

 private:
  static constexpr std::uint32_t kind_bits = 3;
  static constexpr std::uint32_t kind_mask = (1U << kind_bits) - 1;

  static std::uint32_t header(Kind kind, std::size_t size) {
    return static_cast<std::uint32_t>(size) << kind_bits | number_of(kind);
  }
  [[nodiscard]] std::uint32_t word(Ref it, std::size_t i) const {
    return words_[number_of(it) + i];
  }
  void collect(std::size_t wanted);

  Roots roots_;
  std::vector<std::uint32_t> words_ = std::vector<std::uint32_t>(256);
  std::vector<std::uint32_t> spare_;
  std::size_t used_ = 1;
  // It starts small, so that even short runs collect, and test the collector.
  std::size_t least_room_ = 16;
};

}  // namespace matchsmith::lazy::optimized
