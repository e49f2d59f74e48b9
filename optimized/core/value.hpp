// The machine's values: one tagged word each, with objects on a heap that is collected by copying.
#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>

#include "optimized/core/heads.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::optimized {

// An error of the running program.
class ProgramError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class ObjectKind : std::uint8_t {
  Constructor,   // its tag is its head
  Closure,       // its tag is its function, and its fields are what it captured
  Partial,       // a function and one argument; its tag is the number still missing
  LargeInteger,  // one field, which is not a value
};

// The low bits are 1 for an integer of 63 bits, 010 for a character, 100 for the head of a string
// or of a constructor without fields, and 000 for an object. Every value has just one form.
// An object is a header word and its fields.
class Value {
 public:
  Value() = default;
  static Value from_bits(std::uint64_t bits) { return Value(bits); }
  static bool fits(std::int64_t number) { return number >= -small_bound && number < small_bound; }
  static Value small(std::int64_t it) { return Value(static_cast<std::uint64_t>(it) << 1U | 1U); }
  static Value character(char32_t code) { return Value(std::uint64_t{code} << 3U | 2U); }
  static Value atom(HeadId head) { return Value(std::uint64_t{number_of(head)} << 3U | 4U); }
  static Value object(Value* header) { return Value(std::bit_cast<std::uintptr_t>(header)); }
  // What a `val` holds until it has been evaluated.
  static Value unset() { return Value(6); }
  // Odd, unlike the address that replaces it when the object moves.
  static Value header(ObjectKind kind, std::uint32_t tag, std::size_t size) {
    return Value(std::uint64_t{tag} << 32U | size << 3U | std::uint64_t{number_of(kind)} << 1U |
                 1U);
  }

  [[nodiscard]] std::uint64_t bits() const { return bits_; }
  [[nodiscard]] bool is_small() const { return (bits_ & 1U) != 0; }
  [[nodiscard]] bool is_character() const { return (bits_ & 7U) == 2; }
  [[nodiscard]] bool is_atom() const { return (bits_ & 7U) == 4; }
  [[nodiscard]] bool is_object() const { return (bits_ & 7U) == 0; }
  [[nodiscard]] bool is(ObjectKind wanted) const { return is_object() && kind() == wanted; }
  [[nodiscard]] bool is_integer() const { return is_small() || is(ObjectKind::LargeInteger); }
  [[nodiscard]] bool is_function() const {
    return is(ObjectKind::Closure) || is(ObjectKind::Partial);
  }

  [[nodiscard]] std::int64_t integer() const {
    return is_small() ? static_cast<std::int64_t>(bits_) >> 1
                      : static_cast<std::int64_t>(fields()[0].bits_);
  }
  // Of a character or an atom.
  [[nodiscard]] std::uint32_t code() const { return static_cast<std::uint32_t>(bits_ >> 3U); }

  [[nodiscard]] Value* address() const { return std::bit_cast<Value*>(bits_); }
  [[nodiscard]] ObjectKind kind() const {
    return static_cast<ObjectKind>(address()->bits_ >> 1U & 3U);
  }
  [[nodiscard]] std::uint32_t tag() const {
    return static_cast<std::uint32_t>(address()->bits_ >> 32U);
  }
  [[nodiscard]] std::span<Value> fields() const {
    return {address() + 1, static_cast<std::uint32_t>(address()->bits_) >> 3U};
  }

  // Identity. Values with different bits can still be equal.
  bool operator==(const Value&) const = default;

 private:
  static constexpr std::int64_t small_bound = std::int64_t{1} << 62U;
  explicit Value(std::uint64_t bits) : bits_(bits) {}
  std::uint64_t bits_;
};

// Both spend a step on each part that they visit, since a value can share its parts.
bool are_equal(Value left, Value right, Budget& fuel);
// Throws LimitReached if the text is longer than `room`.
std::string show(Value value, const Heads& heads, Budget& fuel, std::size_t room);

class Heap {
 public:
  static constexpr std::size_t max_live_bytes = std::size_t{512} << 20U;

  [[nodiscard]] bool has_room(std::size_t fields) const {
    return fields < static_cast<std::size_t>(end_ - next_);
  }
  // There must be room, and the fields must be set before the next collection.
  Value allocate(ObjectKind kind, std::uint32_t tag, std::size_t fields) {
    *next_ = Value::header(kind, tag, fields);
    return Value::object(std::exchange(next_, next_ + fields + 1));
  }
  // Keeps only what the roots reach, and updates them. Throws LimitReached.
  void make_room(std::size_t fields, std::span<Value> stack, std::span<Value> globals);

 private:
  struct Space {
    std::unique_ptr<Value[]> words;
    std::size_t size = 0;
  };

  void collect(std::size_t size, std::span<Value> stack, std::span<Value> globals);
  void forward(std::span<Value> values);

  Space current_;
  Space spare_;
  Value* next_ = nullptr;
  Value* end_ = nullptr;
};

}  // namespace matchsmith::core::optimized
