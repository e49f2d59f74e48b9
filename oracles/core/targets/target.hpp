// Another language's compiler: how to write programs for it, run it, and read its warnings.
#pragma once

#include "oracles/core/targets/specimen.hpp"
#include "oracles/external/tools.hpp"

namespace matchsmith::core::oracles::targets {

// A program's text, and the lines of its matches. Lines count from 1.
class Listing {
 public:
  struct Extent {
    std::size_t first;
    std::vector<std::size_t> rows;
  };

  // Each call adds whole lines; none for an empty text.
  void add(const std::string& lines);
  void add_head(const std::string& lines);
  void add_row(const std::string& line);

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::vector<Extent>& matches() const { return matches_; }

 private:
  std::string text_;
  std::size_t lines_ = 0;
  std::vector<Extent> matches_;
};

// A warning of the compiler's.
struct Remark {
  enum class Kind { Missing, Unused };
  Kind kind;
  std::size_t line;
  std::optional<std::size_t> row;  // from 0; without it, the row on that line
};

using Remarks = std::optional<std::vector<Remark>>;

enum class Purpose { Run, Diagnose };

// A program prints a line for each input: the label; or, if the match shows names, whether the
// result is the reference's; or `fail`.
struct Syntax {
  std::string file;
  std::string_view comment;  // a format
  std::string (*prelude)(Purpose);
  void (*define)(const Specimen&, Purpose, Listing&);
  std::string (*test)(const Specimen&);
  // Runs the tests. A compiled program with several starts at the one that its argument gives.
  std::string (*main)(const std::vector<std::string>& tests);
  // Then a catch-all gives -1, or a result that is expected like any other.
  bool refuses_missing_cases = false;
};

// In each command, {} stands for the user's flags.
struct Toolchain {
  std::string compile;  // empty if `run` takes the source
  std::string run;
  bool chatters = false;  // its standard output holds more than the program's
};

struct Target {
  std::string name;
  std::string profile;
  std::vector<ToolQuery> tools;  // findings give the version of the first
  ChoiceReading choice;
  Syntax syntax;
  std::vector<Toolchain> toolchains;
  std::string diagnose;  // a command; empty if it gives no warnings
  // Nothing if the compiler did not get to the end.
  Remarks (*read_remarks)(const Finished&) = nullptr;
  // It makes a rule of each way through a clause's or-patterns, and warns if any is unused.
  bool expands_or_patterns = false;
};

std::vector<Target> ocaml_targets();
Target rust_target();
Target ghc_target();
Target polyml_target();
Target smlnj_target();
Target python_target();

// For reading what a compiler wrote.
std::vector<std::string_view> lines_of(std::string_view text);
// The number that follows the first `mark`.
std::optional<std::size_t> number_after(std::string_view mark, std::string_view line);
inline bool mentions(std::string_view line, std::string_view words) {
  return line.find(words) != std::string_view::npos;
}

}  // namespace matchsmith::core::oracles::targets
