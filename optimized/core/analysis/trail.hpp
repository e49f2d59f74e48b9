// Truth values that follow from clauses and from guesses, and the lessons of wrong guesses: unit
// propagation with two watched literals, and learning at the first unique implication point.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "syntax/limits.hpp"

namespace matchsmith::core::optimized::analysis {

// Twice a variable, plus one if it is negated.
enum class Claim : std::uint32_t {};
inline Claim claim_of(std::size_t variable, bool negated = false) {
  return Claim{static_cast<std::uint32_t>(2 * variable + (negated ? 1 : 0))};
}
inline Claim operator!(Claim claim) { return Claim{static_cast<std::uint32_t>(claim) ^ 1U}; }
inline std::size_t variable_of(Claim claim) { return static_cast<std::size_t>(claim) >> 1U; }

class Trail {
 public:
  Trail(std::size_t variables, Budget& budget);

  // Two or more claims. Clauses come before anything is assumed.
  void add_clause(std::span<const Claim> claims);

  // These three give false at a conflict, which `conflict` then holds.
  bool assume(Claim claim) { return imply(claim, claim); }
  // `cause` is true and implies `claim`.
  bool imply(Claim claim, Claim cause);
  bool propagate();

  void guess(Claim claim);

  // Claims that are all false, though one must be true.
  std::vector<Claim>& conflict() { return conflict_; }
  // Takes guesses back until the conflict's lesson applies. False if no guess is to blame.
  bool recover();

  [[nodiscard]] bool is_true(Claim claim) const { return true_[index(claim)] != 0; }
  [[nodiscard]] bool is_open(Claim claim) const { return !is_true(claim) && !is_true(!claim); }
  [[nodiscard]] std::size_t level() const { return guesses_.size(); }
  // The true claims, oldest first.
  [[nodiscard]] const std::vector<Claim>& claims() const { return claims_; }

 private:
  // Where a clause starts in `store_`, and its length.
  struct Clause {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
  };
  struct Origin {
    std::uint32_t level = 0;
    Clause clause;  // empty if `cause` alone is the reason
    Claim cause{};
    bool seen = false;
  };
  struct Watch {
    Clause clause;
    Claim blocker;  // a claim of the clause: if it is true, there is nothing to do
  };

  static std::size_t index(Claim claim) { return static_cast<std::size_t>(claim); }
  std::span<Claim> claims_of(Clause clause) { return {store_.data() + clause.start, clause.size}; }
  Clause store(std::span<const Claim> claims);
  void set(Claim claim, Clause clause, Claim cause);
  bool visit_watches(Claim falsified);
  std::vector<Claim> lesson();
  void undo_to(std::size_t level);

  Budget& budget_;
  std::vector<Claim> store_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<std::uint8_t> true_;
  std::vector<Origin> origins_;
  std::vector<Claim> claims_;
  std::vector<std::size_t> guesses_;  // places in `claims_`
  std::size_t propagated_ = 0;
  std::vector<Claim> conflict_;
};

}  // namespace matchsmith::core::optimized::analysis
