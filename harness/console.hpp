// How a command talks to its user: exit codes, diagnostics and the progress line.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

#include "syntax/diagnostic.hpp"
#include "syntax/files.hpp"

namespace matchsmith {

enum class ExitCode { Ok = 0, Found = 1, BadInput = 2, Undecided = 3 };

// Bad input outranks a find, and a find outranks an open question.
ExitCode worse(ExitCode left, ExitCode right);

// Ends the work on a file whose errors have been reported.
struct Reported {
  ExitCode code;
};

// A diagnostic with its place. Line and column are 0 if it has none.
struct Located {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
  Diagnostic diagnostic;
};

class Console {
 public:
  enum class Device { Stream, Terminal };
  Console(std::ostream& out, std::ostream& err, Device device = Device::Stream);

  std::ostream& out();
  std::ostream& err();

  // These give the exit code that the diagnostics call for.
  ExitCode report(const Source& source, const Diagnostic& diagnostic);
  ExitCode report(const Source& source, const Diagnostics& diagnostics);
  // About a whole file, or about the command if `file` is empty.
  ExitCode report(const std::string& file, const Diagnostic& diagnostic);
  // Of something that the command can go on without.
  void warn(const std::string& file, const std::string& message);
  [[nodiscard]] const std::vector<Located>& reported() const { return reported_; }

  // Runs `work`, and reports what it throws as being about `file`.
  ExitCode attempt(const std::string& file, const std::function<ExitCode()>& work);

  // Shown on a terminal only, until anything else is written.
  void progress(std::string_view line);

 private:
  void clear_progress();

  std::ostream& out_;
  std::ostream& err_;
  Device device_;
  Colour colour_;
  bool showing_progress_ = false;
  std::vector<Located> reported_;
};

// Calls `work`; a Refusal that it throws is reported, and becomes Reported.
template <class Work>
auto refusing(Console& console, const Source& source, const Work& work) {
  try {
    return work();
  } catch (const Refusal& refusal) {
    throw Reported{console.report(source, refusal.diagnostic())};
  }
}

// 1234567 as "1,234,567".
std::string grouped(std::uint64_t number);
// "1 case", "2 cases".
std::string counted(std::uint64_t number, std::string_view noun);
std::string listed(const std::vector<std::string>& words, std::string_view separator = ", ");
// Each line of `text` after `margin`, with characters that would steer a terminal made harmless.
std::string indented(std::string_view text, std::string_view margin);

}  // namespace matchsmith
