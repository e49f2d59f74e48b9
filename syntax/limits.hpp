// Limits: the exception that reports one, a budget of steps, and the large stack on which the
// recursive passes run.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace matchsmith {

inline constexpr std::size_t max_source_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t max_nesting = 100'000;
inline constexpr std::size_t max_printed_bytes = std::size_t{256} << 20U;

// Work stopped at a documented limit. The question asked is undecided, never answered.
class LimitReached : public std::runtime_error {
 public:
  explicit LimitReached(const std::string& message);
};

// Counts steps, so that where work stops does not depend on the machine or its load.
class Budget {
 public:
  // `activity` completes "… took more than N steps" and must outlive the budget.
  Budget(std::uint64_t steps, std::string_view activity) : limit_(steps), activity_(activity) {}

  void spend(std::uint64_t steps = 1) {
    spent_ += steps;
    if (spent_ > limit_) exhausted();
  }
  [[nodiscard]] std::uint64_t spent() const { return spent_; }
  [[nodiscard]] std::uint64_t left() const { return limit_ - std::min(spent_, limit_); }

 private:
  [[noreturn]] void exhausted() const;

  std::uint64_t limit_;
  std::uint64_t spent_ = 0;
  std::string_view activity_;
};

// Throws LimitReached if this thread's stack is nearly full. Every recursive pass calls it.
void ensure_stack();

// Runs `work` on a stack deep enough for the documented limits, and passes on what it throws.
void on_large_stack(const std::function<void()>& work);

}  // namespace matchsmith
