#include "harness/sandbox.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "harness/fuzzer.hpp"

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
    Request request = decode_request(*message);
    request.others.insert(request.others.begin(), std::move(request.text));
    for (CaseReport& report :
         language.examine_all(request.others, request.examination, inside.listener())) {
      channel.send(encode(Answer{std::move(report)}));
    }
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

// For an oracle to which a batch costs little more than a case. The reducer is told that every
// candidate passes, so that it proposes them all; the shortest that fails is then the next start.
std::string reduce_in_batches(
    const Language& language, std::string text, std::size_t batch,
    const std::function<std::optional<std::string>(const std::vector<std::string>&)>&
        first_failing) {
  std::set<std::string> tried{text};
  for (bool shrank = true; shrank;) {
    std::vector<std::string> candidates;
    std::ignore = language.reduce(text, [&](const std::string& candidate) {
      if (candidate != text && !tried.contains(candidate)) candidates.push_back(candidate);
      return candidate == text;
    });
    std::ranges::stable_sort(candidates, {}, [](const std::string& it) { return it.size(); });
    shrank = false;
    for (auto next = candidates.begin(); next != candidates.end() && !shrank;) {
      std::vector<std::string> some;
      for (; next != candidates.end() && some.size() < batch; ++next) {
        if (tried.insert(*next).second) some.push_back(*next);
      }
      const std::optional<std::string> smaller = first_failing(some);
      shrank = smaller.has_value();
      text = smaller.value_or(text);
    }
  }
  return text;
}

}  // namespace

void Sandbox::send(const Request& request) {
  if (!worker_) {
    worker_ =
        std::make_unique<Worker>([&](Inside& inside) { serve(language_, inside); }, time_limit_);
  }
  worker_->channel().send(encode(request));
}

std::optional<CaseReport> Sandbox::receive() {
  Channel& channel = worker_->channel();
  Wait wait;
  while (!channel.has_message() && !channel.closed() && !worker_->is_stuck(wait)) {
    Worker::listen({worker_.get()});
  }
  const std::optional<std::string> message = channel.take();
  return message ? std::optional(decode_answer(*message).report) : std::nullopt;
}

CaseReport Sandbox::examine(const std::string& text, const Examination& examination) {
  if (!fuzzer_.empty()) {
    return examine_in_fuzzer(fuzzer_path(language_, fuzzer_), text, examination, time_limit_);
  }
  send({text, examination});
  if (std::optional<CaseReport> report = receive()) return std::move(*report);
  CaseReport report{{worker_->post_mortem()}};
  worker_.reset();
  return report;
}

std::vector<CaseReport> Sandbox::examine_all(const std::vector<std::string>& texts,
                                             const Examination& examination) {
  std::vector<CaseReport> reports;
  if (fuzzer_.empty() && texts.size() > 1) {
    send({texts.front(), examination, {texts.begin() + 1, texts.end()}});
    while (worker_ && reports.size() < texts.size()) {
      if (std::optional<CaseReport> report = receive()) {
        reports.push_back(std::move(*report));
      } else {
        worker_.reset();
      }
    }
  }
  while (reports.size() < texts.size()) {
    reports.push_back(examine(texts[reports.size()], examination));
  }
  return reports;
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
    report.undecided =
        "the case has lost the `" + language.info().comment + " input:` line on which it failed";
  }
}

CaseReport try_again(const Language& language, const Failing& failing,
                     const Conditions& conditions) {
  const Examination examination = examination_for(language, failing.disagreement, conditions);
  CaseReport report =
      Sandbox(language, conditions.time_limit, failing.fuzzer).examine(failing.text, examination);
  add_doubts(report, language, examination, failing.disagreement.input);
  return report;
}

Examination examination_for(const Language& language, const Disagreement& disagreement,
                            const Conditions& conditions) {
  // Any oracle will do for a case that none could begin on.
  if (disagreement.oracle == preparation) {
    return {{language.info().oracles.front().name}, choices_for("both"), conditions.fuel};
  }
  return {{disagreement.oracle}, {disagreement.choice}, conditions.fuel, conditions.outside};
}

std::size_t batch_size(const std::vector<OracleInfo>& oracles) {
  std::size_t most = 1;
  for (const OracleInfo& oracle : oracles) most = std::max(most, oracle.batch);
  return most;
}

std::optional<Failing> minimize(const Language& language, const Failing& failing,
                                const Conditions& conditions,
                                const std::function<bool()>& give_up) {
  const Examination examination = examination_for(language, failing.disagreement, conditions);
  Sandbox patient(language, conditions.time_limit, failing.fuzzer);
  std::size_t hangs = 0;
  const auto failure_of = [&](Sandbox& sandbox, const std::string& text) -> std::optional<Failing> {
    const auto start = std::chrono::steady_clock::now();
    Examination asked = examination;
    if (&sandbox != &patient) asked.outside.milliseconds = asked.outside.milliseconds / 10 + 1;
    const CaseReport report = sandbox.examine(text, asked);
    const bool was_slow = std::chrono::steady_clock::now() - start >= conditions.time_limit / 10;
    for (const Disagreement& found : report.disagreements) {
      if (was_slow && found.kind == failure_kinds::timeout) ++hangs;
      if (found.same_symptom(failing.disagreement)) return Failing{text, found, failing.fuzzer};
    }
    return std::nullopt;
  };

  std::optional<Failing> original = failure_of(patient, failing.text);
  const std::vector<OracleInfo>& table = language.info().oracles;
  const auto oracle = std::ranges::find(table, failing.disagreement.oracle, &OracleInfo::name);
  if (!original || oracle == table.end() || oracle->reads_comments) return original;

  const bool is_hang = failing.disagreement.kind == failure_kinds::timeout;
  Sandbox brisk(language, std::max(conditions.time_limit / 10, Duration(1)), failing.fuzzer);
  const TextTest still_fails = [&](const std::string& text) {
    if (hangs > most_hangs || (give_up && give_up())) return false;
    return failure_of(is_hang ? brisk : patient, text).has_value();
  };
  const auto first_failing =
      [&](const std::vector<std::string>& texts) -> std::optional<std::string> {
    if (give_up && give_up()) return std::nullopt;
    const std::vector<CaseReport> reports = patient.examine_all(texts, examination);
    for (std::size_t i = 0; i < texts.size(); ++i) {
      for (const Disagreement& found : reports[i].disagreements) {
        if (found.same_symptom(failing.disagreement)) return texts[i];
      }
    }
    return std::nullopt;
  };
  // A failure of the whole compilation would be bisected in every batch.
  const bool in_batches =
      oracle->batch > 1 && !is_hang && failing.disagreement.kind != failure_kinds::crash;
  const std::string reduced =
      oracle->takes_bytes ? reduce_bytes(failing.text, still_fails)
      : in_batches ? reduce_in_batches(language, failing.text, oracle->batch / 4, first_failing)
                   : language.reduce(failing.text, still_fails);
  const std::optional<Failing> confirmed = failure_of(patient, reduced);
  return confirmed ? confirmed : original;
}

}  // namespace matchsmith
