// A difference that is not yet broken rules out at most one value of a leaf. So a leaf with more
// values than differences can be chosen last, without search. The others are searched first, and
// the leaves that are ordered come in between.
#include "optimized/core/analysis/leaves.hpp"

#include <algorithm>
#include <limits>

namespace matchsmith::core::optimized::analysis {
namespace {

using Pair = std::pair<Term, Term>;
using Levels = std::map<Term, std::int64_t>;

struct Leaf {
  Term place;
  std::vector<Pair> differences;
  std::vector<Term> candidates;
};

class LeafSearch {
 public:
  LeafSearch(Terms& terms, Samples& samples, LeafProblem problem)
      : terms_(terms), samples_(samples), problem_(std::move(problem)) {}

  std::optional<LeafValues> run() {
    if (first_broken(problem_.different) != nullptr || !classify() || !choose_scarce(0)) {
      return std::nullopt;
    }
    for (const Leaf& leaf : plentiful_) {
      for (const Term candidate : leaf.candidates) {
        if (fits(leaf, candidate)) break;
      }
    }
    return std::move(values_);
  }

 private:
  void add_leaves(Term term, std::set<Term>& seen) {
    ensure_stack();
    terms_.budget().spend();
    const auto* built = std::get_if<Built>(&terms_[term]);
    if (!seen.insert(term).second || built == nullptr) return;
    for (const Term field : built->fields) add_leaves(field, seen);
  }

  // False if some leaf has no value at all.
  bool classify() {
    std::map<Term, std::vector<Pair>> differences;
    for (const Pair& pair : problem_.different) {
      std::set<Term> seen;
      add_leaves(pair.first, seen);
      add_leaves(pair.second, seen);
      for (const Term term : seen) differences[term].push_back(pair);
    }
    for (const Ordering& ordering : problem_.orderings) {
      for (const Term side : {ordering.low, ordering.high}) {
        if (!allowed_.contains(side)) allowed_[side] = samples_.intervals(problem_.leaves.at(side));
      }
    }
    for (const auto& [place, demands] : problem_.leaves) {
      Leaf leaf{place, {}, {}};
      if (const auto own = differences.find(place); own != differences.end()) {
        leaf.differences = std::move(own->second);
      }
      leaf.candidates = samples_.values(demands, leaf.differences.size() + 1);
      if (leaf.candidates.empty()) return false;
      if (allowed_.contains(place)) {
        preferred_[place] = terms_.value(leaf.candidates.front()).head.low;
      } else {
        const bool enough = leaf.candidates.size() > leaf.differences.size();
        (enough ? plentiful_ : scarce_).push_back(std::move(leaf));
      }
    }
    return true;
  }

  [[nodiscard]] Term resolved(Term term) const {
    const auto known = values_.find(term);
    return known != values_.end() ? known->second : term;
  }

  // Whether the terms are the same whatever the leaves without a value get. If so, `loose` has the
  // pairs of parts that are equal only by the value of an ordered leaf.
  bool identical(Term left, Term right, std::vector<Pair>& loose) {
    ensure_stack();
    terms_.budget().spend();
    if (left == right) return true;
    if (allowed_.contains(left) || allowed_.contains(right)) {
      const auto side = [&](Term term) { return allowed_.contains(term) ? term : resolved(term); };
      loose.emplace_back(side(left), side(right));
    }
    const auto* first = std::get_if<Built>(&terms_[resolved(left)]);
    const auto* second = std::get_if<Built>(&terms_[resolved(right)]);
    if (first == nullptr || second == nullptr || first->head != second->head) return false;
    for (std::size_t i = 0; i < first->fields.size(); ++i) {
      if (!identical(first->fields[i], second->fields[i], loose)) return false;
    }
    return true;
  }

  const Pair* first_broken(const std::vector<Pair>& differences) {
    for (const Pair& pair : differences) {
      loose_.clear();
      if (identical(pair.first, pair.second, loose_)) return &pair;
    }
    return nullptr;
  }

  bool fits(const Leaf& leaf, Term candidate) {
    values_[leaf.place] = candidate;
    return first_broken(leaf.differences) == nullptr;
  }

  bool choose_scarce(std::size_t next) {
    ensure_stack();
    if (next == scarce_.size()) return choose_ordered();
    for (const Term candidate : scarce_[next].candidates) {
      if (fits(scarce_[next], candidate) && choose_scarce(next + 1)) return true;
    }
    values_.erase(scarce_[next].place);
    return false;
  }

  // Each way to mend a broken difference is one more strict ordering, which keeps it mended.
  bool choose_ordered() {
    ensure_stack();
    if (allowed_.empty()) return true;
    const std::optional<Levels> levels = has_strict_cycle() ? std::nullopt : readable_levels();
    if (!levels) return false;
    for (const auto& [place, level] : *levels) {
      values_[place] = terms_.build(Heads::only(allowed_.at(place).front().sort, level));
    }
    if (first_broken(problem_.different) == nullptr) return true;
    const std::vector<Pair> ways = loose_;
    for (const auto& [place, level] : *levels) values_.erase(place);
    for (const auto& [left, right] : ways) {
      for (const Ordering& way : {Ordering{right, left, true}, Ordering{left, right, true}}) {
        problem_.orderings.push_back(way);
        if (choose_ordered()) return true;
        problem_.orderings.pop_back();
      }
    }
    return false;
  }

  bool has_strict_cycle() {
    std::unordered_map<Term, std::size_t> height;
    for (bool changed = true; changed;) {
      changed = false;
      terms_.budget().spend(2 * problem_.orderings.size());
      for (const Ordering& ordering : problem_.orderings) {
        const std::size_t needed = height[ordering.low] + (ordering.strict ? 1 : 0);
        if (needed > problem_.orderings.size()) return true;
        changed = changed || height[ordering.high] < needed;
        height[ordering.high] = std::max(height[ordering.high], needed);
      }
    }
    return false;
  }

  // Only the last attempt is complete. The others give a witness with small numbers.
  std::optional<Levels> readable_levels() {
    if (std::optional<Levels> levels = least_levels(preferred_)) return levels;
    constexpr std::int64_t bottom = std::numeric_limits<std::int64_t>::min();
    const auto room = static_cast<std::int64_t>(preferred_.size());
    std::int64_t lowest = std::numeric_limits<std::int64_t>::max();
    for (const auto& [place, level] : preferred_) lowest = std::min(lowest, level);
    for (const std::int64_t floor : {std::max(lowest, bottom + room) - room + 1, bottom}) {
      Levels floors = preferred_;
      for (auto& [place, level] : floors) level = floor;
      if (std::optional<Levels> levels = least_levels(std::move(floors))) return levels;
    }
    return std::nullopt;
  }

  // Lifts a leaf to its first allowed value from `floor` on.
  bool lift(Term place, std::int64_t floor, Levels& levels) {
    const auto parts = allowed_.find(place);
    if (parts == allowed_.end()) return false;
    const auto part = std::ranges::lower_bound(parts->second, floor, {}, &Heads::high);
    if (part == parts->second.end()) return false;
    levels[place] = std::max(floor, part->low);
    return true;
  }

  std::optional<Levels> least_levels(Levels levels) {
    for (const auto& [place, floor] : levels) {
      if (!lift(place, floor, levels)) return std::nullopt;
    }
    const auto level = [&](Term side) {
      return levels.contains(side) ? levels.at(side) : terms_.value(side).head.low;
    };
    for (bool changed = true; changed;) {
      changed = false;
      terms_.budget().spend(4 * problem_.orderings.size());
      for (const auto& [low, high, strict] : problem_.orderings) {
        if (strict && level(low) == std::numeric_limits<std::int64_t>::max()) return std::nullopt;
        const std::int64_t needed = level(low) + (strict ? 1 : 0);
        if (level(high) >= needed) continue;
        if (!lift(high, needed, levels)) return std::nullopt;
        changed = true;
      }
    }
    return levels;
  }

  Terms& terms_;
  Samples& samples_;
  LeafProblem problem_;
  std::vector<Leaf> scarce_;
  std::vector<Leaf> plentiful_;
  std::map<Term, std::vector<Heads>> allowed_;  // of the ordered leaves
  Levels preferred_;
  LeafValues values_;
  std::vector<Pair> loose_;  // of the difference that `first_broken` last gave
};

}  // namespace

std::optional<LeafValues> choose_leaves(Terms& terms, Samples& samples, LeafProblem problem) {
  return LeafSearch(terms, samples, std::move(problem)).run();
}

}  // namespace matchsmith::core::optimized::analysis
