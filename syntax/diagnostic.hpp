// Errors and warnings about a program, and how they are shown.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/source.hpp"

namespace matchsmith {

enum class Severity {
  Warning,
  Error,
  Undecided,  // a limit was reached at this place; shown as an error
};

struct Diagnostic {
  Severity severity = Severity::Error;
  std::string kind;  // a stable word for programs to act on, such as "unbound-name"
  Span span;
  std::string message;
  std::optional<std::string> witness;  // a closed value in source syntax
};
using Diagnostics = std::vector<Diagnostic>;

// Thrown by a pass that stops at its first error.
class Refusal : public std::runtime_error {
 public:
  explicit Refusal(Diagnostic diagnostic)
      : std::runtime_error(diagnostic.message), diagnostic_(std::move(diagnostic)) {}
  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

[[noreturn]] void refuse(std::string_view kind, Span span, std::string message);

std::string_view severity_name(Severity severity);

enum class Colour { Off, On };

// "file:line:column: error: message", the line, and a caret under the place.
std::string render(const Diagnostic& diagnostic, const Source& source, Colour colour = Colour::Off);

// The start of `text` on one line, short enough to quote in a message.
std::string excerpt(std::string_view text);

}  // namespace matchsmith
