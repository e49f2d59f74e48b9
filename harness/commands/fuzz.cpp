// The commands that generate programs, gen and fuzz, and a campaign's summary.
#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <ostream>
#include <random>

#include "harness/commands/support.hpp"
#include "harness/process.hpp"

namespace matchsmith::commands {
namespace {

constexpr int campaign_format = 1;
constexpr Duration default_time{60'000};

std::uint64_t seed_or_random(std::optional<std::uint64_t> seed) {
  return seed ? *seed : std::random_device()();
}

std::size_t available_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return static_cast<std::size_t>(CPU_COUNT(&cores));
}

// A signal handler can reach nothing but a static.
std::atomic<bool>& interruption() {
  static std::atomic<bool> flag = false;
  return flag;
}

// The first Ctrl-C ends the campaign with its summary, and a second one ends it at once.
void catch_interruptions() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { interruption() = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND);
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

Plan plan_for(const Fuzz& command, const Common& common) {
  const Language& language = language_for(common.language);
  Plan plan{
      .language = &language,
      .seed = seed_or_random(command.seed),
      .oracles = select_oracles(language, common.target, common.oracles),
      .choices = choices_for(common.choice_or()),
      .limits = {common.fuel.value_or(generated_fuel), common.timeout.value_or(default_timeout)},
      .shard = command.shard,
      .jobs = command.jobs.value_or(available_cores()),
      .folder = command.folder,
      .max_cases = command.cases,
      .max_time = command.time,
      .max_findings = command.stop_after,
      .interrupted = [] { return interruption().load(); }};
  if (command.shard.count > 1 && !command.seed && !command.exhaustive) {
    throw BadInput("the shards of a campaign must share a --seed");
  }
  if (command.exhaustive) {
    plan.cases = language.enumerated(*command.exhaustive);
    // An enumeration does not know which of its programs are invalid.
    std::erase_if(plan.oracles, [](const OracleInfo& it) { return it.reads_comments; });
    if (plan.oracles.empty()) throw BadInput("that oracle cannot judge an exhaustive sweep");
    return plan;
  }
  plan.cases = language.generated(
      plan.seed, command.profile.empty() ? language.info().profiles.front() : command.profile);
  if (!command.cases && !command.time) plan.max_time = default_time;
  return plan;
}

struct RuleCoverage {
  std::size_t total = 0;
  std::vector<std::string> unused;
  Json uses = Json::object();
};

// Of the rules that the campaign's readings of choice have.
RuleCoverage rule_coverage(const Plan& plan, const Tally& tally) {
  RuleCoverage coverage;
  const std::vector<RuleName>& rules = plan.language->info().rules;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const auto& [name, only_under] = rules[i];
    if (!only_under.empty() && std::ranges::count(plan.choices, only_under) == 0) continue;
    ++coverage.total;
    coverage.uses[name] = tally.coverage.rule_uses[i];
    if (tally.coverage.rule_uses[i] == 0) coverage.unused.push_back(name);
  }
  return coverage;
}

Json json_summary(const Plan& plan, const Tally& tally) {
  Json findings = Json::array();
  for (const Finding& finding : tally.findings) {
    findings.push_back({{"path", finding.folder.string()},
                        {"kind", finding.failing.disagreement.kind},
                        {"oracle", finding.failing.disagreement.oracle},
                        {"count", finding.count}});
  }
  return {{"format", campaign_format},
          {"version", MATCHSMITH_VERSION},
          {"language", plan.language->info().name},
          {"seed", plan.seed},
          {"shard", fmt::format("{}/{}", plan.shard.number, plan.shard.count)},
          {"choices", plan.choices},
          {"cases", tally.cases},
          {"invalid", tally.invalid},
          {"evaluations", tally.coverage.evaluations},
          {"inconclusive", tally.inconclusive},
          {"inconclusive_by_reason", tally.inconclusive_by_reason},
          {"findings", findings},
          {"clauses",
           {{"reachable", tally.coverage.reachable_clauses},
            {"reached", tally.coverage.reached_clauses}}},
          {"oracles", tally.cases_by_oracle},
          {"rules", rule_coverage(plan, tally).uses},
          {"seconds", static_cast<double>(tally.time.count()) / 1000}};
}

std::string percent(std::uint64_t part, std::uint64_t whole) {
  return fmt::format("{:.2f}%", 100.0 * static_cast<double>(part) /
                                    static_cast<double>(std::max<std::uint64_t>(whole, 1)));
}

std::string describe_rules(const RuleCoverage& rules) {
  constexpr std::size_t most_named = 8;
  std::vector<std::string> named = rules.unused;
  if (named.size() > most_named) {
    named.resize(most_named);
    named.emplace_back("…");
  }
  return fmt::format("{} of the reference's {} were exercised{}{}",
                     rules.total - rules.unused.size(), rules.total, named.empty() ? "" : "; not ",
                     listed(named));
}

std::string text_summary(const Plan& plan, const Tally& tally) {
  std::string text = "Oracles, and the programs put before each:\n";
  for (const OracleInfo& oracle : plan.oracles) {
    const auto found = tally.cases_by_oracle.find(oracle.name);
    text += fmt::format("  {:<27}{:>10}  {}\n", oracle.name,
                        grouped(found == tally.cases_by_oracle.end() ? 0 : found->second),
                        oracle.description);
  }
  const auto row = [&](std::string_view label, const std::string& value) {
    text += fmt::format("{:<14}{}\n", label, value);
  };
  text += '\n';
  row("Campaign",
      fmt::format("{}, --choice {}, {:.1f} s on {}",
                  plan.cases.count ? "exhaustive" : fmt::format("--seed {}", plan.seed),
                  plan.choices.size() > 1 ? "both" : plan.choices.front(),
                  static_cast<double>(tally.time.count()) / 1000, counted(plan.jobs, "job")));
  row("Programs", fmt::format("{}, of which {} invalid, to be refused", grouped(tally.cases),
                              grouped(tally.invalid)));
  row("Results", grouped(tally.coverage.evaluations) + " compared with the reference's");
  row("Inconclusive", fmt::format("{} ({}) met an error or a limit, and were judged only in part",
                                  counted(tally.inconclusive, "program"),
                                  percent(tally.inconclusive, tally.cases)));
  row("Rules", describe_rules(rule_coverage(plan, tally)));
  if (tally.coverage.reachable_clauses > 0) {
    row("Clauses", percent(tally.coverage.reached_clauses, tally.coverage.reachable_clauses) +
                       " of the reachable ones were reached by the inputs");
  }
  for (const Finding& finding : tally.findings) {
    const Disagreement& it = finding.failing.disagreement;
    text += fmt::format("\n{} in {} ({}{}): {}\n", it.kind, it.oracle,
                        counted(finding.count, "program"),
                        finding.reduction == Reduction::NotReproduced ? "; not seen again" : "",
                        finding.folder.string());
    text += describe(it);
  }
  return text;
}

struct Conclusion {
  ExitCode code;
  std::string words;
};

Conclusion conclude(const Plan& plan, const Tally& tally) {
  if (!tally.findings.empty()) {
    return {ExitCode::Found, fmt::format("{}. To see the programs: matchsmith replay {}",
                                         counted(tally.findings.size(), "finding"),
                                         shell_word(plan.folder.string()))};
  }
  const bool judges_invalid = std::ranges::any_of(plan.oracles, &OracleInfo::takes_invalid);
  if (tally.cases <= tally.inconclusive + (judges_invalid ? 0 : tally.invalid)) {
    return {ExitCode::Undecided, "Undecided: no program could be checked."};
  }
  if (plan.interrupted() || (plan.cases.count && !tally.complete)) {
    return {ExitCode::Undecided, "Undecided: stopped early, with no disagreement so far."};
  }
  return {ExitCode::Ok, "No disagreement found."};
}

}  // namespace

ExitCode execute(const Generate& command, const Common& common, Console& console) {
  const Language& language = language_for(common.language);
  const std::uint64_t seed = seed_or_random(command.seed);
  const Cases cases = language.generated(seed, command.profile);
  if (!command.folder.empty()) make_folder(command.folder);
  for (std::uint64_t index = 0; index < command.cases; ++index) {
    const std::string text = fmt::format("# Case {} of --seed {} --profile {}\n\n{}", index, seed,
                                         command.profile, cases.text(index));
    if (command.folder.empty()) {
      console.out() << (index == 0 ? "" : "\n") << text;
      continue;
    }
    const std::string name =
        fmt::format("{}-{}{}", seed, index, language.info().extensions.front());
    write_file(std::filesystem::path(command.folder) / name, text);
  }
  return ExitCode::Ok;
}

ExitCode execute(const Fuzz& command, const Common& common, Console& console) {
  const Plan plan = plan_for(command, common);
  catch_interruptions();
  const Tally tally = run_campaign(plan, console);
  const Conclusion conclusion = conclude(plan, tally);
  const std::string summary = dump(json_summary(plan, tally));
  console.out() << (common.json ? summary
                                : text_summary(plan, tally) + "\n" + conclusion.words + "\n");
  const std::string name = plan.shard.count == 1 ? "campaign.json"
                                                 : fmt::format("campaign-{}-of-{}.json",
                                                               plan.shard.number, plan.shard.count);
  write_file(plan.folder / name, summary);
  return conclusion.code;
}

}  // namespace matchsmith::commands
