#include "harness/sandbox.hpp"

#include <algorithm>

#include "harness/fuzzer.hpp"
#include "harness/wire.hpp"

namespace matchsmith {
namespace {

// Each candidate that hangs costs its whole time limit, so reduction allows only so many.
constexpr std::size_t most_hangs = 40;

void serve(const Language& language, Inside& inside) {
  Channel& channel = inside.channel();
  while (!channel.closed()) {
    const std::optional<std::string> message = channel.take();
    if (!message) {
      channel.fill();
      continue;
    }
    inside.begin_case();
    const Request request = decode_request(*message);
    channel.send(
        encode(Answer{language.examine(request.text, request.examination, inside.listener())}));
  }
}

// Deletes runs of bytes, halving the run.
std::string reduce_bytes(std::string bytes, const TextTest& still_fails) {
  for (std::size_t run = bytes.size() / 2; run > 0; run /= 2) {
    for (std::size_t at = 0; at < bytes.size();) {
      const std::string shorter = std::string(bytes).erase(at, run);
      if (still_fails(shorter)) {
        bytes = shorter;
      } else {
        at += run;
      }
    }
  }
  return bytes;
}

}  // namespace

CaseReport Sandbox::examine(const std::string& text, const Examination& examination) {
  if (!fuzzer_.empty()) {
    return examine_in_fuzzer(fuzzer_path(language_, fuzzer_), text, examination, time_limit_);
  }
  if (!worker_) {
    worker_ =
        std::make_unique<Worker>([&](Inside& inside) { serve(language_, inside); }, time_limit_);
  }
  Channel& channel = worker_->channel();
  channel.send(encode(Request{text, examination}));
  Wait wait;
  while (!channel.has_message() && !channel.closed() && !worker_->is_stuck(wait)) {
    Worker::listen({worker_.get()});
  }
  if (const std::optional<std::string> message = channel.take()) {
    return decode_answer(*message).report;
  }
  CaseReport report{{worker_->post_mortem()}};
  worker_.reset();
  return report;
}

bool has_failure(const CaseReport& report, const Disagreement& failure) {
  return std::ranges::any_of(report.disagreements,
                             [&](const Disagreement& it) { return it.same_failure(failure); });
}

void add_doubts(CaseReport& report, const Language& language, const Examination& examination,
                const std::string& input) {
  const std::vector<OracleInfo> asked = select_oracles(language, "", examination.oracles);
  if (report.invalid && std::ranges::none_of(asked, &OracleInfo::takes_invalid)) {
    report.undecided = "the program has a static error, so it cannot be run";
  }
  if (!input.empty() && report.inputs == 0 &&
      std::ranges::none_of(asked, &OracleInfo::finds_inputs)) {
    report.undecided = "the case has lost the `# input:` line on which it failed";
  }
}

CaseReport try_again(const Language& language, const Failing& failing, const Limits& limits) {
  const Examination examination = examination_for(language, failing.disagreement, limits.fuel);
  CaseReport report =
      Sandbox(language, limits.time_limit, failing.fuzzer).examine(failing.text, examination);
  add_doubts(report, language, examination, failing.disagreement.input);
  return report;
}

Examination examination_for(const Language& language, const Disagreement& disagreement,
                            std::uint64_t fuel) {
  // Any oracle will do for a case that none could begin on.
  if (disagreement.oracle == preparation) {
    return {{language.info().oracles.front().name}, choices_for("both"), fuel};
  }
  return {{disagreement.oracle}, {disagreement.choice}, fuel};
}

std::optional<Failing> minimize(const Language& language, const Failing& failing,
                                const Limits& limits, const std::function<bool()>& give_up) {
  const Examination examination = examination_for(language, failing.disagreement, limits.fuel);
  std::size_t hangs = 0;
  const auto failure_of = [&](Sandbox& sandbox, const std::string& text) -> std::optional<Failing> {
    const auto start = std::chrono::steady_clock::now();
    const CaseReport report = sandbox.examine(text, examination);
    const bool was_slow = std::chrono::steady_clock::now() - start >= limits.time_limit / 10;
    for (const Disagreement& found : report.disagreements) {
      if (was_slow && found.kind == failure_kinds::timeout) ++hangs;
      if (found.same_symptom(failing.disagreement)) return Failing{text, found, failing.fuzzer};
    }
    return std::nullopt;
  };

  Sandbox patient(language, limits.time_limit, failing.fuzzer);
  std::optional<Failing> original = failure_of(patient, failing.text);
  const std::vector<OracleInfo>& table = language.info().oracles;
  const auto oracle = std::ranges::find(table, failing.disagreement.oracle, &OracleInfo::name);
  if (!original || oracle == table.end() || oracle->reads_comments) return original;

  const bool is_hang = failing.disagreement.kind == failure_kinds::timeout;
  Sandbox brisk(language, std::max(limits.time_limit / 10, Duration(1)), failing.fuzzer);
  const TextTest still_fails = [&](const std::string& text) {
    if (hangs > most_hangs || (give_up && give_up())) return false;
    return failure_of(is_hang ? brisk : patient, text).has_value();
  };
  const std::string reduced = takes_bytes(language, oracle->name)
                                  ? reduce_bytes(failing.text, still_fails)
                                  : language.reduce(failing.text, still_fails);
  const std::optional<Failing> confirmed = failure_of(patient, reduced);
  return confirmed ? confirmed : original;
}

}  // namespace matchsmith
