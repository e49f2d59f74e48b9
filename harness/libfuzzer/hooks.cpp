// The functions that libFuzzer calls, which are the same for every target.
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>

#include "harness/hash.hpp"
#include "harness/libfuzzer/guide.hpp"
#include "harness/libfuzzer/large_stack.hpp"
#include "harness/libfuzzer/settings.hpp"
#include "harness/libfuzzer/target.hpp"
#include "harness/worker/channel.hpp"
#include "oracles/runner/consult.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);
extern "C" [[gnu::weak]] void __sanitizer_purge_allocator();

namespace matchsmith {
namespace {

[[noreturn]] void refuse_to_start(std::string_view reason) {
  fmt::print(stderr, "matchsmith: error: {}\n", reason);
  std::exit(2);
}

FuzzSettings settings_or_exit(const FuzzTarget& target) {
  FuzzSettings settings;
  try {
    settings = read_fuzz_settings(target.oracles, [](const char* name) { return getenv(name); });
  } catch (const std::invalid_argument& error) {
    refuse_to_start(error.what());
  }
  if (settings.describe) {
    std::string names;
    for (const std::string& name : settings.config.oracles) {
      names += (names.empty() ? "" : ",") + name;
    }
    fmt::print("{}\n", names);
    std::exit(0);
  }
  // Either would make a run that can report nothing.
  if (settings.config.oracles.empty()) {
    refuse_to_start("MATCHSMITH_ORACLES names no oracle of this fuzz target");
  }
  struct stat status {};
  if (settings.channel && (fstat(*settings.channel, &status) != 0 || !S_ISSOCK(status.st_mode))) {
    refuse_to_start("MATCHSMITH_CHANNEL is not the descriptor of an open socket");
  }
  return settings;
}

[[noreturn]] void abort_on(const Answer& answer) {
  fmt::print(stderr, "\n{}\n", answer.text);
  for (const Disagreement& it : answer.report.disagreements) {
    fmt::print(stderr,
               "{} in {}, under --choice {}\n  input:    {}\n  expected: {}\n  actual:   {}\n",
               it.kind, it.oracle, it.choice, it.input, it.expected, it.actual);
  }
  std::abort();
}

std::string_view bytes_at(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

// This needs only the report, so it serves every language.
void note_rules_together(const Coverage& coverage, std::vector<Feature>& features) {
  std::vector<std::size_t> used;
  for (std::size_t rule = 0; rule < coverage.rule_uses.size(); ++rule) {
    if (coverage.rule_uses[rule] == 0) continue;
    used.push_back(rule);
    for (const std::size_t other : used)
      features.push_back(feature_of(Family::RulesTogether, other, rule));
  }
}

class Fuzzer {
 public:
  void test(std::string_view input) {
    std::optional<Answer> answer;
    stack_.run([&] { answer = examine(input); });
    give_memory_back();
    if (!answer) return;
    const bool agreed = answer->report.disagreements.empty();
    if (agreed && !answer->is_new && answer->hash % inputs_for_a_sample != 0) answer->text.clear();
    if (settings_.channel) return channel_.send(encode(*answer));
    if (!agreed) abort_on(*answer);
  }

  // Puts what `make` gives in `out`, and returns its size.
  std::size_t breed(std::uint8_t* out, std::size_t max_size, unsigned seed,
                    const std::function<std::string(const FuzzTarget&, Breeding&)>& make) {
    const auto mutate_bytes = [max_size](std::string_view input) {
      std::string bytes(input.substr(0, max_size));
      const std::size_t size = bytes.size();
      bytes.resize(max_size);
      bytes.resize(LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(bytes.data()), size, max_size));
      return bytes;
    };
    has_bred_ = true;
    Breeding breeding{Choices::seeded(seed), max_size, mutate_bytes};
    std::string made;
    stack_.run([&] { made = make(target_, breeding); });
    return made.copy(reinterpret_cast<char*>(out), max_size);
  }

 private:
  using Clock = std::chrono::steady_clock;

  // The text of one input in this many is sent along, for the campaign to run under the sanitizers.
  static constexpr std::uint64_t inputs_for_a_sample = 251;

  std::optional<Answer> examine(std::string_view input) {
    const std::uint64_t hash = stable_hash(input);
    const auto [due, others] = settings_.shares_for(hash);
    std::optional<Guidance> answer = target_.examine(input, due);
    if (!answer) {
      // libFuzzer gives up if its first inputs have no feature at all.
      guide_.note(std::array{feature_of(Family::Skipped)});
      guide_.publish();
      return std::nullopt;
    }
    note_rules_together(answer->report.coverage, answer->features);
    answer->is_new = guide_.note(answer->features);
    answer->hash = hash;
    answer->oracles = due.oracles;
    // A mutant that is new is worth some of the slow oracles too. The corpus has had them.
    if (answer->is_new && has_bred_ && !others.oracles.empty()) {
      runner::add_to(answer->report, target_.examine(input, others).value().report);
      answer->oracles.insert(answer->oracles.end(), others.oracles.begin(), others.oracles.end());
    }
    guide_.publish();
    return std::move(*answer);
  }

  // Otherwise the stack, and each of ASan's classes of sizes, stays as large as it ever was.
  void give_memory_back() {
    if (Clock::now() < next_purge_) return;
    stack_.shrink();
    if (__sanitizer_purge_allocator != nullptr) __sanitizer_purge_allocator();
    next_purge_ = Clock::now() + std::chrono::milliseconds(200);
  }

  Clock::time_point next_purge_;
  FuzzTarget target_ = this_fuzz_target();
  FuzzSettings settings_ = settings_or_exit(target_);
  Channel channel_{Descriptor(settings_.channel.value_or(-1))};
  LargeStack stack_;
  Guide guide_;
  bool has_bred_ = false;
};

// The hooks have no argument through which to pass it.
Fuzzer& fuzzer() {
  static Fuzzer only;
  return only;
}

}  // namespace

// ASan keeps the stack of every allocation for ever, and recursive passes have no end of stacks.
extern "C" const char* __asan_default_options() {
  return "malloc_context_size=4:quarantine_size_mb=10";
}

extern "C" const char* __ubsan_default_options() { return "print_stacktrace=1"; }

extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
  fuzzer();
  // One input here has thousands of features, and the entropic schedule would spend half the time
  // on counting them. A later flag overrides this one.
  static std::string flag = "-entropic=0";
  // Small inputs run sooner, so each feature is kept by the smallest that has it.
  static std::string shrink = "-shrink=1";
  static std::vector<char*> extended(*arguments, *arguments + *count + 1);
  extended.insert(extended.begin() + 1, {flag.data(), shrink.data()});
  *arguments = extended.data();
  *count += 2;
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fuzzer().test(bytes_at(data, size));
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  return fuzzer().breed(data, max_size, seed, [&](const FuzzTarget& target, Breeding& breeding) {
    return target.mutate(bytes_at(data, size), breeding);
  });
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size,
                                                 const std::uint8_t* other, std::size_t other_size,
                                                 std::uint8_t* out, std::size_t max_size,
                                                 unsigned seed) {
  return fuzzer().breed(out, max_size, seed, [&](const FuzzTarget& target, Breeding& breeding) {
    // libFuzzer asks for a crossover as often as for a mutation, and asks again if it gets none.
    if (!breeding.choices.one_in(4)) return std::string();
    return target.cross_over(bytes_at(data, size), bytes_at(other, other_size), breeding);
  });
}

}  // namespace matchsmith
