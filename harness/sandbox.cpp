#include "harness/sandbox.hpp"

#include <algorithm>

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

}  // namespace

CaseReport Sandbox::examine(const std::string& text, const Examination& examination) {
  if (!worker_) {
    worker_ =
        std::make_unique<Worker>([&](Inside& inside) { serve(language_, inside); }, time_limit_);
  }
  Channel& channel = worker_->channel();
  channel.send(encode(Request{text, examination}));
  const auto since = std::chrono::steady_clock::now();
  while (!channel.has_message() && !channel.closed() && !worker_->is_stuck(since)) {
    Worker::listen({&worker_, 1});
  }
  if (const std::optional<std::string> message = channel.take()) {
    return decode_answer(*message).report;
  }
  CaseReport report{{worker_->post_mortem()}};
  worker_.reset();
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
      if (found.same_symptom(failing.disagreement)) return Failing{text, found};
    }
    return std::nullopt;
  };

  Sandbox patient(language, limits.time_limit);
  std::optional<Failing> original = failure_of(patient, failing.text);
  const std::vector<OracleInfo>& table = language.info().oracles;
  const auto oracle = std::ranges::find(table, failing.disagreement.oracle, &OracleInfo::name);
  if (!original || oracle == table.end() || oracle->reads_comments) return original;

  const bool is_hang = failing.disagreement.kind == failure_kinds::timeout;
  Sandbox brisk(language, std::max(limits.time_limit / 10, Duration(1)));
  const std::string reduced = language.reduce(failing.text, [&](const std::string& text) {
    if (hangs > most_hangs || (give_up && give_up())) return false;
    return failure_of(is_hang ? brisk : patient, text).has_value();
  });
  const std::optional<Failing> confirmed = failure_of(patient, reduced);
  return confirmed ? confirmed : original;
}

}  // namespace matchsmith
