// Benchmarks of whole processes, timed by the clock on the wall, start-up included.
#pragma once

#include <benchmark/benchmark.h>

#include <chrono>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "oracles/external/process.hpp"

namespace matchsmith::bench {

using Command = std::vector<std::string>;

inline const std::string our_command = MATCHSMITH_COMMAND;

struct Job {
  Command command;
  // Runs before the clock starts.
  std::function<void()> prepare;
  // Sees each run that ended with 0 or `other_status`, and may set counters or an error.
  std::function<void(const Finished&, benchmark::State&)> inspect;
  int other_status = 0;
  // A run that takes longer is stopped, and sets the counter `capped`.
  std::chrono::seconds cap{10};
};

// Gives the name.
std::string add_job(const std::string& name, const Job& job);

// The same, with ten minutes to run in. It sets the counter `KiB` to the resident peak.
std::string add_weighed_job(const std::string& name, Job job);

// What the command prints. Throws BadInput unless it succeeds.
std::string output_of(const Command& command);

}  // namespace matchsmith::bench
