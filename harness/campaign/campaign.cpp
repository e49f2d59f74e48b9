#include "harness/campaign/campaign.hpp"

#include <algorithm>
#include <ostream>

#include "harness/campaign/engines.hpp"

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
                  .build = plan.build,
                  .tools = plan.tools};
  for (const OracleInfo& oracle : plan.oracles) summary.cases_by_oracle[oracle.name] = 0;
  for (const auto& [name, only_under] : plan.language->info().rules) {
    if (only_under.empty() || std::ranges::count(plan.choices, only_under) > 0) {
      summary.rule_uses.emplace_back(name, 0);
    }
  }
  return summary;
}

// The cases so far are not examined again, so each that failed must still have its finding, or its
// excuse.
void require_accounted_for(const Summary& stored, const Plan& plan) {
  for (const Sighting& it : stored.findings) {
    const std::filesystem::path folder = plan.folder / "findings" / it.path.filename();
    if (!is_finding(folder)) throw BadInput("its finding " + folder.string() + " is gone");
    load_finding(folder, {plan.language});
  }
  for (const Sighting& it : stored.known) {
    const auto is_it = [&](const Finding& known) {
      return known.folder.filename() == it.path.filename();
    };
    if (it.count > 0 && std::ranges::none_of(plan.known, is_it)) {
      throw BadInput(it.path.string() + " is no longer known");
    }
  }
}

// A campaign with no case left starts again: it must not pass on the strength of an earlier run. So
// does one with a doubt about a case that it counted.
Summary starting_point(const Plan& plan, Locks& locks, Console& console) {
  Summary fresh = fresh_summary(plan);
  const std::filesystem::path file = summary_file(fresh, plan.folder);
  std::error_code error;
  if (!locks.take(file))
    throw BadInput("this campaign is already running in " + plan.folder.string());
  if (!std::filesystem::exists(file, error)) return fresh;
  try {
    Summary stored = load_summary(file);
    if (stored.settings != plan.settings || stored.build != plan.build ||
        stored.rule_uses.size() != fresh.rule_uses.size() ||
        (!stored.doubt.empty() && stored.unfinished == 0) ||
        stored.cases >= cases_in_shard(plan).value_or(UINT64_MAX)) {
      return fresh;
    }
    require_accounted_for(stored, plan);
    stored.resumed_at = stored.cases;
    stored.outcome = CampaignOutcome::Unfinished;
    stored.doubt.clear();
    stored.unfinished = 0;
    return stored;
  } catch (const BadInput& bad) {
    console.warn(plan.folder, std::string(bad.what()) + "; the campaign starts again");
    return fresh;
  }
}

// Such as a model that is not built.
std::string only_reason(const Summary& summary) {
  const auto& reasons = summary.inconclusive_by_reason;
  return reasons.size() == 1 ? ": " + reasons.begin()->first : "";
}

// Our generators' programs are rarely inconclusive, unless one of our sides gives up too soon.
bool is_mostly_inconclusive(const Plan& plan, const Summary& summary) {
  constexpr std::uint64_t enough_to_tell = 100;
  return plan.engine == FuzzEngine::Random && !plan.cases.count && plan.known.empty() &&
         std::ranges::none_of(plan.oracles, &OracleInfo::is_outside) &&
         summary.cases >= enough_to_tell && 2 * summary.inconclusive > summary.cases;
}

std::string doubt_about(const Plan& plan, const Summary& summary, Tally& tally) {
  for (const std::string& doubt : {plan.doubt, tally.doubt()}) {
    if (!doubt.empty()) return doubt;
  }
  if (!tally.checked_any() && tally.finding_store().doubt().empty())
    return "no program could be checked" + only_reason(summary);
  if (is_mostly_inconclusive(plan, summary))
    return "most programs were inconclusive" + only_reason(summary);
  if (plan.interrupted() || (plan.cases.count && summary.cases < cases_in_shard(plan))) {
    return "stopped early, with no disagreement so far";
  }
  return tally.finding_store().doubt();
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

FuzzerConfig Plan::config_of(const PlannedFuzzer& fuzzer) const {
  // An oracle that was asked for by name has no period.
  const bool shares = std::ranges::any_of(oracles, [](const auto& it) { return it.period > 1; });
  return {{fuzzer.oracles, choices, conditions.fuel},
          shares ? FuzzerConfig::Slow::Share : FuzzerConfig::Slow::EveryInput};
}

Conditions conditions_in_time(const Plan& plan) {
  Conditions conditions = plan.conditions;
  conditions.give_up = [&plan] { return plan.interrupted() || plan.deadline.is_over(); };
  return conditions;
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
  } catch (const GaveUp&) {
    if (!plan.interrupted())
      tally.set_doubt("the time ended while a failure was being looked into");
  }
  result.findings = tally.finding_store().findings();
  result.summary = tally.final_summary();
  result.doubt =
      result.error.empty() ? doubt_about(plan, result.summary, tally) : "stopped by an error";
  // A report may accept the findings, and must then still know of this.
  for (const std::string& doubt : {tally.finding_store().doubt(), tally.doubt(), plan.doubt}) {
    if (!doubt.empty()) result.summary.doubt = doubt;
  }
  result.summary.outcome = plan.interrupted() || !result.error.empty() ? CampaignOutcome::Unfinished
                           : !result.findings.empty()                  ? CampaignOutcome::Found
                           : !result.doubt.empty()                     ? CampaignOutcome::Undecided
                                                                       : CampaignOutcome::Passed;
  try {
    save(result.summary, plan.folder);
    tally.finding_store().close();
  } catch (const BadInput& bad) {
    if (result.error.empty()) result.error = bad.what();
  }
  return result;
}

}  // namespace matchsmith
