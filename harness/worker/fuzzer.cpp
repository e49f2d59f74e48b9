#include "harness/worker/fuzzer.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <sstream>

#include "harness/worker/wire.hpp"
#include "oracles/external/process.hpp"

namespace matchsmith {
namespace {

namespace fs = std::filesystem;

fs::path fuzzers_folder() {
  if (const char* given = std::getenv("MATCHSMITH_FUZZERS")) return fs::absolute(given);
  std::error_code error;
  const fs::path home = fs::read_symlink("/proc/self/exe", error).parent_path();
  const fs::path installed = (home / MATCHSMITH_INSTALLED_FUZZERS).lexically_normal();
  return fs::is_directory(installed, error) ? installed
                                            : home.parent_path() / "build-libfuzzer/fuzzers";
}

[[noreturn]] void become(std::vector<std::string> command, const FuzzerConfig& fuzzer, int channel,
                         int log) {
  const OracleConfig& config = fuzzer.oracles;
  setenv("MATCHSMITH_SHARES", fuzzer.slow == FuzzerConfig::Slow::Share ? "1" : "0", 1);
  setenv("MATCHSMITH_ORACLES", listed(config.oracles, ",").c_str(), 1);
  setenv("MATCHSMITH_CHOICES", listed(config.choices, ",").c_str(), 1);
  setenv("MATCHSMITH_FUEL", std::to_string(config.fuel).c_str(), 1);
  // The fuzzer closes its copy before the check for leaks. The channel must end when it does.
  setenv("MATCHSMITH_CHANNEL", std::to_string(dup(channel)).c_str(), 1);
  unsetenv("MATCHSMITH_DESCRIBE");
  setpgid(0, 0);
  fcntl(channel, F_SETFD, 0);
  dup2(log, STDOUT_FILENO);
  dup2(log, STDERR_FILENO);
  const std::vector<char*> arguments = argv_of(command);
  execv(arguments[0], arguments.data());
  perror(arguments[0]);
  _exit(127);
}

// "SUMMARY: AddressSanitizer: heap-use-after-free /a/b/dag.cpp:3:1 in f" less the label and
// folders.
std::string headline_of(const std::string& summary) {
  std::istringstream words(summary.substr(summary.find(' ') + 1));
  std::vector<std::string> kept;
  for (std::string word; words >> word && !word.starts_with('(');) {
    kept.push_back(word.substr(word.rfind('/') + 1));
  }
  return listed(kept, " ");
}

}  // namespace

std::vector<std::string> built_fuzzers(const Language& language) {
  std::vector<std::string> names;
  for (const fs::path& entry : entries_of(fuzzers_folder())) {
    const std::string name = entry.filename();
    if (name.starts_with(language.info().name + "-") && !entry.has_extension() &&
        fs::is_regular_file(entry) && access(entry.c_str(), X_OK) == 0) {
      names.push_back(name);
    }
  }
  return names;
}

fs::path fuzzer_path(const Language& language, const std::string& name) {
  const std::vector<std::string> built = built_fuzzers(language);
  if (std::ranges::count(built, name) > 0) return fuzzers_folder() / name;
  throw BadInput(fmt::format("the fuzzer `{}` is not in {}, which has {}; {}", excerpt(name),
                             fuzzers_folder().string(), built.empty() ? "none" : listed(built),
                             how_to_build_fuzzers));
}

fs::path fastest_build_of(const fs::path& path) {
  const fs::path twin = path.parent_path() / "fast" / path.filename();
  return access(twin.c_str(), X_OK) == 0 ? twin : path;
}

std::string timeout_flag(Duration time_limit) {
  const auto seconds = std::chrono::ceil<std::chrono::seconds>(time_limit * sanitizer_slowdown);
  return fmt::format("-timeout={}", std::min<std::int64_t>(seconds.count(), INT32_MAX));
}

std::vector<std::string> oracles_of(const fs::path& fuzzer,
                                    const std::vector<std::string>& wanted) {
  const std::string choice = wanted.empty()
                                 ? "unset MATCHSMITH_ORACLES"
                                 : "export MATCHSMITH_ORACLES=" + shell_word(listed(wanted, ","));
  const Finished described = run_process(
      {"/bin/sh", "-c", choice + "; MATCHSMITH_DESCRIBE=1 exec " + shell_word(fuzzer.string())}, "",
      std::chrono::minutes(1));
  if (described.status != 0) {
    throw BadInput(fmt::format("{} does not start:\n{}", fuzzer.string(), described.errors));
  }
  std::vector<std::string> names;
  std::istringstream line(described.output.substr(0, described.output.find('\n')));
  for (std::string name; std::getline(line, name, ',');) names.push_back(name);
  return names;
}

FuzzerRun::FuzzerRun(const fs::path& fuzzer, const std::vector<std::string>& arguments,
                     const FuzzerConfig& config, Duration time_limit, const fs::path& folder) {
  // Ctrl-C is for the parent.
  std::vector<std::string> command{fuzzer, "-handle_int=0", "-handle_term=0"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  worker_ = std::make_unique<Worker>(
      [&](Inside& inside) {
        inside.begin_case();
        if (chdir(folder.c_str()) != 0) system_failure("cannot enter " + folder.string());
        become(command, config, inside.channel().descriptor(), log_.get());
      },
      time_limit);
}

std::string FuzzerRun::more_log() {
  std::string text;
  std::array<char, 16384> chunk{};
  for (ssize_t count = 0; (count = pread(log_.get(), chunk.data(), chunk.size(), log_read_)) > 0;) {
    text.append(chunk.data(), static_cast<std::size_t>(count));
    log_read_ += count;
  }
  return text;
}

Disagreement death_in(std::string_view log) {
  constexpr std::size_t most_lines = 16;
  std::string headline;
  std::vector<std::string> report;
  std::string last;
  std::istringstream lines{std::string(log)};
  for (std::string line; std::getline(lines, line);) {
    const bool begins = line.find("ERROR: ") != std::string::npos ||
                        line.find("runtime error: ") != std::string::npos;
    if ((begins || !report.empty()) && report.size() < most_lines) report.push_back(line);
    if (line.starts_with("SUMMARY: ") && headline.empty()) headline = headline_of(line);
    if (!line.empty()) last = line;
  }
  if (headline == "libFuzzer: timeout") {
    return {std::string(failure_kinds::timeout), "", "an answer", "none within the time limit"};
  }
  if (report.empty()) report.push_back(last);
  return {std::string(failure_kinds::crash), "", "no crash",
          (headline.empty() ? "the fuzzer died" : headline) + "\n" + listed(report, "\n")};
}

CaseReport examine_in_fuzzer(const fs::path& fuzzer, const std::string& text,
                             const OracleConfig& config, Duration time_limit,
                             const std::function<bool()>& give_up) {
  const Scratch scratch;
  write_file(scratch.path() / "case", text);
  FuzzerRun run(fuzzer, {"-timeout=0", scratch.path() / "case"}, {config},
                time_limit * sanitizer_slowdown);
  Worker& worker = run.worker();
  for (Wait wait; !worker.channel().closed() && !worker.is_stuck(wait);) {
    if (give_up && give_up()) throw GaveUp{};
    Worker::listen({&worker});
  }
  Disagreement death = worker.post_mortem();
  if (worker.ended_well()) {
    const std::optional<std::string> message = worker.channel().take();
    if (message) return decode_answer(*message).report;
    return {{}, fuzzer.filename().string() + " does not take this input"};
  }
  if (death.kind == failure_kinds::crash) death = death_in(run.more_log());
  death.oracle = config.oracles.front();
  death.choice = config.choices.front();
  return {{death}};
}

}  // namespace matchsmith
