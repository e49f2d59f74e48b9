// From the text of core programs to that of their mutants. The reference picks among a few
// attempts, since a program that is invalid, errs or loops tests little.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "harness/libfuzzer/target.hpp"
#include "syntax/core/test_case.hpp"

namespace matchsmith::core {

// Nothing for bytes that are no test case.
std::optional<TestCase> test_case_in(std::string_view bytes);

// Each is a test case of at most `max_size` bytes, or empty. An input that does not parse counts as
// the empty program.
std::string mutant_of(std::string_view input, Breeding& breeding);
std::string child_of(std::string_view input, std::string_view other, Breeding& breeding);

}  // namespace matchsmith::core
