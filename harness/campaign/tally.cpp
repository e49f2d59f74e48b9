#include "harness/campaign/tally.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace matchsmith {
namespace {

// Samples and saves come at intervals of this share of the time so far, within these bounds.
constexpr int intervals_per_doubling = 16;
constexpr Duration least_sample_interval{100};
constexpr Duration least_save_interval{1'000};
constexpr Duration longest_save_interval{10'000};
constexpr std::size_t most_samples = 400;

std::uint64_t resident_kib(pid_t process) {
  std::uint64_t size = 0;
  std::uint64_t pages = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> size >> pages;
  return pages * static_cast<std::uint64_t>(getpagesize()) / 1024;
}

void add_sample(std::vector<Sample>& timeline, const Sample& sample) {
  if (timeline.size() >= most_samples) {
    for (std::size_t i = 0; i < timeline.size() / 2; ++i) timeline[i] = timeline[2 * i];
    timeline.resize(timeline.size() / 2);
  }
  timeline.push_back(sample);
}

std::string clock_time(Duration time) {
  const auto seconds = time.count() / 1000;
  return fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

Search search_of(const Plan& plan) {
  Search search{plan.language, plan.oracles,
                plan.choices,  conditions_in_time(plan),
                plan.folder,   std::string(engine_name(plan.engine)),
                plan.seed,     {},
                plan.deadline, plan.max_findings};
  search.is_timed = plan.is_timed();
  for (const PlannedFuzzer& it : plan.fuzzers) search.fuzzers.push_back(it.path.filename());
  return search;
}

bool is_listed(const Finding& finding, const std::filesystem::path& campaign) {
  return std::ranges::any_of(summary_files(campaign), [&](const std::filesystem::path& file) {
    try {
      return sighting_of(finding, load_summary(file).findings) != nullptr;
    } catch (const BadInput&) {
      return true;  // It may.
    }
  });
}

}  // namespace

Tally::Tally(const Plan& plan, Summary start, Locks& locks, Console& console)
    : plan_(plan),
      console_(console),
      summary_(std::move(start)),
      finding_store_(search_of(plan), locks, console) {
  const auto& uses = summary_.rule_uses;
  for (const RuleName& rule : plan.language->info().rules) {
    const auto found =
        std::ranges::find_if(uses, [&](const auto& it) { return it.first == rule.name; });
    rule_places_.emplace_back();
    if (found != uses.end()) rule_places_.back() = static_cast<std::size_t>(found - uses.begin());
  }
}

void Tally::begin() {
  save(summary_, plan_.folder);
  finding_store_.take_up(plan_.known, {summary_.findings, summary_.known},
                         [&](const Finding& it) { return is_listed(it, plan_.folder); });
  next_save_ = elapsed() + least_save_interval;
}

bool Tally::has_had_enough() const {
  return is_cut_short() || summary_.cases >= cases_in_shard(plan_).value_or(UINT64_MAX);
}

bool Tally::is_cut_short() const { return plan_.interrupted() || finding_store_.has_enough(); }

void Tally::leave_unfinished(std::uint64_t cases, std::uint64_t index, const std::string& text) {
  const std::filesystem::path file =
      plan_.folder / "unfinished" /
      fmt::format("{}-{}{}", plan_.seed, index, plan_.language->info().extensions.front());
  summary_.unfinished = cases;
  doubt_ = fmt::format(
      "{} had no answer when the time ended, which may be a hang. The first is {}. A --timeout "
      "well below --time would make a hang a finding",
      counted(cases, "program"), file.string());
  make_folder(file.parent_path());
  write_file(file, text);
}

void Tally::count(const Answer& answer, std::uint64_t index, const std::string& fuzzer) {
  const CaseReport& report = answer.report;
  if (!report.error.empty()) throw BadInput(fmt::format("on case {}: {}", index, report.error));
  if (report.may_hang) doubt_ = fmt::format("on case {}, {}", index, report.undecided);
  if (has_passed(report)) finding_store_.passes().note(answer.text, answer.oracles);
  // First, so that a case whose finding cannot be saved is examined again on resuming.
  finding_store_.record(answer.text, report.disagreements, index, fuzzer);
  ++summary_.cases;
  summary_.digest += answer.hash;
  if (report.invalid) ++summary_.invalid;
  if (!report.undecided.empty()) {
    ++summary_.inconclusive;
    ++summary_.inconclusive_by_reason[report.undecided.substr(0, report.undecided.find(':'))];
  } else if (!checked_any_ && !answer.oracles.empty()) {
    checked_any_ =
        !report.invalid || std::ranges::any_of(plan_.oracles, &OracleInfo::takes_invalid);
  }
  for (const std::string& oracle : answer.oracles) ++summary_.cases_by_oracle[oracle];
  for (const std::string& reason : report.excused) ++summary_.excused_by_reason[reason];
  summary_.evaluations += report.coverage.evaluations;
  summary_.reachable_clauses += report.coverage.reachable_clauses;
  summary_.reached_clauses += report.coverage.reached_clauses;
  for (std::size_t i = 0; i < report.coverage.rule_uses.size(); ++i) {
    if (const auto place = rule_places_.at(i)) {
      summary_.rule_uses[*place].second += report.coverage.rule_uses[i];
    }
  }
}

void Tally::refresh() {
  summary_.seconds = seconds_before_ + static_cast<double>(elapsed().count()) / 1000;
  if (std::optional<Sightings> seen = finding_store_.sightings()) {
    summary_.findings = std::move(seen->open);
    summary_.known = std::move(seen->known);
  }
}

Sample Tally::sample() const {
  const auto rules =
      std::ranges::count_if(summary_.rule_uses, [](const auto& it) { return it.second > 0; });
  return {summary_.seconds, summary_.cases,           static_cast<std::uint64_t>(rules),
          edges_,           summary_.findings.size(), memory_kib_};
}

void Tally::tick(const std::vector<Worker*>& workers) {
  const Duration now = elapsed();
  if (now < std::min({next_sample_, next_save_, next_progress_})) return;
  refresh();
  const Duration interval = now / intervals_per_doubling;
  if (now >= next_sample_) {
    next_sample_ = now + std::max(interval, least_sample_interval);
    memory_kib_ = resident_kib(getpid());
    for (const Worker* worker : workers) memory_kib_ += resident_kib(worker->id());
    add_sample(summary_.timeline, sample());
  }
  if (now >= next_save_) {
    next_save_ = now + std::clamp(interval, least_save_interval, longest_save_interval);
    save(summary_, plan_.folder);
  }
  if (now >= next_progress_) {
    next_progress_ = now + Duration(250);
    show_progress();
  }
}

void Tally::show_progress() {
  const auto milliseconds = static_cast<std::uint64_t>(std::max(elapsed(), Duration(1)).count());
  console_.progress(
      fmt::format("{}{}  {} ({}/s), {}, {}", clock_time(elapsed()),
                  plan_.deadline.time() ? " of " + clock_time(*plan_.deadline.time()) : "",
                  counted(summary_.cases, "program"),
                  grouped((summary_.cases - summary_.resumed_at) * 1000 / milliseconds),
                  edges_ > 0 ? counted(edges_, "edge") : counted(sample().rules, "rule"),
                  counted(summary_.findings.size(), "finding")));
}

Summary Tally::final_summary() {
  refresh();
  add_sample(summary_.timeline, sample());
  return summary_;
}

}  // namespace matchsmith
