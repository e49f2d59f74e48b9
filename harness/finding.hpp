// Findings, and the folders in which they are stored. docs/formats.md describes the files.
#pragma once

#include <filesystem>

#include "harness/sandbox.hpp"

namespace matchsmith {

inline constexpr int finding_format = 1;

enum class Reduction { Pending, Done, NotReproduced };

struct Finding {
  std::filesystem::path folder;
  const Language* language = nullptr;
  Failing failing;
  std::string target;
  std::uint64_t seed = 0;
  std::uint64_t case_index = 0;
  std::uint64_t fuel = 0;
  std::uint64_t count = 1;  // the cases of its campaign that showed the same failure
  Reduction reduction = Reduction::Pending;
  std::string version = MATCHSMITH_VERSION;  // of the matchsmith that found it
};

// A name of its own for each failure of each text.
std::string folder_name(const Failing& failing);

// These throw BadInput. A new folder appears whole, with the present text as its original; in an
// existing one each file is replaced whole.
void save(const Finding& finding);
bool is_finding(const std::filesystem::path& folder);
Finding load_finding(const std::filesystem::path& folder);

std::filesystem::path case_file(const Finding& finding);

// The input, and what was expected beside what happened, on indented lines.
std::string describe(const Disagreement& disagreement);

}  // namespace matchsmith
