#include "harness/cli/plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/campaign/set_up.hpp"
#include "harness/cli/support.hpp"
#include "harness/hash.hpp"
#include "harness/languages/languages.hpp"
#include "harness/worker/fuzzer.hpp"

namespace matchsmith::commands {
namespace {

constexpr Duration default_time{60'000};

// Nobody has said of a swept or mutated program what it should do.
void drop_comment_readers(Plan& plan) {
  std::erase_if(plan.oracles, [](const OracleInfo& it) { return it.reads_comments; });
  if (plan.oracles.empty())
    throw BadInput("that oracle can judge only the random engine's programs");
}

// Unless --fuzzer narrows the campaign, an oracle that no built fuzzer has is an error, since
// the campaign would pass without it.
void plan_fuzzers(Plan& plan, const Fuzz& command, const Common& common) {
  const Language& language = *plan.language;
  const LanguageInfo& info = language.info();
  if (!info.has_fuzzers)
    throw BadInput(fmt::format("--lang {} has only the random engine", info.name));
  if (common.oracles.empty() &&
      (common.target.empty() || common.target == info.oracles.front().target)) {
    for (const OracleInfo& oracle : info.oracles) {
      if (oracle.takes_bytes) plan.oracles.push_back(oracle);
    }
  }
  // A target takes periods relative to its quickest oracle, so one this slow would starve the
  // others.
  constexpr std::uint64_t too_rare = 256;
  std::erase_if(plan.oracles, [](const OracleInfo& it) { return it.period >= too_rare; });
  if (common.oracles.empty()) {
    std::erase_if(plan.oracles, [&](const OracleInfo& it) {
      return std::ranges::count(info.unfuzzed, it.name) > 0;
    });
  }
  std::set<std::string> served;
  for (const std::string& name :
       common.fuzzers.empty() ? built_fuzzers(language) : common.fuzzers) {
    const std::filesystem::path path = fuzzer_path(language, name);
    if (std::ranges::count(plan.fuzzers, path, &PlannedFuzzer::path) > 0) continue;
    const std::vector<std::string> oracles = oracles_of(path, names_of(plan.oracles));
    if (oracles.empty() && !common.fuzzers.empty()) {
      throw BadInput(name + " has none of the oracles that were asked for");
    }
    if (!oracles.empty()) plan.fuzzers.push_back({path, oracles});
    served.insert(oracles.begin(), oracles.end());
  }
  const auto is_unserved = [&](const OracleInfo& it) { return !served.contains(it.name); };
  const auto unserved = std::ranges::find_if(plan.oracles, is_unserved);
  if (common.fuzzers.empty() && unserved != plan.oracles.end()) {
    const std::vector<std::string> built = built_fuzzers(language);
    throw BadInput(
        built.empty()
            ? fmt::format("libFuzzer's targets are missing; {}", how_to_build_fuzzers)
            : fmt::format(
                  "the libFuzzer target for `{}` is missing; {}, or choose with --fuzzer {}",
                  unserved->name, how_to_build_fuzzers, listed(built, ",")));
  }
  std::erase_if(plan.oracles, is_unserved);
  for (const std::string& folder : command.corpora) {
    if (!std::filesystem::is_directory(folder))
      throw BadInput("--corpus " + folder + " is not a folder");
    const std::filesystem::path inner = std::filesystem::path(folder) / "corpus";
    plan.corpora.push_back(std::filesystem::is_directory(inner) ? inner
                                                                : std::filesystem::path(folder));
  }
}

std::string build_of(const Plan& plan) {
  // A system outside may have changed since, and nothing would tell.
  if (std::ranges::any_of(plan.oracles, &OracleInfo::is_outside)) {
    return fmt::format("{:016x}", seed_or_random(std::nullopt));
  }
  std::size_t hash = std::hash<std::string>()(read_bytes("/proc/self/exe"));
  for (const PlannedFuzzer& fuzzer : plan.fuzzers)
    hash += std::hash<std::string>()(read_bytes(fuzzer.path));
  return fmt::format("{:016x}", hash);
}

std::string settings_of(const Plan& plan, const std::string& cases) {
  std::string words =
      fmt::format("{} {} {} {} {}", plan.language->info().name, engine_name(plan.engine), cases,
                  listed(plan.choices), plan.conditions.fuel);
  for (const OracleInfo& oracle : plan.oracles)
    words += fmt::format(" {}/{}", oracle.name, oracle.period);
  for (const PlannedFuzzer& fuzzer : plan.fuzzers) words += " " + fuzzer.path.filename().string();
  const ExternalConfig& outside = plan.conditions.outside;
  for (const std::string& word : {outside.command, outside.flags, outside.format}) {
    if (!word.empty()) words += "\n" + word;
  }
  for (const std::string& tool : outside.tools) words += "\n" + tool;
  return fmt::format("{:016x}", stable_hash(words));
}

FuzzEngine engine_of(const Fuzz& command, const Common& common) {
  if (command.engine == "libfuzzer") {
    if (command.exhaustive) throw BadInput("--exhaustive is not for --engine libfuzzer");
    return FuzzEngine::LibFuzzer;
  }
  if (!common.fuzzers.empty() || !command.corpora.empty()) {
    throw BadInput("--fuzzer and --corpus are for --engine libfuzzer");
  }
  return command.exhaustive ? FuzzEngine::Exhaustive : FuzzEngine::Random;
}

std::string profile_of(const Plan& plan, const Fuzz& command, const Common& common) {
  const std::string& own = plan.oracles.front().profile;
  return switched(!command.profile.empty() ? command.profile
                  : !own.empty()           ? own
                                           : plan.language->info().profiles.front(),
                  common);
}

void plan_outside(Plan& plan, const Fuzz& command, const Common& common) {
  const auto any = [&](auto property) { return std::ranges::any_of(plan.oracles, property); };
  if (!common.flags.empty() && !any(&OracleInfo::takes_flags)) {
    throw BadInput("--flags is for a --target that is another compiler, such as ocaml");
  }
  if (!common.format.empty() && !any(&OracleInfo::needs_command)) {
    throw BadInput("--format is for --evaluator and --compiler");
  }
  if (!common.tools.empty()) outside_asked(plan.oracles, common);
  if (!any(&OracleInfo::is_outside)) return;
  if (plan.engine != FuzzEngine::Random) {
    throw BadInput("a system outside matchsmith is tested by the random engine only");
  }
  const OracleInfo& first = plan.oracles.front();
  if (any([&](const OracleInfo& it) { return it.target != first.target; })) {
    throw BadInput("a system outside matchsmith needs a campaign of its own");
  }
  if (!first.choice.empty()) {
    if (common.choice_or(first.choice) != first.choice) {
      throw BadInput(fmt::format("{} has only --choice {}", first.target, first.choice));
    }
    plan.choices = {first.choice};
  }
  if (plan.choices.size() > 1)
    throw BadInput("a command has one reading: --choice commit or retry");
  plan.conditions.outside = outside_asked(plan.oracles, common);
  plan.conditions.outside.profile = profile_of(plan, command, common);
}

void set_up_outside(Plan& plan) {
  OracleConfig config{names_of(plan.oracles), plan.choices, plan.conditions.fuel,
                      plan.conditions.outside};
  try {
    plan.tools = set_up(*plan.language, config, conditions_in_time(plan).give_up);
    plan.conditions.outside = config.outside;
  } catch (const GaveUp&) {
    plan.doubt = "there was still no answer on a trivial program, which may be a hang";
  }
}

}  // namespace

Plan plan_for(const Fuzz& command, const Common& common, Console& console) {
  const bool is_endless = !command.cases && !command.time && !command.exhaustive;
  const Deadline deadline(is_endless ? default_time : command.time);
  const Language& language = language_asked(common);
  Plan plan{.language = &language,
            .engine = engine_of(command, common),
            .oracles = oracles_asked(language, common),
            .choices = choices_for(common.choice_or()),
            .conditions = {common.fuel.value_or(generated_fuel),
                           common.timeout.value_or(default_timeout)},
            .shard = command.shard,
            .jobs = command.jobs.value_or(available_cores()),
            .folder = command.folder,
            .known = load_known(command.known, console),
            .max_cases = command.cases,
            .deadline = deadline,
            .max_findings = command.stop_after,
            .interrupted = catch_interruptions()};
  plan_outside(plan, command, common);
  if (plan.engine != FuzzEngine::Random) drop_comment_readers(plan);
  if (command.exhaustive) {
    if (language.enumerator() == nullptr) throw BadInput("--exhaustive is for the core language");
    plan.cases = language.enumerator()(*command.exhaustive);
    plan.settings = settings_of(plan, std::to_string(*command.exhaustive));
    plan.build = build_of(plan);
    return plan;
  }
  if (command.shard.count > 1 && !command.seed) {
    throw BadInput("the shards of a campaign must share a --seed");
  }
  if (plan.engine == FuzzEngine::LibFuzzer) {
    if (!switched(command.profile, common).empty())
      throw BadInput("libFuzzer's mutations keep to no --profile");
    plan_fuzzers(plan, command, common);
  }
  const std::string profile = profile_of(plan, command, common);
  plan.settings = settings_of(plan, profile);
  plan.build = build_of(plan);
  plan.seed = seed_or_random(command.seed ? command.seed : unfinished_seed(plan));
  plan.cases = language.cases().generated(plan.seed, profile);
  if (plan.oracles.front().is_outside()) set_up_outside(plan);
  return plan;
}

}  // namespace matchsmith::commands
