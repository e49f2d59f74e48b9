// Test cases: programs whose comments give inputs and, optionally, what must come of them. Corpus
// files, findings and generated programs all have this form, which docs/corpus.md describes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "syntax/core/parser.hpp"

namespace matchsmith::core {

inline constexpr int test_case_format = 1;

struct Expectation {
  std::optional<std::string> result;  // a value, "fail" or "error"
  std::vector<std::string> output;
  bool operator==(const Expectation&) const = default;
};

struct ExpectedError {
  std::string kind;
  std::string message;  // a part of the message; may be empty
  bool operator==(const ExpectedError&) const = default;
};

struct TestCase {
  Program program;
  std::vector<Expectation> expectations;  // none, or one for each input
  std::optional<ExpectedError> error;     // the program must be refused
  std::optional<ChoiceReading> choice;    // the only reading under which the expectations hold
  std::vector<std::string> refutes;       // oracles that must report this case
  bool operator==(const TestCase&) const = default;
};

// Throws Refusal.
TestCase parse_test_case(const Source& source);

std::string print(const TestCase& test_case);

std::string_view reading_name(ChoiceReading reading);
std::optional<ChoiceReading> reading_named(std::string_view name);

}  // namespace matchsmith::core
