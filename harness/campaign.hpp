// A campaign: generated cases put before the oracles, in parallel.
//
// Worker k of n takes every n-th case, and their answers are counted in the order of the cases. So
// what a campaign finds in a given number of cases does not depend on n.
#pragma once

#include <map>

#include "harness/finding.hpp"

namespace matchsmith {

// Takes the cases whose index is `number - 1` modulo `count`.
struct Shard {
  std::uint64_t number = 1;
  std::uint64_t count = 1;
};

struct Plan {
  const Language* language = nullptr;
  Cases cases;
  std::uint64_t seed = 0;
  std::vector<OracleInfo> oracles;
  std::vector<std::string> choices;
  Limits limits{};
  Shard shard;
  std::size_t jobs = 1;
  std::filesystem::path folder;

  // The campaign ends at the first of these. `max_cases` counts those of all the shards.
  std::optional<std::uint64_t> max_cases;
  std::optional<Duration> max_time;
  std::optional<std::size_t> max_findings;
  std::function<bool()> interrupted;  // may be empty
};

struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t invalid = 0;
  std::uint64_t inconclusive = 0;
  std::map<std::string, std::uint64_t> inconclusive_by_reason;
  std::map<std::string, std::uint64_t> cases_by_oracle;
  Coverage coverage;
  std::vector<Finding> findings;
  Duration time{};
  bool complete = false;  // every case up to `max_cases` was examined
};

// Each finding is saved under `plan.folder`/findings as soon as it is found, and then reduced.
Tally run_campaign(const Plan& plan, Console& console);

}  // namespace matchsmith
