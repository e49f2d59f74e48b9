#include "harness/campaign/rechecks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "harness/hash.hpp"

namespace matchsmith {
namespace {

// The sanitizers get one part in this many of the jobs' time.
constexpr std::size_t parts_of_time = 8;
// Starting a process should be a small part of a batch.
constexpr Duration long_batch = std::chrono::seconds(3);
constexpr std::size_t largest_batch = 256;
constexpr std::size_t most_waiting_bytes = std::size_t{64} << 20U;

}  // namespace

Rechecks::Batch::Batch(std::vector<Input> given, const Plan& plan)
    : inputs(std::move(given)),
      run(
          inputs.front().fuzzer->path,
          [&] {
            std::vector<std::string> arguments{timeout_flag(plan.conditions.time_limit)};
            for (std::size_t i = 0; i < inputs.size(); ++i)
              write_file(files.path() / arguments.emplace_back(std::to_string(i)), inputs[i].text);
            return arguments;
          }(),
          plan.config_of(*inputs.front().fuzzer), Duration(0), files.path()),
      begun(plan.deadline.elapsed()) {}

void Rechecks::offer(const PlannedFuzzer& fuzzer, const Answer& answer) {
  if (answer.text.empty() || !answer.report.disagreements.empty()) return;
  // A sample gets only the time that the new inputs leave.
  if (!answer.is_new && waiting_.size() >= batch_size_) return;
  if (answer.is_new && !offered_.insert(stable_hash(fuzzer.name() + answer.text)).second) return;
  if (waiting_bytes_ > most_waiting_bytes) {
    ++dropped_;
    return;
  }
  waiting_bytes_ += answer.text.size();
  waiting_.push_back({&fuzzer, answer.text, answer.is_new});
}

void Rechecks::advance() {
  batches_.remove_if([&](Batch& batch) { return follow(batch); });
  const auto is_within_share = [&] {
    return batches_.size() * parts_of_time < plan_.jobs &&
           spent_ * parts_of_time <= tally_.elapsed() * plan_.jobs;
  };
  while (!waiting_.empty() && is_within_share()) start_batch();
}

std::vector<Worker*> Rechecks::workers() {
  std::vector<Worker*> all;
  for (Batch& batch : batches_) all.push_back(&batch.run.worker());
  return all;
}

void Rechecks::finish(const std::function<bool()>& is_time_up) {
  const auto goes_on = [&] {
    return !tally_.is_cut_short() && !plan_.deadline.is_over() && (done_ == 0 || !is_time_up());
  };
  while (goes_on()) {
    while (!waiting_.empty() && batches_.size() < plan_.jobs) start_batch();
    if (batches_.empty()) break;
    Worker::listen(workers());
    tally_.tick(workers());
    batches_.remove_if([&](Batch& batch) { return follow(batch); });
  }
  for (Batch& batch : batches_) {
    for (std::size_t i = batch.answered; i < batch.inputs.size(); ++i)
      waiting_.push_back(std::move(batch.inputs[i]));
  }
  batches_.clear();
  const auto left = static_cast<std::uint64_t>(std::ranges::count(waiting_, true, &Input::is_new));
  tally_.set_unsanitized(dropped_ + left);
  if (done_ == 0 && left > 0 && !tally_.is_cut_short())
    tally_.set_doubt("the campaign ended before any program ran under the sanitizers");
}

// The latest inputs go first, since they reach what the fuzzer took longest to find.
void Rechecks::start_batch() {
  std::vector<Input> inputs;
  const PlannedFuzzer* fuzzer = waiting_.back().fuzzer;
  for (auto it = waiting_.end(); it != waiting_.begin() && inputs.size() < batch_size_;) {
    if ((--it)->fuzzer != fuzzer) continue;
    waiting_bytes_ -= it->text.size();
    inputs.push_back(std::move(*it));
    it = waiting_.erase(it);
  }
  batches_.emplace_back(std::move(inputs), plan_);
}

// Says whether the batch is over.
bool Rechecks::follow(Batch& batch) {
  Channel& channel = batch.run.worker().channel();
  const PlannedFuzzer& fuzzer = *batch.inputs.front().fuzzer;
  while (const std::optional<std::string> message = channel.take()) {
    const Answer answer = decode_answer(*message);
    // libFuzzer runs an input twice if it may have leaked.
    if (batch.answered == batch.inputs.size() ||
        answer.hash != stable_hash(batch.inputs[batch.answered].text)) {
      continue;
    }
    ++batch.answered;
    record(answer, fuzzer);
  }
  if (!channel.closed()) return false;
  batch.run.worker().post_mortem();
  const Duration lasted = tally_.elapsed() - batch.begun;
  spent_ += lasted;
  if (batch.inputs.size() == batch_size_ && lasted < long_batch)
    batch_size_ = std::min(batch_size_ * 2, largest_batch);
  if (!batch.run.worker().ended_well() || batch.answered < batch.inputs.size()) blame_death(batch);
  return true;
}

// A leak is reported after the input's answer, so it is the log that says which input it was.
void Rechecks::blame_death(Batch& batch) {
  constexpr std::string_view mark = "Running: ";
  const PlannedFuzzer& fuzzer = *batch.inputs.front().fuzzer;
  const std::string log = batch.run.more_log();
  std::size_t last = SIZE_MAX;
  if (const std::size_t at = log.rfind(mark); at != std::string::npos)
    std::from_chars(log.data() + at + mark.size(), log.data() + log.size(), last);
  if (last >= batch.inputs.size() || batch.run.worker().ended_well())
    throw BadInput(fmt::format("{} does not run: {}", fuzzer.name(), death_in(log).actual));
  const std::string& text = batch.inputs[last].text;
  record({blame_.report_of_death(text, fuzzer, log), text}, fuzzer);
  for (std::size_t i = last + 1; i < batch.inputs.size(); ++i) {
    waiting_bytes_ += batch.inputs[i].text.size();
    waiting_.push_back(std::move(batch.inputs[i]));
  }
}

// The fast target's answer has been counted already, so this adds only what is wrong.
void Rechecks::record(const Answer& answer, const PlannedFuzzer& fuzzer) {
  if (!answer.report.error.empty()) throw BadInput(answer.report.error);
  ++done_;
  tally_.count_sanitized();
  tally_.finding_store().record(answer.text, answer.report.disagreements, tally_.cases(),
                                blame_.needed_to_show(answer, fuzzer));
}

}  // namespace matchsmith
