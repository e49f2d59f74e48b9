// Reducing a test case to a small one, with short names, that still shows the same failure.
#pragma once

#include <cstddef>
#include <functional>

#include "syntax/core/test_case.hpp"

namespace matchsmith::core::generators {

struct ReduceOptions {
  // How often the predicate may be asked.
  std::size_t max_attempts = 20'000;
};

// `still_fails` holds of `test_case` and of the result. It must reject invalid programs if the
// failure needs a valid one. Candidates hold stale positions, so print and parse one to get true
// ones. The result depends only on the arguments and on the predicate's answers.
TestCase reduce(TestCase test_case, const std::function<bool(const TestCase&)>& still_fails,
                const ReduceOptions& options = {});

}  // namespace matchsmith::core::generators
