// How fast a campaign checks programs, beside running the command once for each.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "tests/benchmarks/processes.hpp"
#include "tests/benchmarks/results.hpp"

namespace matchsmith::bench {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t cases_for_a_job = 4000;
constexpr std::size_t cases_one_by_one = 200;

std::string campaign(const std::string& name, std::size_t jobs, const Command& flags,
                     const fs::path& folder) {
  const fs::path out = folder / name;
  Command command{our_command,
                  "fuzz",
                  "--json",
                  "--seed",
                  "1",
                  "--out",
                  out,
                  "--jobs",
                  std::to_string(jobs),
                  "--cases",
                  std::to_string(2 * cases_for_a_job)};
  command.insert(command.end(), flags.begin(), flags.end());
  const auto count = [](const Finished& it, benchmark::State& state) {
    const auto summary = nlohmann::json::parse(it.output);
    state.counters["programs"] = summary.at("cases").get<double>();
    state.counters["evaluations"] = summary.at("evaluations").get<double>();
  };
  return add_job("fuzz/" + name, {command, {}, count, 0, std::chrono::minutes(10)});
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

Row comparing(const std::string& label, const std::string& one, const std::string& other) {
  return {{one, other}, [label](const std::vector<Result>& it) -> Cells {
            const double programs = rate(it[0], "programs");
            return {label, fmt::format("{:.0f}", programs),
                    fmt::format("{:.0f}", rate(it[0], "evaluations")),
                    times(programs / rate(it[1], "programs"))};
          }};
}

}  // namespace

std::vector<Table> campaigns(const fs::path& folder) {
  const std::string one_job = campaign("one-job", 1, {"--choice", "both"}, folder);
  const std::string two_jobs = campaign("two-jobs", 2, {"--choice", "both"}, folder);
  const std::string plain = campaign("plain", 1, {"--oracle", "compiled,machine"}, folder);
  return {{"Fuzzing",
           {"Campaign", "Programs a second", "Evaluations a second", "Ratio"},
           {comparing("One job, against `replay` on each program", one_job,
                      one_by_one("replay", "replay", folder)),
            comparing("One job with two oracles, against `replay` with the same", plain,
                      one_by_one("replay-plain", "replay --choice commit --oracle compiled,machine",
                                 folder)),
            comparing("Two jobs, against one", two_jobs, one_job)}}};
}

}  // namespace matchsmith::bench
