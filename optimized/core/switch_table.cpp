#include <algorithm>
#include <map>

#include "optimized/core/bytecode.hpp"

namespace matchsmith::core::optimized {
namespace {

using Domain = SwitchTable::Domain;
using Entry = SwitchTable::Entry;
using Key = std::pair<Domain, std::int64_t>;

// A direct table may have this many places for each entry.
constexpr std::uint64_t sparseness = 8;

// Puts `entry` over whatever it overlaps. The pieces are filed under their high ends.
void paint(std::map<Key, Entry>& pieces, const Entry& entry) {
  auto piece = pieces.lower_bound({entry.domain, entry.low});
  while (piece != pieces.end() && piece->second.domain == entry.domain &&
         piece->second.low <= entry.high) {
    Entry& old = piece->second;
    if (old.low < entry.low) {
      pieces.emplace(Key{old.domain, entry.low - 1},
                     Entry{old.domain, old.low, entry.low - 1, old.target});
    }
    if (old.high > entry.high) {
      old.low = entry.high + 1;
      break;
    }
    piece = pieces.erase(piece);
  }
  pieces.emplace(Key{entry.domain, entry.high}, entry);
}

}  // namespace

SwitchTable::SwitchTable(const std::vector<Entry>& entries) {
  std::map<Key, Entry> pieces;
  for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
    if (entry->low <= entry->high) paint(pieces, *entry);
  }
  entries_.reserve(pieces.size());
  for (const auto& [key, entry] : pieces) entries_.push_back(entry);
  if (entries_.empty() || entries_.front().domain != entries_.back().domain) return;
  const std::int64_t first = entries_.front().low;
  if (distance(first, entries_.back().high) >= sparseness * entries_.size()) return;
  for (const Entry& entry : entries_) {
    direct_.resize(distance(first, entry.low), 0);
    direct_.resize(distance(first, entry.high) + 1, entry.target);
  }
}

std::uint32_t SwitchTable::search(Domain domain, std::int64_t key) const {
  const auto found =
      std::ranges::lower_bound(entries_, Key{domain, key}, {}, [](const Entry& entry) {
        return Key{entry.domain, entry.high};
      });
  const bool fits = found != entries_.end() && found->domain == domain && found->low <= key;
  return fits ? found->target : 0;
}

}  // namespace matchsmith::core::optimized
