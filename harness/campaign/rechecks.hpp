// Runs again, under the sanitizers, the inputs with which a fast libFuzzer target reached something
// new, and a sample of its others. It does so beside the campaign's jobs, for a share of their
// time.
#pragma once

#include <deque>
#include <list>
#include <unordered_set>

#include "harness/campaign/blame.hpp"
#include "harness/campaign/tally.hpp"
#include "harness/worker/fuzzer.hpp"

namespace matchsmith {

class Rechecks {
 public:
  Rechecks(const Plan& plan, Tally& tally, Blame& blame)
      : plan_(plan), tally_(tally), blame_(blame) {}

  // Takes the answer's text if it has one, and showed nothing wrong.
  void offer(const PlannedFuzzer& fuzzer, const Answer& answer);
  // Records what the runs have shown, and starts others if the share allows. To be called often.
  void advance();
  [[nodiscard]] std::vector<Worker*> workers();

  // Goes on with all the jobs until no input waits, or `is_time_up`. Then tells the tally what is
  // left.
  void finish(const std::function<bool()>& is_time_up);

 private:
  struct Input {
    const PlannedFuzzer* fuzzer;
    std::string text;
    bool is_new;
  };
  // One process, for some inputs of one target.
  struct Batch {
    Batch(std::vector<Input> given, const Plan& plan);

    std::vector<Input> inputs;
    Scratch files;
    FuzzerRun run;
    Duration begun;
    std::size_t answered = 0;
  };

  void start_batch();
  bool follow(Batch& batch);
  void blame_death(Batch& batch);
  void record(const Answer& answer, const PlannedFuzzer& fuzzer);

  const Plan& plan_;
  Tally& tally_;
  Blame& blame_;
  std::deque<Input> waiting_;
  std::size_t waiting_bytes_ = 0;
  std::unordered_set<std::uint64_t> offered_;  // hashes, since each turn reads the corpus again
  std::list<Batch> batches_;
  std::size_t batch_size_ = 2;
  Duration spent_{};
  std::uint64_t done_ = 0;
  std::uint64_t dropped_ = 0;  // new inputs for which there was no room
};

}  // namespace matchsmith
