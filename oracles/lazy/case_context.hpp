// One test case before the oracles, with the runs that several of them need.
#pragma once

#include "optimized/lazy/compiler.hpp"
#include "optimized/lazy/warnings.hpp"
#include "oracles/runner/oracle_set.hpp"
#include "reference/lazy/evaluate.hpp"
#include "reference/lazy/machine.hpp"
#include "reference/lazy/reductions.hpp"
#include "syntax/lazy/parser.hpp"
#include "syntax/lazy/trusted/infer.hpp"
#include "syntax/lazy/trusted/translate.hpp"

namespace matchsmith::lazy::oracles {

using Stepper = std::function<reference::Step(reference::Machine&)>;

// What is under test. A test puts a faulty part in its place to see an oracle object.
struct Implementation {
  std::function<optimized::Bytecode(const Program&, const optimized::CompileOptions&)> compile =
      optimized::compile;
  std::function<Diagnostics(const Program&)> warnings = optimized::warnings;
  Stepper step = &reference::Machine::step;
  std::function<Program(Program, const std::function<bool(reference::Reduction)>&)> reduce =
      reference::reduced;
};

struct ParsedCase {
  Source source;
  TestCase test_case;
};

// The arguments must outlive it. Its members may throw LimitReached.
class CaseContext : public runner::BasicContext<ParsedCase, Implementation> {
 public:
  CaseContext(const ParsedCase& parsed, const Implementation& tested, const OracleConfig& config,
              CaseReport& answer);

  static ParsedCase parse_case(const std::string& text) {
    return {Source("case", text), parse_test_case(text)};
  }
  static std::string text_of(const ParsedCase& it) { return std::string(it.source.text()); }
  [[nodiscard]] bool admits(const OracleInfo& oracle) const {
    return oracle.takes_invalid || !report.invalid;
  }

  const Source& source;
  const TestCase& test_case;
  const std::uint64_t fuel;
  const Implementation& implementation;
  CaseReport& report;
  const Translated translated;

  [[nodiscard]] const Program& program() const { return translated.program; }
  const Inferred& types();
  reference::Question question(std::size_t input);
  // By the natural semantics.
  const reference::Evaluated& expected(std::size_t input);
  optimized::Bytecode compile(const optimized::CompileOptions& options);
  const Run& optimized(std::size_t input);
  // The inputs on which the natural semantics reaches no limit. Any other leaves the case
  // undecided.
  std::vector<std::size_t> decided_inputs();

  void disagree(std::string_view kind, std::optional<std::size_t> input, std::string expected_text,
                std::string actual_text);
  void leave_undecided(const std::string& reason) { matchsmith::leave_undecided(report, reason); }
  void count_rules(const reference::Journal& journal);
  // False after a disagreement.
  bool compare_results(std::size_t input, const Run& actual);
  // The thunks that were forced and the messages of `trace`, both in order.
  void compare_forcing(std::size_t input, const Run& actual);

  // Such as "`f x` at 3:7".
  [[nodiscard]] std::string describe(Span span) const;
  // A value, "error: …" or "undecided: …".
  [[nodiscard]] std::string describe(const Run& run) const;
  // A number that depends only on the case, for an oracle that samples.
  [[nodiscard]] std::uint64_t lot(std::uint64_t draw) const;

 private:
  std::optional<Inferred> types_;
  std::optional<reference::Normalized> normalized_;
  std::optional<optimized::Bytecode> bytecode_;
  std::map<std::size_t, reference::Evaluated> expected_;
  std::map<std::size_t, Run> optimized_;
  std::uint64_t hash_ = 0;
};

using Oracle = runner::Oracle<CaseContext>;

}  // namespace matchsmith::lazy::oracles
