// A campaign: generated cases put before the oracles, in parallel.
#pragma once

#include "harness/campaign/summary.hpp"
#include "harness/findings/finding.hpp"
#include "harness/worker/fuzzer.hpp"

namespace matchsmith {

enum class FuzzEngine { Random, Exhaustive, LibFuzzer };

std::string_view engine_name(FuzzEngine engine);

// A libFuzzer target, and those of the campaign's oracles that it consults.
struct PlannedFuzzer {
  std::filesystem::path path;  // with the sanitizers
  std::vector<std::string> oracles;
  std::filesystem::path fastest = fastest_build_of(path);

  [[nodiscard]] std::string name() const { return path.filename(); }
};

struct Plan {
  const Language* language = nullptr;
  FuzzEngine engine = FuzzEngine::Random;
  Cases cases;  // libFuzzer starts from the first few
  std::uint64_t seed = 0;
  std::vector<OracleInfo> oracles;
  std::vector<std::string> choices;
  Conditions conditions{};
  Shard shard;
  std::size_t jobs = 1;
  std::filesystem::path folder;
  // Tells this campaign from others with its seed and shard. Only the same one is resumed.
  std::string settings;
  // What another build would say of the cases so far is not known, so it starts again.
  std::string build;

  std::vector<Tool> tools;
  std::string doubt;  // why it cannot pass, if the time ended while it was being set up

  std::vector<Finding> known;
  std::vector<PlannedFuzzer> fuzzers;
  std::vector<std::filesystem::path> corpora;  // to merge into the campaign's

  // The campaign ends at the first of these. `max_cases` counts those of all the shards and of the
  // runs before this one; the others count this run alone.
  std::optional<std::uint64_t> max_cases;
  Deadline deadline;
  std::optional<std::size_t> max_findings;
  std::function<bool()> interrupted = [] { return false; };

  // Only the clock ends it, so what it finds may depend on the clock.
  [[nodiscard]] bool is_timed() const { return deadline.time() && !max_cases && !cases.count; }
  [[nodiscard]] FuzzerConfig config_of(const PlannedFuzzer& fuzzer) const;
};

// The plan's, which give up once it is interrupted or its time and grace are over.
Conditions conditions_in_time(const Plan& plan);

// How many cases the plan's shard has, if there is an end to them.
std::optional<std::uint64_t> cases_in_shard(const Plan& plan);

struct CampaignResult {
  Summary summary;
  std::vector<Finding> findings;  // those of the summary, in its order
  std::string doubt;              // why the outcome is neither a pass nor a find
  std::string error;              // what ended the campaign early, such as a full disk
};

// The seed of the latest campaign in the plan's folder that is like it and was cut short.
std::optional<std::uint64_t> unfinished_seed(const Plan& plan);

// Goes on from where the same campaign stopped in the plan's folder, if it has cases left. Each
// finding is saved as soon as it is found, and then reduced.
CampaignResult run_campaign(const Plan& plan, Console& console);

}  // namespace matchsmith
