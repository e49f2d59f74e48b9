// One test case before the oracles: the work that they share, done once, and their verdicts.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <variant>

#include "optimized/core/compiler.hpp"
#include "oracles/core/differential/transcript.hpp"
#include "oracles/runner/oracle_set.hpp"
#include "syntax/core/test_case.hpp"

namespace matchsmith::core::oracles {

// The system under test. Tests of the oracles put a faulty one in its place.
struct Implementation {
  std::function<optimized::Compiled(const Program&, const optimized::CompileOptions&)> compile =
      optimized::compile;
  std::function<Transcript(const Program&, std::uint64_t fuel)> run = run_on_machine;
};

class CaseContext : public runner::BasicContext<TestCase, Implementation> {
 public:
  // The arguments must outlive the context.
  CaseContext(const TestCase& test_case, const Implementation& implementation, std::uint64_t fuel,
              CaseReport& report, ExternalConfig outside = {});
  CaseContext(const TestCase& test_case, const Implementation& implementation,
              const OracleConfig& config, CaseReport& report);

  static TestCase parse_case(const std::string& text) {
    return parse_test_case(Source("case", text));
  }
  static std::string text_of(const TestCase& test_case) { return print(test_case); }
  static const Program& batched(const TestCase& test_case) { return test_case.program; }
  bool admits(const OracleInfo& oracle);

  // Sets the reading for all that follows.
  static constexpr bool has_choice = true;
  void read_choice_as(ChoiceReading choice);
  void read_choice_as(const std::string& name) { read_choice_as(reading_named(name).value()); }
  [[nodiscard]] ChoiceReading choice() const { return choice_; }
  // Adds the rules and clauses that the runs under this reading used to the report.
  void count_coverage();

  [[nodiscard]] const TestCase& test_case() const { return test_case_; }
  [[nodiscard]] const Program& program() const { return test_case_.program; }
  [[nodiscard]] const Implementation& implementation() const { return implementation_; }
  [[nodiscard]] std::uint64_t fuel() const { return fuel_; }
  [[nodiscard]] const ExternalConfig& outside() const { return outside_; }
  CaseReport& report() { return report_; }

  // By the reference. These and all below may throw LimitReached.
  const Diagnostics& errors();
  const Transcript& expected();
  const std::set<Span>& taken_clauses();
  const Program& as_vminus();
  const Transcript& vminus_run();

  // While `work` runs, all that follows is of the compiler with these options. Disagreements name
  // them by `flags`. Gives whether there was none.
  bool under(const optimized::CompileOptions& options, const std::string& flags,
             const std::function<void()>& work);
  [[nodiscard]] const optimized::CompileOptions& options() const { return now_.output.options; }

  const std::variant<optimized::Compiled, Diagnostic>& compilation();
  // Null if the compiler refused the program.
  const optimized::Compiled* compiled() { return std::get_if<optimized::Compiled>(&compilation()); }
  const Diagnostics& compiled_errors();
  const Transcript& compiled_run();

  // These depend on no reading and no option, and most translations are the same under several.
  const Diagnostics& errors_in(const Program& translation);
  // What is wrong if it is printed and parsed again; empty if that gives the same tree.
  const std::string& round_trip_fault(const Program& translation);

  // Runs a translation of the program on the reference, with fuel to spare.
  Transcript run_translation(const Program& translation);
  [[nodiscard]] std::uint64_t ample_fuel() const;

  // Reports the first run of `actual` that departs from the same run of `wanted`.
  void compare(const Transcript& wanted, const Transcript& actual, Standard standard);
  void count_comparison() { ++report_.coverage.evaluations; }
  void disagree(std::string_view kind, std::string expected, std::string actual,
                std::string input = "", std::string_view manner = manners::unknown);
  // Attaches it to the latest disagreement, if that has none yet.
  void show(const Reproducer& exhibit);
  void leave_undecided(const std::string& reason);
  // Besides, no campaign that met this case may pass.
  void suspect_hang(const std::string& reason);

  // The input of a run of a transcript; empty for that of the definitions.
  [[nodiscard]] std::string input_of(std::size_t run) const;

 private:
  struct Output {
    optimized::CompileOptions options;
    std::optional<std::variant<optimized::Compiled, Diagnostic>> compilation;
    const Diagnostics* errors = nullptr;
    std::optional<Transcript> run;
  };
  struct Translation {
    Program program;
    std::optional<Diagnostics> errors;
    std::optional<std::string> round_trip_fault;
  };
  struct UnderReading {
    Usage usage;
    std::optional<Transcript> expected;
    std::optional<Transcript> vminus_run;
    Output output;
  };

  Translation& remembered(const Program& translation);

  const TestCase& test_case_;
  const Implementation& implementation_;
  std::uint64_t fuel_;
  CaseReport& report_;
  ExternalConfig outside_;
  std::optional<Diagnostics> errors_;
  std::optional<Program> as_vminus_;
  std::deque<Translation> translations_;
  ChoiceReading choice_ = ChoiceReading::Commit;
  UnderReading now_;
};

using Oracle = runner::Oracle<CaseContext>;
using Check = Oracle::Check;
using BatchCheck = Oracle::BatchCheck;
using runner::BytesCheck;

}  // namespace matchsmith::core::oracles
