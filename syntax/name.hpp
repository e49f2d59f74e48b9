// Names, as a type of their own for each namespace of a language.
#pragma once

#include <compare>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

namespace matchsmith {

// A spelling with its hash, which makes unequal names quick to tell apart.
template <class Namespace>
class BasicName {
 public:
  BasicName() : BasicName("") {}
  explicit BasicName(std::string_view text) : text_(text) {
    for (const char c : text) hash_ = (hash_ ^ static_cast<unsigned char>(c)) * 0x100000001B3U;
  }

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::size_t hash() const { return hash_; }

  friend bool operator==(const BasicName& left, const BasicName& right) {
    return left.hash_ == right.hash_ && left.text_ == right.text_;
  }
  friend std::strong_ordering operator<=>(const BasicName& left, const BasicName& right) {
    return left.text_.compare(right.text_) <=> 0;
  }

 private:
  std::string text_;
  std::size_t hash_ = 0xCBF29CE484222325U;
};

}  // namespace matchsmith

template <class Namespace>
struct std::hash<matchsmith::BasicName<Namespace>> {
  std::size_t operator()(const matchsmith::BasicName<Namespace>& name) const noexcept {
    return name.hash();
  }
};
