#include "harness/campaign.hpp"

#include <algorithm>
#include <ostream>

#include "harness/campaigns/engines.hpp"

namespace matchsmith {
namespace {

Summary fresh_summary(const Plan& plan) {
  Summary summary{.language = plan.language->info().name,
                  .engine = std::string(engine_name(plan.engine)),
                  .target = plan.oracles.front().target,
                  .seed = plan.seed,
                  .shard = plan.shard,
                  .choices = plan.choices,
                  .settings = plan.settings,
                  .build = plan.build};
  for (const OracleInfo& oracle : plan.oracles) summary.cases_by_oracle[oracle.name] = 0;
  for (const auto& [name, only_under] : plan.language->info().rules) {
    if (only_under.empty() || std::ranges::count(plan.choices, only_under) > 0) {
      summary.rule_uses.emplace_back(name, 0);
    }
  }
  return summary;
}

// A campaign with no case left starts again: it must not pass on the strength of an earlier run.
Summary starting_point(const Plan& plan, Locks& locks, Console& console) {
  Summary fresh = fresh_summary(plan);
  const std::filesystem::path file = summary_file(fresh, plan.folder);
  std::error_code error;
  if (!locks.take(file) || !std::filesystem::exists(file, error)) return fresh;
  try {
    Summary stored = load_summary(file);
    if (stored.settings != plan.settings || stored.build != plan.build ||
        stored.rule_uses.size() != fresh.rule_uses.size() ||
        stored.cases >= cases_in_shard(plan).value_or(UINT64_MAX)) {
      return fresh;
    }
    stored.resumed_at = stored.cases;
    stored.outcome = CampaignOutcome::Unfinished;
    return stored;
  } catch (const BadInput& bad) {
    console.warn(plan.folder, std::string(bad.what()) + "; the campaign starts again");
    return fresh;
  }
}

std::string doubt_about(const Plan& plan, const Summary& summary, bool checked_any) {
  if (!checked_any) return "no program could be checked";
  if (plan.interrupted() || (plan.cases.count && summary.cases < cases_in_shard(plan))) {
    return "stopped early, with no disagreement so far";
  }
  for (const PlannedFuzzer& fuzzer : plan.fuzzers) {
    if (summary.cases_by_oracle.at(fuzzer.oracles.front()) > 0) continue;
    return "the campaign ended before " + fuzzer.path.filename().string() + " examined a program";
  }
  return "";
}

}  // namespace

std::string_view engine_name(FuzzEngine engine) {
  switch (engine) {
    case FuzzEngine::Exhaustive: return "exhaustive";
    case FuzzEngine::LibFuzzer: return "libfuzzer";
    case FuzzEngine::Random: break;
  }
  return "random";
}

std::optional<std::uint64_t> cases_in_shard(const Plan& plan) {
  if (!plan.max_cases && !plan.cases.count) return std::nullopt;
  const std::uint64_t all =
      std::min(plan.max_cases.value_or(UINT64_MAX), plan.cases.count.value_or(UINT64_MAX));
  return all / plan.shard.count + (plan.shard.number <= all % plan.shard.count ? 1 : 0);
}

std::optional<std::uint64_t> unfinished_seed(const Plan& plan) {
  std::optional<std::uint64_t> seed;
  auto latest = std::filesystem::file_time_type::min();
  Locks locks(plan.folder);
  for (const std::filesystem::path& file : summary_files(plan.folder)) {
    try {
      const Summary it = load_summary(file);
      std::error_code error;
      const auto written = std::filesystem::last_write_time(file, error);
      if (it.outcome != CampaignOutcome::Unfinished || it.settings != plan.settings ||
          it.shard != plan.shard || written < latest || !locks.is_free(file)) {
        continue;
      }
      seed = it.seed;
      latest = written;
    } catch (const BadInput&) {
      continue;  // Nothing can be resumed from it, and `report` tells of the damage.
    }
  }
  return seed;
}

CampaignResult run_campaign(const Plan& plan, Console& console) {
  for (const char* part : {"findings", "campaigns"}) {
    make_folder(plan.folder / part);
    sweep_drafts(plan.folder / part);
  }
  Locks locks(plan.folder);
  Tally tally(plan, starting_point(plan, locks, console), locks, console);
  CampaignResult result;
  try {
    tally.begin();
    (plan.engine == FuzzEngine::LibFuzzer ? run_libfuzzer : run_in_order)(plan, tally, console);
  } catch (const BadInput& bad) {
    result.error = bad.what();
  }
  result.findings = tally.ledger().findings();
  result.summary = tally.final_summary();
  result.doubt = result.error.empty() ? doubt_about(plan, result.summary, tally.checked_any())
                                      : "stopped by an error";
  result.summary.outcome = plan.interrupted() || !result.error.empty() ? CampaignOutcome::Unfinished
                           : !result.findings.empty()                  ? CampaignOutcome::Found
                           : !result.doubt.empty()                     ? CampaignOutcome::Undecided
                                                                       : CampaignOutcome::Passed;
  try {
    save(result.summary, plan.folder);
    tally.ledger().close();
  } catch (const BadInput& bad) {
    if (result.error.empty()) result.error = bad.what();
  }
  return result;
}

}  // namespace matchsmith
