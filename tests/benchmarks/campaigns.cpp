// How fast a campaign checks programs, beside other ways to check them.
#include <fmt/format.h>
#include <sched.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "tests/benchmarks/processes.hpp"
#include "tests/benchmarks/results.hpp"

namespace matchsmith::bench {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t cases_for_a_job = 4000;
constexpr std::size_t cases_one_by_one = 200;

// `command` ends with the flags of `fuzz`, or some of them.
std::string add_campaign(const std::string& name, Command command, const fs::path& folder) {
  command.insert(command.end(), {"--json", "--seed", "1", "--out", folder / name});
  const auto count = [](const Finished& it, benchmark::State& state) {
    const auto summary = nlohmann::json::parse(it.output);
    state.counters["programs"] = summary.at("cases").get<double>();
    state.counters["evaluations"] = summary.at("evaluations").get<double>();
  };
  return add_job("fuzz/" + name, {command, {}, count, 0, std::chrono::minutes(10)});
}

std::string campaign(const std::string& name, std::size_t jobs, const Command& flags,
                     const fs::path& folder, const std::string& program = our_command) {
  Command command{program,   "fuzz",
                  "--jobs",  std::to_string(jobs),
                  "--cases", std::to_string(2 * cases_for_a_job)};
  command.insert(command.end(), flags.begin(), flags.end());
  return add_campaign(name, command, folder);
}

// All its processes share one core, so the sanitizers' time counts too.
std::string minute_on_a_core(const std::string& name, const Command& flags,
                             const fs::path& folder) {
  Command command{"taskset",   "--cpu-list", std::to_string(sched_getcpu()),
                  our_command, "fuzz",       "--jobs",
                  "1",         "--time",     "60s",
                  "--choice",  "both"};
  command.insert(command.end(), flags.begin(), flags.end());
  return add_campaign(name, command, folder);
}

// A program that is meant to fail exits with 1, and one that is invalid with 2.
std::string one_by_one(const std::string& name, const std::string& words, const fs::path& folder) {
  const fs::path cases = folder / "cases";
  const auto generate = [cases] {
    output_of({our_command, "gen", "--seed", "1", "--profile", "full", "--out", cases, "--cases",
               std::to_string(cases_one_by_one)});
  };
  const std::string loop =
      fmt::format(R"(for file in "$1"/*; do "$0" {} "$file"; [ $? -le 3 ] || exit 9; done)", words);
  const auto count = [](const Finished&, benchmark::State& state) {
    state.counters["programs"] = static_cast<double>(cases_one_by_one);
  };
  return add_job(
      "fuzz/" + name,
      {{"sh", "-c", loop, our_command, cases}, generate, count, 0, std::chrono::minutes(10)});
}

double rate(const Result& result, const char* key) {
  return result.counters.at(key) / result.seconds;
}

Row comparing(const std::string& label, const std::string& one, const std::string& other,
              const char* counted = "programs") {
  return {{one, other}, [label, counted](const std::vector<Result>& it) -> Cells {
            const double programs = rate(it[0], "programs");
            return {label, fmt::format("{:.0f}", programs),
                    fmt::format("{:.0f}", rate(it[0], "evaluations")),
                    times(rate(it[0], counted) / rate(it[1], counted))};
          }};
}

}  // namespace

std::vector<Table> campaigns(const fs::path& folder) {
  const std::string one_job = campaign("one-job", 1, {"--choice", "both"}, folder);
  const std::string two_jobs = campaign("two-jobs", 2, {"--choice", "both"}, folder);
  const std::string plain = campaign("plain", 1, {"--oracle", "compiled,machine"}, folder);
  std::vector<Table> tables{
      {"Fuzzing",
       {"Campaign", "Programs a second", "Evaluations a second", "Ratio"},
       {comparing("One job, against `replay` on each program", one_job,
                  one_by_one("replay", "replay", folder)),
        comparing(
            "One job with two oracles, against `replay` with the same", plain,
            one_by_one("replay-plain", "replay --choice commit --oracle compiled,machine", folder)),
        comparing("Two jobs, against one", two_jobs, one_job),
        comparing("`core-differential` on one core, against the random engine",
                  minute_on_a_core(
                      "guided", {"--engine", "libfuzzer", "--fuzzer", "core-differential"}, folder),
                  minute_on_a_core("guided-peer", {}, folder))}}};
  if (const char* earlier = std::getenv("MATCHSMITH_BASELINE")) {
    tables.front().rows.push_back(comparing(
        "One job, in evaluations against $MATCHSMITH_BASELINE", one_job,
        campaign("one-job-baseline", 1, {"--choice", "both"}, folder, earlier), "evaluations"));
  }
  return tables;
}

}  // namespace matchsmith::bench
