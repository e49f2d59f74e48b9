// The libFuzzer targets, which are programs of their own. Each is built with sanitizers, and some
// have a fast twin without them.
// docs/libfuzzer.md describes what they read from the environment.
#pragma once

#include <filesystem>

#include "harness/languages/common/language.hpp"
#include "harness/worker/worker.hpp"

namespace matchsmith {

// How much longer a case may take under the sanitizers.
inline constexpr int sanitizer_slowdown = 10;
// In bytes. libFuzzer cuts a longer file of its corpus short.
inline constexpr std::size_t longest_input = 8192;

// Those that are built for the language: in $MATCHSMITH_FUZZERS, or else in
// build-libfuzzer/fuzzers beside the folder of this program.
std::vector<std::string> built_fuzzers(const Language& language);
// Throws BadInput, which says how to build it, unless `name` is among those.
std::filesystem::path fuzzer_path(const Language& language, const std::string& name);
// The fast twin of the fuzzer at `path` if that is built, or else `path`.
std::filesystem::path fastest_build_of(const std::filesystem::path& path);
inline constexpr std::string_view how_to_build_fuzzers = "build them with scripts/build libfuzzer";

// Those of `wanted` that the fuzzer consults; if none is wanted, those that it has by default.
std::vector<std::string> oracles_of(const std::filesystem::path& fuzzer,
                                    const std::vector<std::string>& wanted);

// The flag with which libFuzzer allows an input this much time, and more for the sanitizers.
std::string timeout_flag(Duration time_limit);

struct FuzzerConfig {
  // Whether a slow oracle sees only its share of the inputs.
  enum class Slow { EveryInput, Share };
  OracleConfig oracles;
  Slow slow = Slow::EveryInput;
};

// One run of a fuzzer. Its worker sends an Answer for each input that it examines.
class FuzzerRun {
 public:
  // `time_limit` is processor time for the whole run, which takes place in `folder`.
  FuzzerRun(const std::filesystem::path& fuzzer, const std::vector<std::string>& arguments,
            const FuzzerConfig& config, Duration time_limit,
            const std::filesystem::path& folder = ".");

  Worker& worker() { return *worker_; }
  // What it has written since the last call.
  std::string more_log();

 private:
  Descriptor log_ = memory_file();
  off_t log_read_ = 0;
  std::unique_ptr<Worker> worker_;
};

// The crash or hang that the log of a fuzzer that died tells of. Its first line has no addresses.
Disagreement death_in(std::string_view log);

// Runs the fuzzer on this one case. Throws GaveUp.
CaseReport examine_in_fuzzer(const std::filesystem::path& fuzzer, const std::string& text,
                             const OracleConfig& config, Duration time_limit,
                             const std::function<bool()>& give_up);

}  // namespace matchsmith
