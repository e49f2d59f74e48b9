// What a campaign has done so far. It is stored under DIR/campaigns/ while the campaign runs, so it
// is also the point from which one resumes. docs/formats.md describes the file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "harness/findings/sighting.hpp"
#include "oracles/report.hpp"

namespace matchsmith {

inline constexpr int campaign_format = 1;

// Takes the cases whose index is `number - 1` modulo `count`.
struct Shard {
  std::uint64_t number = 1;
  std::uint64_t count = 1;
  bool operator==(const Shard&) const = default;
};

// `Unfinished` is that of a campaign that still runs, was killed, or was interrupted.
enum class CampaignOutcome { Unfinished, Passed, Found, Undecided };

// Why a case is inconclusive, if the campaign was turned away from it.
inline constexpr std::string_view passed_over = "passed over as too like a known finding";

// The totals at one moment.
struct Sample {
  double seconds = 0;
  std::uint64_t cases = 0;
  std::uint64_t rules = 0;  // of the reference, exercised at least once
  std::uint64_t edges = 0;  // of the code, as libFuzzer counts them; 0 for other engines
  std::uint64_t findings = 0;
  std::uint64_t memory_kib = 0;  // resident in the campaign and its workers
};

struct Summary {
  std::string version = MATCHSMITH_VERSION;
  std::string language;
  std::string engine;  // random, exhaustive or libfuzzer
  std::string target;
  std::uint64_t seed = 0;
  Shard shard;
  std::vector<std::string> choices;
  // A hash of the other flags that decide the cases and their verdicts.
  std::string settings;
  std::string build;  // a hash of the programs that ran
  std::vector<Tool> tools;
  CampaignOutcome outcome = CampaignOutcome::Unfinished;
  std::string doubt;  // why it would not pass even without its findings; may be empty

  std::uint64_t cases = 0;
  std::uint64_t resumed_at = 0;  // the cases that earlier runs of this campaign had examined
  std::uint64_t digest = 0;      // the sum of the cases' hashes, so that shards add up to the whole
  std::uint64_t invalid = 0;
  std::uint64_t evaluations = 0;
  std::uint64_t inconclusive = 0;
  std::uint64_t unfinished = 0;  // begun, but with no answer when the time ended; not in `cases`
  std::uint64_t reachable_clauses = 0;
  std::uint64_t reached_clauses = 0;
  std::uint64_t corpus = 0;       // files
  std::uint64_t sanitized = 0;    // inputs of libFuzzer that ran under the sanitizers
  std::uint64_t unsanitized = 0;  // that reached something new, but found no time for that
  std::map<std::string, std::uint64_t> inconclusive_by_reason;
  std::map<std::string, std::uint64_t> excused_by_reason;
  std::map<std::string, std::uint64_t> cases_by_oracle;
  // In the language's order, and only those of the readings tested.
  std::vector<std::pair<std::string, std::uint64_t>> rule_uses;

  std::vector<Sighting> findings;
  std::vector<Sighting> known;  // those under --known, which do not fail the campaign
  double seconds = 0;
  std::vector<Sample> timeline;  // a few hundred at most
};

std::string_view word_for(CampaignOutcome outcome);
std::string to_json(const Summary& summary);

// Where the summary of this campaign is kept in the campaign folder `out`.
std::filesystem::path summary_file(const Summary& summary, const std::filesystem::path& out);

// These throw BadInput.
void save(const Summary& summary, const std::filesystem::path& out);
Summary load_summary(const std::filesystem::path& file);
// The files of the summaries in a campaign folder, in the order of their names.
std::vector<std::filesystem::path> summary_files(const std::filesystem::path& out);

}  // namespace matchsmith
