// fuzz: runs a campaign, and sums it up.
#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "harness/campaign/set_up.hpp"
#include "harness/cli/plan.hpp"
#include "harness/cli/support.hpp"
#include "harness/languages/languages.hpp"
#include "oracles/external/process.hpp"

namespace matchsmith::commands {
namespace {

std::string percent(std::uint64_t part, std::uint64_t whole) {
  return fmt::format("{:.2f}%", 100.0 * static_cast<double>(part) /
                                    static_cast<double>(std::max<std::uint64_t>(whole, 1)));
}

std::string describe_rules(const Summary& summary) {
  constexpr std::size_t most_named = 8;
  std::vector<std::string> unused;
  for (const auto& [name, uses] : summary.rule_uses) {
    if (uses == 0) unused.push_back(name);
  }
  const std::size_t used = summary.rule_uses.size() - unused.size();
  if (unused.size() > most_named) {
    unused.resize(most_named);
    unused.emplace_back("…");
  }
  return fmt::format("{} of the reference's {} were exercised{}{}", used, summary.rule_uses.size(),
                     unused.empty() ? "" : "; not ", listed(unused));
}

std::string describe_campaign(const Plan& plan, const Summary& summary) {
  std::string flags =
      plan.engine == FuzzEngine::Exhaustive ? "exhaustive" : fmt::format("--seed {}", plan.seed);
  if (plan.engine == FuzzEngine::LibFuzzer) flags = "--engine libfuzzer, " + flags;
  if (plan.shard.count > 1)
    flags += fmt::format(", --shard {}/{}", plan.shard.number, plan.shard.count);
  if (plan.language != languages().front())
    flags = "--lang " + plan.language->info().name + ", " + flags;
  if (plan.language->info().has_choice)
    flags += ", --choice " + (plan.choices.size() > 1 ? "both" : plan.choices.front());
  return fmt::format(
      "{}, {:.1f} s on {}{}", flags, summary.seconds, counted(plan.jobs, "job"),
      summary.resumed_at == 0 ? "" : ", resumed after " + counted(summary.resumed_at, "program"));
}

std::string describe_totals(const Plan& plan, const Summary& summary) {
  std::string text = "Oracles, and the programs put before each:\n";
  for (const OracleInfo& oracle : plan.oracles) {
    const auto found = summary.cases_by_oracle.find(oracle.name);
    text += fmt::format("  {:<27}{:>10}  {}\n", oracle.name,
                        grouped(found == summary.cases_by_oracle.end() ? 0 : found->second),
                        oracle.description);
  }
  const auto row = [&](std::string_view label, const std::string& value) {
    text += fmt::format("{:<14}{}\n", label, value);
  };
  text += '\n';
  row("Campaign", describe_campaign(plan, summary));
  row("Version", "matchsmith " + summary.version);
  for (const Tool& tool : summary.tools)
    text += indented(fmt::format("{:<14}{}", "Tested", describe(tool)), "");
  row("Programs", fmt::format("{}, of which {} invalid, to be refused", grouped(summary.cases),
                              grouped(summary.invalid)));
  row("Results", grouped(summary.evaluations) + " compared with the reference's");
  row("Inconclusive", fmt::format("{} ({}) met an error or a limit, and were not judged in full",
                                  counted(summary.inconclusive, "program"),
                                  percent(summary.inconclusive, summary.cases)));
  // For our own oracles the reasons are limits such as fuel, and the JSON has them.
  for (const auto& [reason, count] : summary.inconclusive_by_reason) {
    if (reason == passed_over) {
      row("", fmt::format("{} of those were {}", grouped(count), passed_over));
    } else if (plan.oracles.front().has_adapter) {
      text += indented(fmt::format("{}: {}", grouped(count), reason), std::string(14, ' '));
    }
  }
  if (summary.unfinished > 0)
    row("Unfinished", counted(summary.unfinished, "more program") + " had no answer in time");
  for (const auto& [reason, count] : summary.excused_by_reason) {
    row("Excused", fmt::format("{}: {}", counted(count, "program"), reason));
  }
  if (!summary.rule_uses.empty()) row("Rules", describe_rules(summary));
  if (summary.reachable_clauses > 0) {
    row("Clauses", percent(summary.reached_clauses, summary.reachable_clauses) +
                       " of those that our compiler keeps were taken by some input");
  }
  if (plan.engine == FuzzEngine::LibFuzzer) {
    row("Corpus",
        fmt::format("{}, reaching {} of the code, in {}", counted(summary.corpus, "input"),
                    counted(summary.timeline.back().edges, "edge"),
                    (plan.folder / "corpus").string()));
    row("Sanitizers",
        counted(summary.sanitized, "input") + " ran under them" +
            (summary.unsanitized == 0 ? ""
                                      : fmt::format("; there was no time for {} more that were new",
                                                    grouped(summary.unsanitized))));
  }
  return text;
}

std::string describe_findings(const CampaignResult& result) {
  std::string text;
  for (const Sighting& it : result.summary.known) {
    text += indented(
        fmt::format("{:<14}{} ({})", "Known", it.path.string(), counted(it.count, "program")), "");
  }
  for (const Finding& finding : result.findings) {
    const Disagreement& it = finding.failing.disagreement;
    text += fmt::format(
        "\n{} in {} ({}{}): {}\n", it.kind, it.oracle,
        finding.count == 0 ? "found earlier, and still fails" : counted(finding.count, "program"),
        finding.reduction == Reduction::NotReproduced ? "; not seen again"
        : finding.reduction == Reduction::Pending     ? "; not yet reduced"
                                                      : "",
        finding.folder.string());
    text += describe(it);
    if (!finding.passed_with.empty()) text += indented(control_note(finding), "    ");
    if (it.exhibit.file.empty()) continue;
    text += fmt::format("    program:  {}\n", (finding.folder / it.exhibit.file).string());
  }
  return text;
}

std::string conclusion_of(const Plan& plan, const CampaignResult& result) {
  const bool has_known = !result.summary.known.empty();
  std::string text;
  if (!result.findings.empty()) {
    const std::string flags = flags_to_replay(result.findings.back());
    text = fmt::format("{}. To see the programs: matchsmith replay {}{}\n",
                       counted(result.findings.size(), has_known ? "new finding" : "finding"),
                       shell_word(plan.folder.string()), flags.empty() ? "" : " " + flags);
  } else if (!result.doubt.empty()) {
    text = "Undecided: " + result.doubt + ".\n";
  } else {
    text = has_known ? "No new disagreement found.\n" : "No disagreement found.\n";
  }
  if (!result.findings.empty() && !result.summary.doubt.empty())
    text += "Also undecided: " + result.summary.doubt + ".\n";
  if (std::ranges::count(result.findings, Reduction::Pending, &Finding::reduction) > 0)
    text += "`matchsmith reduce`, or the next campaign in this folder, finishes the reduction.\n";
  if (result.summary.outcome == CampaignOutcome::Unfinished) {
    text += plan.oracles.front().is_outside()
                ? "The same command keeps the findings and starts the cases again, since what it "
                  "tests may have changed.\n"
                : "The same command goes on from here.\n";
  }
  return text;
}

}  // namespace

ExitCode execute(const Fuzz& command, const Common& common, Console& console) {
  const Plan plan = plan_for(command, common, console);
  const CampaignResult result = run_campaign(plan, console);
  console.out() << (common.json
                        ? to_json(result.summary)
                        : describe_totals(plan, result.summary) + describe_findings(result) + "\n" +
                              conclusion_of(plan, result));
  if (!result.error.empty()) throw BadInput(result.error);
  if (!result.findings.empty()) return ExitCode::Found;
  return result.doubt.empty() ? ExitCode::Ok : ExitCode::Undecided;
}

}  // namespace matchsmith::commands
