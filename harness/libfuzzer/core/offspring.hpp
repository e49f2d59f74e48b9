// From the text of core programs to that of their mutants. The reference picks among a few
// attempts, since a program that is invalid, errs or loops tests little.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "harness/libfuzzer/target.hpp"
#include "syntax/core/test_case.hpp"

namespace matchsmith::core {

// Nothing for bytes that are no test case.
std::optional<TestCase> test_case_in(std::string_view bytes);

// It keeps the trees of recent parents and mutants, so that it seldom has to parse.
class Breeder {
 public:
  // Each is a test case of at most `max_size` bytes, or empty. An input that does not parse counts
  // as the empty program.
  std::string mutant_of(std::string_view input, Breeding& breeding);
  std::string child_of(std::string_view input, std::string_view other, Breeding& breeding);

 private:
  Program tree_of(std::string_view input);
  std::string first_fit(const Program& parent, Breeding& breeding,
                        const std::function<Program()>& attempt);

  // libFuzzer mutates a member of its corpus, and then each mutant in turn.
  std::unordered_map<std::string, Program> parents_;
  std::size_t parents_bytes_ = 0;
  std::string latest_text_;
  Program latest_;
};

}  // namespace matchsmith::core
