#include "harness/campaign.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "generators/choices.hpp"
#include "harness/wire.hpp"

namespace matchsmith {
namespace {

using Clock = std::chrono::steady_clock;

// The cases of a shard are numbered by their turns: 0, 1, 2, …
class Schedule {
 public:
  explicit Schedule(const Plan& plan) : plan_(plan) {}

  [[nodiscard]] std::uint64_t index(std::uint64_t turn) const {
    return turn * plan_.shard.count + plan_.shard.number - 1;
  }

  [[nodiscard]] bool has(std::uint64_t turn) const {
    return index(turn) <
           std::min(plan_.max_cases.value_or(UINT64_MAX), plan_.cases.count.value_or(UINT64_MAX));
  }

  // The slow oracles' cases are scattered, so that they fall evenly on workers and shards.
  [[nodiscard]] Examination examination(std::uint64_t turn) const {
    Examination examination{{}, plan_.choices, plan_.limits.fuel};
    const std::uint64_t lot = Choices::seeded(0, index(turn)).word();
    for (const OracleInfo& oracle : plan_.oracles) {
      if (lot % oracle.period == 0) examination.oracles.push_back(oracle.name);
    }
    return examination;
  }

 private:
  const Plan& plan_;
};

void add(Coverage& total, const Coverage& more) {
  total.evaluations += more.evaluations;
  total.reachable_clauses += more.reachable_clauses;
  total.reached_clauses += more.reached_clauses;
  for (std::size_t i = 0; i < more.rule_uses.size(); ++i)
    total.rule_uses.at(i) += more.rule_uses[i];
}

class Campaign {
 public:
  Campaign(const Plan& plan, Console& console) : plan_(plan), schedule_(plan), console_(console) {
    tally_.coverage.rule_uses.resize(plan.language->info().rules.size());
  }

  Tally run() {
    make_folder(plan_.folder / "findings");
    for (std::size_t job = 0; job < plan_.jobs; ++job) workers_.push_back(start_at(job));
    std::uint64_t turn = 0;
    for (; schedule_.has(turn) && !should_stop(); ++turn) {
      const std::optional<Answer> answer = await(turn);
      if (!answer) break;
      count(turn, *answer);
    }
    workers_.clear();
    for (const Finding& finding : tally_.findings) save(finding);
    tally_.complete = !schedule_.has(turn);
    tally_.time = elapsed();
    return std::move(tally_);
  }

 private:
  [[nodiscard]] Duration elapsed() const {
    return std::chrono::duration_cast<Duration>(Clock::now() - start_);
  }

  [[nodiscard]] bool has_enough_findings() const {
    return tally_.findings.size() >= plan_.max_findings.value_or(SIZE_MAX);
  }

  [[nodiscard]] bool should_stop() const {
    return (plan_.interrupted && plan_.interrupted()) || has_enough_findings() ||
           (plan_.max_time && elapsed() >= *plan_.max_time);
  }

  [[nodiscard]] std::unique_ptr<Worker> start_at(std::uint64_t first_turn) const {
    const auto work = [&](Inside& inside) {
      for (std::uint64_t turn = first_turn; schedule_.has(turn); turn += plan_.jobs) {
        inside.begin_case();
        std::string text = plan_.cases.text(schedule_.index(turn));
        Answer answer{
            plan_.language->examine(text, schedule_.examination(turn), inside.listener())};
        if (!answer.report.disagreements.empty()) answer.text = std::move(text);
        inside.channel().send(encode(answer));
      }
    };
    return std::make_unique<Worker>(work, plan_.limits.time_limit);
  }

  // Nothing if the campaign ends first.
  std::optional<Answer> await(std::uint64_t turn) {
    std::unique_ptr<Worker>& worker = workers_[turn % plan_.jobs];
    Channel& channel = worker->channel();
    const Clock::time_point since = Clock::now();
    while (!channel.has_message() && !channel.closed() && !worker->is_stuck(since)) {
      if (should_stop()) return std::nullopt;
      show_progress();
      Worker::listen(workers_);
    }
    if (const std::optional<std::string> message = channel.take()) return decode_answer(*message);
    const Disagreement death = worker->post_mortem();
    worker = start_at(turn + plan_.jobs);
    return Answer{{{death}}, text_of(turn)};
  }

  // In a worker, since it may be the generator that crashed.
  [[nodiscard]] std::string text_of(std::uint64_t turn) const {
    Worker generator(
        [&](Inside& inside) {
          inside.begin_case();
          inside.channel().send(plan_.cases.text(schedule_.index(turn)));
        },
        plan_.limits.time_limit);
    Channel& channel = generator.channel();
    while (!channel.has_message() && !channel.closed()) channel.fill();
    return channel.take().value_or(fmt::format("# Case {} of seed {} could not be generated.\n",
                                               schedule_.index(turn), plan_.seed));
  }

  void count(std::uint64_t turn, const Answer& answer) {
    const CaseReport& report = answer.report;
    ++tally_.cases;
    if (report.invalid) ++tally_.invalid;
    if (!report.undecided.empty()) {
      ++tally_.inconclusive;
      ++tally_.inconclusive_by_reason[report.undecided.substr(0, report.undecided.find(':'))];
    }
    for (const std::string& oracle : schedule_.examination(turn).oracles) {
      ++tally_.cases_by_oracle[oracle];
    }
    add(tally_.coverage, report.coverage);
    for (auto it = report.disagreements.begin(); it != report.disagreements.end(); ++it) {
      const auto same = [&](const Disagreement& other) { return it->same_failure(other); };
      if (std::none_of(report.disagreements.begin(), it, same)) record(turn, {answer.text, *it});
    }
  }

  void record(std::uint64_t turn, const Failing& failing) {
    for (Finding& known : tally_.findings) {
      if (!known.failing.disagreement.same_failure(failing.disagreement)) continue;
      ++known.count;
      return;
    }
    if (has_enough_findings()) return;
    const auto oracle =
        std::ranges::find(plan_.oracles, failing.disagreement.oracle, &OracleInfo::name);
    Finding finding{plan_.folder / "findings" / folder_name(failing),
                    plan_.language,
                    failing,
                    (oracle != plan_.oracles.end() ? *oracle : plan_.oracles.front()).target,
                    plan_.seed,
                    schedule_.index(turn),
                    plan_.limits.fuel};
    try {
      save(finding);
    } catch (const BadInput&) {
      console_.err() << "This finding could not be saved:\n"
                     << indented(failing.text, "    ") << describe(failing.disagreement);
      throw;
    }
    console_.progress("reducing " + finding.folder.filename().string());
    const std::optional<Failing> small =
        minimize(*plan_.language, failing, plan_.limits, plan_.interrupted);
    finding.failing = small.value_or(failing);
    if (!small) finding.reduction = Reduction::NotReproduced;
    if (small && !(plan_.interrupted && plan_.interrupted())) finding.reduction = Reduction::Done;
    save(finding);
    tally_.findings.push_back(std::move(finding));
  }

  void show_progress() {
    if (Clock::now() < next_progress_) return;
    next_progress_ = Clock::now() + Duration(250);
    console_.progress(fmt::format("{} s: {}, {}", elapsed().count() / 1000,
                                  counted(tally_.cases, "program"),
                                  counted(tally_.findings.size(), "finding")));
  }

  const Plan& plan_;
  Schedule schedule_;
  Console& console_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_progress_ = start_;
  std::vector<std::unique_ptr<Worker>> workers_;
  Tally tally_;
};

}  // namespace

Tally run_campaign(const Plan& plan, Console& console) { return Campaign(plan, console).run(); }

}  // namespace matchsmith
