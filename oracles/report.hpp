// What the oracles are asked about one case, and what they answer, in any language.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace matchsmith {

// The kinds of disagreement. These words are part of the JSON output and of stored findings.
namespace failure_kinds {
inline constexpr std::string_view wrong_result = "wrong-result";
inline constexpr std::string_view wrong_diagnostic = "wrong-diagnostic";
inline constexpr std::string_view crash = "crash";
inline constexpr std::string_view timeout = "timeout";
inline constexpr std::string_view extra_call = "extra-call";
inline constexpr std::string_view repeated_test = "repeated-test";
inline constexpr std::string_view round_trip = "round-trip";
inline constexpr std::string_view invalid_output = "invalid-output";
inline constexpr std::string_view wrong_derivation = "wrong-derivation";
}  // namespace failure_kinds

struct Examination {
  std::vector<std::string> oracles;
  std::vector<std::string> choices;  // the readings of choice, each of which is tried
  std::uint64_t fuel = 0;            // the reference's steps for each input
};

struct Disagreement {
  std::string kind;
  std::string input;  // empty if it concerns the program as a whole
  std::string expected;
  std::string actual;
  std::string oracle;
  std::string choice;

  // A campaign counts cases that share it as one finding.
  [[nodiscard]] bool same_failure(const Disagreement& other) const {
    return oracle == other.oracle && kind == other.kind;
  }
  // Reduction keeps this too, or a wrong value would shrink to a mere error, or lose its input.
  [[nodiscard]] bool same_symptom(const Disagreement& other) const {
    return same_failure(other) && input.empty() == other.input.empty() &&
           actual.starts_with("error: ") == other.actual.starts_with("error: ");
  }
};

struct Coverage {
  std::uint64_t evaluations = 0;  // results compared with the reference's
  std::uint64_t reachable_clauses = 0;
  std::uint64_t reached_clauses = 0;
  std::vector<std::uint64_t> rule_uses;  // in the order of the language's rules
};

struct CaseReport {
  std::vector<Disagreement> disagreements;
  std::string undecided;  // why some check had no answer; empty if all had one
  std::uint64_t inputs = 0;
  bool invalid = false;  // the program has a static error
  Coverage coverage;
};

// Told which oracle is about to run, so that a crash can be laid at its door.
using StageListener = std::function<void(std::string_view oracle, std::string_view choice)>;

struct OracleInfo {
  std::string name;
  std::string target;  // what `--target` selects it
  std::string description;
  // A slow oracle sees only one case in this many of a campaign, unless it is asked for by name.
  std::uint64_t period = 1;
  bool takes_invalid = false;   // it judges programs with static errors too
  bool finds_inputs = false;    // it needs none from the case
  bool reads_comments = false;  // it goes by what the case says of itself, which reduction drops
  bool takes_bytes = false;     // it judges a file as it is stored, even one that does not parse
};

}  // namespace matchsmith
