// Examines cases one at a time in a worker, and reduces them there.
#pragma once

#include "harness/language.hpp"
#include "harness/wire.hpp"
#include "harness/worker.hpp"

namespace matchsmith {

class Sandbox {
 public:
  // Given the name of a fuzzer, it examines cases there, under the sanitizers.
  Sandbox(const Language& language, Duration time_limit, std::string fuzzer = "")
      : language_(language), time_limit_(time_limit), fuzzer_(std::move(fuzzer)) {}

  // A crash or a hang is the report's only disagreement.
  CaseReport examine(const std::string& text, const Examination& examination);
  // In one batch; but one at a time if that crashes or hangs.
  std::vector<CaseReport> examine_all(const std::vector<std::string>& texts,
                                      const Examination& examination);

 private:
  void send(const Request& request);
  // Nothing if the worker has died or hangs.
  std::optional<CaseReport> receive();

  const Language& language_;
  Duration time_limit_;
  std::string fuzzer_;
  std::unique_ptr<Worker> worker_;
};

// A test case and what is wrong with it.
struct Failing {
  std::string text;
  Disagreement disagreement;
  std::string fuzzer;  // the libFuzzer target that shows it, if this build does not
};

struct Conditions {
  std::uint64_t fuel;
  Duration time_limit;
  Outside outside;
};

bool has_failure(const CaseReport& report, const Disagreement& failure);

// Says why a stored case with no disagreement has still not passed. `input` is that on which it
// once failed, if any.
void add_doubts(CaseReport& report, const Language& language, const Examination& examination,
                const std::string& input);

// Examines the case as it was when it failed. Throws BadInput if that needs a missing fuzzer.
CaseReport try_again(const Language& language, const Failing& failing,
                     const Conditions& conditions);

// The examination that shows this disagreement again.
Examination examination_for(const Language& language, const Disagreement& disagreement,
                            const Conditions& conditions);

// The most cases that any of these oracles likes to be given at once.
std::size_t batch_size(const std::vector<OracleInfo>& oracles);

// A small case with the same failure; nothing if the given one does not show it again. It gives
// what it has so far once `give_up` says so.
std::optional<Failing> minimize(const Language& language, const Failing& failing,
                                const Conditions& conditions,
                                const std::function<bool()>& give_up = {});

}  // namespace matchsmith
