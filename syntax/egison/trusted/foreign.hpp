// The primitives that only pass their work on: to the C library, or to whoever runs the program.
#pragma once

#include <random>

#include "syntax/egison/run.hpp"

namespace matchsmith::egison {

// Such as "sin". Throws RuntimeError for an unknown name.
double float_function(std::string_view name, double argument);

// What `read` evaluates. It sees only the names of the library. Throws RuntimeError.
ast::Expr read_expression(std::string_view text);

// One for each evaluation.
class Foreign {
 public:
  explicit Foreign(const RunOptions& options) : options_(options) {}

  // Throws RuntimeError and LimitReached. The requests, and their answers:
  //   "regex", pattern, text   nothing, or the text before, of and after the first match
  //   "groups", pattern, text  the same, and then the text of each group
  //   "random"                 a number below 2^64
  //   anything else            as RunOptions::files answers
  Strings ask(const Strings& request);

 private:
  const RunOptions& options_;
  std::optional<std::mt19937_64> random_;
};

}  // namespace matchsmith::egison
