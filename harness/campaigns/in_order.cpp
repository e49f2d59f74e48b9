#include <fmt/core.h>

#include "generators/choices.hpp"
#include "harness/campaigns/engines.hpp"
#include "harness/hash.hpp"

namespace matchsmith {
namespace {

// A heap keeps the size of the largest case that it has held, so workers are replaced in time.
constexpr std::uint64_t cases_for_a_worker = 10'000;
constexpr std::size_t first_batch = 12;

// The cases of a shard are numbered by their turns: 0, 1, 2, …
class InOrder {
 public:
  InOrder(const Plan& plan, Tally& tally) : plan_(plan), tally_(tally), workers_(plan.jobs) {}

  void run() {
    std::uint64_t turn = tally_.cases();
    for (std::size_t job = 0; job < plan_.jobs; ++job) start_at(turn + job);
    for (; !tally_.should_stop(); ++turn) {
      const std::optional<Answer> answer = await(turn);
      if (!answer) break;
      tally_.count(*answer, examination(turn).oracles, index(turn));
      tally_.tick(watched_);
    }
  }

 private:
  [[nodiscard]] std::uint64_t index(std::uint64_t turn) const {
    return turn * plan_.shard.count + plan_.shard.number - 1;
  }

  [[nodiscard]] bool is_workers_last(std::uint64_t turn) const {
    return (turn / plan_.jobs + 1) % cases_for_a_worker == 0;
  }

  // The slow oracles' cases are scattered, so that they fall evenly on workers and shards.
  [[nodiscard]] Examination examination(std::uint64_t turn) const {
    Examination examination{{}, plan_.choices, plan_.conditions.fuel, plan_.conditions.outside};
    const std::uint64_t lot = Choices::seeded(0, index(turn)).word();
    for (const OracleInfo& oracle : plan_.oracles) {
      if (lot % oracle.period == 0) examination.oracles.push_back(oracle.name);
    }
    return examination;
  }

  // Batches start small, so that a short campaign has answers too.
  void work(Inside& inside, std::uint64_t turn, std::uint64_t singly_until) const {
    const std::uint64_t end = cases_in_shard(plan_).value_or(UINT64_MAX);
    std::size_t size = std::min(batch_, first_batch);
    for (bool is_last = false; !is_last && turn < end;) {
      inside.begin_case();
      const Examination asked = examination(turn);
      const std::size_t wanted = turn < singly_until ? 1 : size;
      std::vector<std::string> texts;
      for (; texts.size() < wanted && turn < end && !is_last; turn += plan_.jobs) {
        texts.push_back(plan_.cases.text(index(turn)));
        is_last = is_workers_last(turn);
      }
      std::vector<CaseReport> reports =
          plan_.language->examine_all(texts, asked, inside.listener());
      for (std::size_t i = 0; i < texts.size(); ++i) {
        Answer answer{std::move(reports[i]), "", stable_hash(texts[i])};
        if (!answer.report.disagreements.empty()) answer.text = std::move(texts[i]);
        inside.channel().send(encode(answer));
      }
      size = std::min(batch_, size * 3);
    }
  }

  void start_at(std::uint64_t turn) {
    const std::size_t job = turn % plan_.jobs;
    workers_[job] =
        std::make_unique<Worker>([&](Inside& inside) { work(inside, turn, singly_until_[job]); },
                                 plan_.conditions.time_limit);
    watched_[job] = workers_[job].get();
  }

  // Nothing if the campaign ends first.
  std::optional<Answer> await(std::uint64_t turn) {
    Worker& worker = *workers_[turn % plan_.jobs];
    Channel& channel = worker.channel();
    Wait wait;
    while (!channel.has_message() && !channel.closed() && !worker.is_stuck(wait)) {
      if (tally_.should_stop()) return std::nullopt;
      tally_.tick(watched_);
      Worker::listen(watched_);
    }
    if (const std::optional<std::string> message = channel.take()) {
      if (is_workers_last(turn)) start_at(turn + plan_.jobs);
      return decode_answer(*message);
    }
    // Any case of a batch may have been the cause, so they are examined again, one at a time.
    if (std::uint64_t& until = singly_until_[turn % plan_.jobs]; batch_ > 1 && turn >= until) {
      until = turn + batch_ * plan_.jobs;
      start_at(turn);
      return await(turn);
    }
    const Disagreement death = worker.post_mortem();
    start_at(turn + plan_.jobs);
    const std::string text = text_of(turn);
    return Answer{{{death}}, text, stable_hash(text)};
  }

  // In a worker, since it may be the generator that crashed.
  [[nodiscard]] std::string text_of(std::uint64_t turn) const {
    return in_worker([&] { return plan_.cases.text(index(turn)); }, plan_.conditions.time_limit)
        .value_or(fmt::format("{} Case {} of seed {} could not be generated.\n",
                              plan_.language->info().comment, index(turn), plan_.seed));
  }

  const Plan& plan_;
  Tally& tally_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::vector<Worker*> watched_ = std::vector<Worker*>(plan_.jobs);
  std::size_t batch_ = batch_size(plan_.oracles);
  std::vector<std::uint64_t> singly_until_ = std::vector<std::uint64_t>(plan_.jobs);
};

}  // namespace

void run_in_order(const Plan& plan, Tally& tally, Console& /*console*/) {
  InOrder(plan, tally).run();
}

}  // namespace matchsmith
