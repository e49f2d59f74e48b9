#include "optimized/core/analysis/trail.hpp"

#include <algorithm>

namespace matchsmith::core::optimized::analysis {

Trail::Trail(std::size_t variables, Budget& budget)
    : budget_(budget), watches_(2 * variables), true_(2 * variables), origins_(variables) {}

Trail::Clause Trail::store(std::span<const Claim> claims) {
  budget_.spend(claims.size());
  const Clause clause{static_cast<std::uint32_t>(store_.size()),
                      static_cast<std::uint32_t>(claims.size())};
  store_.insert(store_.end(), claims.begin(), claims.end());
  watches_[index(claims[0])].push_back({clause, claims[1]});
  watches_[index(claims[1])].push_back({clause, claims[0]});
  return clause;
}

void Trail::add_clause(std::span<const Claim> claims) { store(claims); }

void Trail::set(Claim claim, Clause clause, Claim cause) {
  true_[index(claim)] = 1;
  origins_[variable_of(claim)] = {static_cast<std::uint32_t>(level()), clause, cause};
  claims_.push_back(claim);
}

bool Trail::imply(Claim claim, Claim cause) {
  if (is_open(claim)) set(claim, {}, cause);
  if (!is_true(claim)) conflict_ = {claim, !cause};
  return is_true(claim);
}

void Trail::guess(Claim claim) {
  guesses_.push_back(claims_.size());
  set(claim, {}, claim);
}

bool Trail::propagate() {
  while (propagated_ < claims_.size()) {
    if (!visit_watches(!claims_[propagated_++])) return false;
  }
  return true;
}

// A clause watches its first two claims.
bool Trail::visit_watches(Claim falsified) {
  std::vector<Watch>& watches = watches_[index(falsified)];
  budget_.spend(1 + watches.size() / 4);
  for (std::size_t next = 0; next < watches.size(); ++next) {
    if (is_true(watches[next].blocker)) continue;
    const Clause clause = watches[next].clause;
    const std::span<Claim> claims = claims_of(clause);
    if (claims[0] == falsified) std::swap(claims[0], claims[1]);
    watches[next].blocker = claims[0];
    if (is_true(claims[0])) continue;
    const auto spare =
        std::find_if(claims.begin() + 2, claims.end(), [&](Claim it) { return !is_true(!it); });
    budget_.spend(1 + static_cast<std::uint64_t>(spare - claims.begin()) / 16);
    if (spare != claims.end()) {
      std::swap(claims[1], *spare);
      watches_[index(claims[1])].push_back({clause, claims[0]});
      watches[next--] = watches.back();
      watches.pop_back();
    } else if (is_open(claims[0])) {
      set(claims[0], clause, claims[0]);
    } else {
      conflict_.assign(claims.begin(), claims.end());
      return false;
    }
  }
  return true;
}

// Resolves the conflict until one claim of the present level is left, which comes first.
std::vector<Claim> Trail::lesson() {
  std::vector<Claim> learned(1);
  std::size_t unresolved = 0;
  const auto blame = [&](Claim claim) {
    budget_.spend();
    Origin& origin = origins_[variable_of(claim)];
    if (origin.seen || origin.level == 0) return;
    origin.seen = true;
    if (origin.level == level()) {
      ++unresolved;
    } else {
      learned.push_back(claim);
    }
  };
  std::ranges::for_each(conflict_, blame);
  for (std::size_t next = claims_.size(); unresolved > 0;) {
    const Claim claim = claims_[--next];
    const Origin& origin = origins_[variable_of(claim)];
    if (!origin.seen) continue;
    learned[0] = !claim;
    if (--unresolved == 0) break;
    std::ranges::for_each(claims_of(origin.clause), blame);
    blame(!origin.cause);
  }
  for (const Claim claim : learned) origins_[variable_of(claim)].seen = false;
  return learned;
}

void Trail::undo_to(std::size_t level) {
  if (level >= guesses_.size()) return;
  for (; claims_.size() > guesses_[level]; claims_.pop_back()) true_[index(claims_.back())] = 0;
  guesses_.resize(level);
  propagated_ = std::min(propagated_, claims_.size());
}

bool Trail::recover() {
  const auto level_of = [&](Claim claim) { return origins_[variable_of(claim)].level; };
  undo_to(level_of(std::ranges::max(conflict_, {}, level_of)));
  if (level() == 0) return false;
  std::vector<Claim> learned = lesson();
  if (learned.size() == 1) {
    undo_to(0);
    return assume(learned[0]);
  }
  std::swap(learned[1],
            *std::ranges::max_element(learned.begin() + 1, learned.end(), {}, level_of));
  undo_to(level_of(learned[1]));
  set(learned[0], store(learned), learned[0]);
  return true;
}

}  // namespace matchsmith::core::optimized::analysis
