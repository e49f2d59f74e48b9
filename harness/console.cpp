#include "harness/console.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <ostream>
#include <utility>

#include "syntax/limits.hpp"

namespace matchsmith {
namespace {

// More than this many diagnostics help nobody at a terminal. The JSON has them all.
constexpr std::size_t most_shown = 1000;

ExitCode code_for(Severity severity) {
  switch (severity) {
    case Severity::Warning: return ExitCode::Found;
    case Severity::Undecided: return ExitCode::Undecided;
    case Severity::Error: break;
  }
  return ExitCode::BadInput;
}

bool colour_is_wanted() {
  const char* refusal = std::getenv("NO_COLOR");
  return refusal == nullptr || *refusal == '\0';
}

}  // namespace

ExitCode worse(ExitCode left, ExitCode right) {
  for (const ExitCode code : {ExitCode::BadInput, ExitCode::Found, ExitCode::Undecided}) {
    if (left == code || right == code) return code;
  }
  return ExitCode::Ok;
}

Console::Console(std::ostream& out, std::ostream& err, Device device)
    : out_(out),
      err_(err),
      device_(device),
      colour_(device == Device::Terminal && colour_is_wanted() ? Colour::On : Colour::Off) {}

std::ostream& Console::out() {
  clear_progress();
  return out_;
}

std::ostream& Console::err() {
  clear_progress();
  out_.flush();
  return err_;
}

ExitCode Console::report(const Source& source, const Diagnostic& diagnostic) {
  const Position position = source.position(diagnostic.span.begin);
  reported_.push_back({std::string(position.file), position.line, position.column, diagnostic});
  if (reported_.size() <= most_shown) err() << render(diagnostic, source, colour_);
  if (reported_.size() == most_shown + 1) err() << "matchsmith: more follow; --json lists all\n";
  return code_for(diagnostic.severity);
}

ExitCode Console::report(const Source& source, const Diagnostics& diagnostics) {
  ExitCode code = ExitCode::Ok;
  for (const Diagnostic& diagnostic : diagnostics) code = worse(code, report(source, diagnostic));
  return code;
}

ExitCode Console::report(const std::string& file, const Diagnostic& diagnostic) {
  reported_.push_back({file, 0, 0, diagnostic});
  err() << indented(fmt::format("{}: {}: {}", file.empty() ? "matchsmith" : file,
                                severity_name(diagnostic.severity), diagnostic.message),
                    "");
  return code_for(diagnostic.severity);
}

void Console::warn(const std::string& file, const std::string& message) {
  report(file, {Severity::Warning, "ignored", {}, message});
}

ExitCode Console::attempt(const std::string& file, const std::function<ExitCode()>& work) {
  try {
    return work();
  } catch (const Reported& reported) {
    return reported.code;
  } catch (const BadInput& bad) {
    return report(file, {Severity::Error, "bad-input", {}, bad.what()});
  } catch (const LimitReached& limit) {
    return report(file, {Severity::Undecided, "limit", {}, limit.what()});
  } catch (const std::bad_alloc&) {
    return report(file, {Severity::Undecided, "limit", {}, "out of memory"});
  } catch (const std::exception& error) {
    return report(file, {Severity::Undecided,
                         "internal",
                         {},
                         fmt::format("matchsmith could not go on: {}", error.what())});
  }
}

void Console::progress(std::string_view line) {
  if (device_ != Device::Terminal) return;
  out_.flush();
  err_ << '\r' << line << "\x1B[K" << std::flush;
  showing_progress_ = true;
}

void Console::clear_progress() {
  if (std::exchange(showing_progress_, false)) err_ << "\r\x1B[K" << std::flush;
}

std::string grouped(std::uint64_t number) {
  if (number < 1000) return std::to_string(number);
  return fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string>& words, std::string_view separator) {
  std::string text;
  for (const std::string& word : words) text.append(text.empty() ? "" : separator).append(word);
  return text;
}

std::string indented(std::string_view text, std::string_view margin) {
  std::string lines;
  for (const char c : text) {
    if (c != '\n' && (lines.empty() || lines.back() == '\n')) lines += margin;
    const bool control = (c >= 0 && c < ' ' && c != '\n' && c != '\t') || c == '\x7F';
    lines += control ? '?' : c;
  }
  return lines.empty() || lines.back() != '\n' ? lines + '\n' : lines;
}

}  // namespace matchsmith
