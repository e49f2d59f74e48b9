// What either engine is asked about one expression, and what it answers. Values appear as text.
#pragma once

#include <functional>
#include <stdexcept>

#include "syntax/egison/ast.hpp"
#include "syntax/outcome.hpp"

namespace matchsmith::egison {

// An evaluation keeps all that it allocates until it ends.
inline constexpr std::size_t max_heap_bytes = std::size_t{3} << 30U;
inline constexpr std::size_t max_number_bits = std::size_t{1} << 24U;
inline constexpr std::size_t max_evaluation_depth = 2'000'000;

using LineListener = std::function<void(std::string_view)>;

struct RunOptions {
  std::uint64_t fuel;
  LineListener on_output;  // of `print` and `write`
};

struct Run {
  Outcome outcome;  // never Failed
  Span span;        // of an error: the place in the program, or else the whole expression
  std::uint64_t steps = 0;
  std::optional<std::vector<std::string>> elements;  // if the value is a list
};

// An error of the program.
class RuntimeError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace matchsmith::egison
