// One test case before the oracles, with the work that several of them need.
#pragma once

#include "optimized/charity/compiler.hpp"
#include "oracles/charity/diagnose.hpp"
#include "oracles/runner/oracle_set.hpp"
#include "reference/charity/direct.hpp"
#include "reference/charity/translate.hpp"
#include "syntax/charity/parser.hpp"

namespace matchsmith::charity::oracles {

// Coinductive results are compared to this depth.
inline constexpr std::size_t compared_depth = 3;

// What is under test. A test puts a faulty part in its place to see an oracle object.
struct Implementation {
  std::function<optimized::Code(const Program&, const DagOptions&)> compile = optimized::compile;
  std::function<reference::Translation(const Program&, std::optional<reference::Erratum>)>
      translate = reference::translate;
  std::function<Diagnostics(const Program&, const reference::Typing&, const optimized::Code&)>
      diagnose = oracles::diagnose;
};

struct ParsedCase {
  Source source;
  Program program;
};

// The arguments must outlive it. Its members may throw LimitReached.
class CaseContext : public runner::BasicContext<ParsedCase, Implementation> {
 public:
  CaseContext(const ParsedCase& parsed, const Implementation& tested, const OracleConfig& config,
              CaseReport& answer);

  static ParsedCase parse_case(const std::string& text);
  static std::string text_of(const ParsedCase& it) { return std::string(it.source.text()); }
  // Only an oracle that reads the comments gets a program with a type error.
  bool admits(const OracleInfo& oracle);

  const Source& source;
  const Program& program;
  const std::uint64_t fuel;
  const Implementation& implementation;
  CaseReport& report;
  std::optional<Diagnostic> type_error;
  reference::Typing typing;  // empty after a type error
  const std::vector<const Executable*> executables;

  optimized::Code compile(const DagOptions& options);
  const optimized::Code& code();
  const reference::Translation& translation();
  // By the DAGs, which `run` goes by.
  bool is_complete();
  // By the direct semantics. An executable on which it reaches a limit leaves the case undecided.
  const std::map<std::size_t, Result>& expected();
  // Of those runs.
  reference::Journal journal;

  void disagree(std::string_view kind, std::optional<std::size_t> executable,
                std::string expected_text, std::string actual_text);
  // Any two divisions by zero agree. A limit leaves the case undecided.
  void compare(std::size_t executable, const Result& actual);
  // Such as "`x => y` at 3:7".
  [[nodiscard]] std::string describe(Span span) const;

 private:
  std::optional<bool> is_complete_;
  std::optional<optimized::Code> code_;
  std::optional<reference::Translation> translation_;
  std::optional<std::map<std::size_t, Result>> expected_;
};

using Oracle = runner::Oracle<CaseContext>;

// A value, "error: …" or "undecided: …".
std::string describe(const Result& result);

bool is_complete(const Program& program, const reference::Translation& translation);

}  // namespace matchsmith::charity::oracles
