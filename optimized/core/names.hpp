// Spellings for the binders of the output. None hides another, so nothing can be captured.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace matchsmith::core::optimized {

template <class AnyName>
class Spellings {
 public:
  // For good.
  void reserve(const AnyName& name) { entries_[name].is_taken = true; }

  [[nodiscard]] bool is_taken(const AnyName& name) const {
    const auto found = entries_.find(name);
    return found != entries_.end() && found->second.is_taken;
  }

  // `wanted` if it is free, else the same with a number. `plain` replaces a name that no number
  // can follow. The reference stays valid.
  const AnyName& take(const AnyName& wanted, const AnyName& plain) {
    auto chosen = entries_.try_emplace(wanted).first;
    if (chosen->second.is_taken) {
      const char initial = wanted.text().front();
      const AnyName& base = initial >= 'a' && initial <= 'z' ? wanted : plain;
      Entry& counter = entries_[base];
      trail_.push_back({&counter, counter});
      do {
        chosen = entries_.try_emplace(AnyName(base.text() + std::to_string(++counter.last))).first;
      } while (chosen->second.is_taken);
    }
    trail_.push_back({&chosen->second, chosen->second});
    chosen->second.is_taken = true;
    return chosen->first;
  }

  [[nodiscard]] std::size_t mark() const { return trail_.size(); }
  // Frees what has been taken since the mark.
  void release(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back()) *trail_.back().entry = trail_.back().before;
  }

 private:
  struct Entry {
    bool is_taken = false;
    std::size_t last = 0;  // the numbers up to this one are taken
  };
  struct Change {
    Entry* entry;
    Entry before;
  };
  std::unordered_map<AnyName, Entry> entries_;
  std::vector<Change> trail_;
};

}  // namespace matchsmith::core::optimized
