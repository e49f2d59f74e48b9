// What either engine is asked about one expression, and what it answers. Values appear as text.
#pragma once

#include <functional>
#include <stdexcept>

#include "syntax/egison/ast.hpp"
#include "syntax/outcome.hpp"

namespace matchsmith::egison {

// The reference keeps all that it allocates until it ends; the fast engine collects garbage.
inline constexpr std::size_t max_heap_bytes = std::size_t{3} << 30U;
inline constexpr std::size_t max_number_bits = std::size_t{1} << 24U;
inline constexpr std::size_t max_evaluation_depth = 2'000'000;
inline constexpr std::size_t max_components = std::size_t{1} << 22U;
inline constexpr std::size_t max_rank = 64;

using LineListener = std::function<void(std::string_view)>;

using Strings = std::vector<std::string>;
// Reads or writes a file. The first string names the operation. Throws RuntimeError.
using FileService = std::function<Strings(const Strings& request)>;

struct RunOptions {
  std::uint64_t fuel;
  LineListener on_output;  // of `print` and `write`
  std::function<void(Span, std::string_view)> on_warning;
  FileService files;                     // without it, a program has no input and no files
  std::uint64_t seed = 0;                // of its random numbers
  const Definitions* library = nullptr;  // instead of ours, so that a test can plant a fault
};

struct Run {
  Outcome outcome;  // never Failed
  Span span;        // of an error: the place in the program, or else the whole expression
  std::uint64_t steps = 0;
  std::optional<std::vector<std::string>> elements;  // if the value is a list
};

inline constexpr std::string_view extra_patterns =
    "the pattern function takes fewer patterns, so the last ones are ignored";

// An error of the program.
class RuntimeError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace matchsmith::egison
