// Makes a RapidCheck generator of a function of choices. It shrinks the stream of choices and
// generates again, so a shrunk value is as well-formed as the one it came from.
#pragma once

#include <rapidcheck.h>

#include <algorithm>

#include "generators/choices.hpp"

namespace matchsmith {
namespace shrinking {

using Words = std::vector<std::uint64_t>;

// The simpler streams, boldest first: with a block zeroed or cut out, then with one word lowered.
// Each is shorter than the original, or as long and smaller, so shrinking ends.
class SimplerStreams {
 public:
  explicit SimplerStreams(Words words) : words_(std::move(words)), block_(words_.size()) {}

  rc::Maybe<Words> operator()() {
    for (; block_ > 0; block_ = block_ > 4 ? block_ / 2 : block_ - 1, step_ = 0) {
      const std::size_t stride = block_ > 4 ? block_ : 1;
      const std::size_t edits = block_ == 1 ? 4 : 2;
      while (step_ / edits * stride < words_.size()) {
        const std::size_t step = step_++;
        Words simpler = edited(step / edits * stride, static_cast<Edit>(step % edits));
        if (simpler != words_) return simpler;
      }
    }
    return rc::Nothing;
  }

 private:
  enum class Edit { Zero, Cut, Halve, Decrement };

  [[nodiscard]] Words edited(std::size_t start, Edit edit) const {
    Words words = words_;
    const auto first = words.begin() + static_cast<std::ptrdiff_t>(start);
    const auto last = first + static_cast<std::ptrdiff_t>(std::min(block_, words.size() - start));
    // Lowering a large word step by step would take for ever.
    const bool small = *first > 1 && *first < 1000;
    switch (edit) {
      case Edit::Zero: std::fill(first, last, 0); break;
      case Edit::Cut: words.erase(first, last); break;
      case Edit::Halve: *first /= small ? 2 : 1; break;
      case Edit::Decrement: *first -= small ? 1 : 0; break;
    }
    return words;
  }

  Words words_;
  std::size_t block_;
  std::size_t step_ = 0;
};

// The choices that `make` takes from the stream, less the zeros at the end, which say nothing.
template <class Make>
Words choices_taken(Choices choices, const Make& make) {
  Words taken;
  choices.record(taken);
  make(choices);
  while (!taken.empty() && taken.back() == 0) taken.pop_back();
  return taken;
}

}  // namespace shrinking

template <class Value, class Make>
rc::Gen<Value> from_choices(Make make) {
  using namespace shrinking;
  return [make](const rc::Random& random, int /*size*/) {
    const auto shrink = [make](const Words& words) {
      const Words taken = choices_taken(Choices::from_words(words), make);
      return rc::makeSeq<SimplerStreams>(taken.size() <= words.size() ? taken : words);
    };
    const Words first = choices_taken(Choices::seeded(rc::Random(random).next()), make);
    return rc::shrinkable::map(rc::shrinkable::shrinkRecur(first, shrink), [make](Words words) {
      Choices choices = Choices::from_words(std::move(words));
      return make(choices);
    });
  };
}

}  // namespace matchsmith
