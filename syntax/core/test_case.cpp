#include "syntax/core/test_case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "syntax/core/directives.hpp"
#include "syntax/core/error_kinds.hpp"
#include "syntax/core/printer.hpp"

namespace matchsmith::core {
namespace {

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

// A comment of the form `# key: value`.
struct Directive {
  std::string_view key;
  std::string_view value;
  Span value_span;
};

std::optional<Directive> directive_in(const Source& source, const Comment& comment) {
  const std::string_view text = source.text(comment.span);
  if (comment.ends_line || !reads_as_directive(text)) return std::nullopt;
  const std::size_t colon = text.find(':');
  return Directive{trimmed(text.substr(1, colon - 1)),
                   trimmed(text.substr(colon + 1)),
                   {comment.span.begin + static_cast<std::uint32_t>(colon) + 1, comment.span.end}};
}

Expectation& latest_expectation(TestCase& test_case, const Directive& directive) {
  if (test_case.expectations.empty()) {
    refuse(kinds::syntax, directive.value_span,
           fmt::format("`# {}:` must follow an `# input:` line", directive.key));
  }
  return test_case.expectations.back();
}

void apply(const Directive& directive, TestCase& test_case) {
  const auto& [key, value, span] = directive;
  if (key == "expect") {
    latest_expectation(test_case, directive).result = value;
  } else if (key == "output") {
    latest_expectation(test_case, directive).output.emplace_back(value);
  } else if (!test_case.expectations.empty() &&
             (key == "expected" || key == "expects" || key == "outputs")) {
    // Taken as a plain comment, it would leave the input without a check.
    refuse(kinds::syntax, span,
           fmt::format("`# {}:` is not a directive; write `# {}:`", key, key.substr(0, 6)));
  } else if (key == "error") {
    const std::size_t colon = std::min(value.find(':'), value.size());
    test_case.error = {std::string(trimmed(value.substr(0, colon))),
                       std::string(trimmed(value.substr(std::min(colon + 1, value.size()))))};
  } else if (key == "choice") {
    test_case.choice = reading_named(value);
    if (!test_case.choice) refuse(kinds::syntax, span, "expected `commit` or `retry`");
  } else if (key == "refutes") {
    test_case.refutes.emplace_back(value);
  } else if (key == "format" && value != std::to_string(test_case_format)) {
    refuse(
        kinds::syntax, span,
        fmt::format("this version of matchsmith reads test cases of format {}", test_case_format));
  }
}

}  // namespace

bool reads_as_directive(std::string_view comment) {
  static constexpr auto keys =
      std::to_array<std::string_view>({"input", "expect", "output", "error", "choice", "refutes",
                                       "format", "expected", "expects", "outputs"});
  const std::size_t colon = comment.find(':');
  return comment.starts_with('#') && colon != std::string_view::npos &&
         std::ranges::count(keys, trimmed(comment.substr(1, colon - 1))) > 0;
}

TestCase parse_test_case(const Source& source) {
  Parsed parsed = parse_program(source);
  TestCase test_case;
  for (const Comment& comment : parsed.comments) {
    const std::optional<Directive> directive = directive_in(source, comment);
    if (!directive) continue;
    if (directive->key == "input") {
      parse_input(source, directive->value_span, parsed);
      test_case.expectations.emplace_back();
    } else {
      apply(*directive, test_case);
    }
  }
  if (std::ranges::all_of(test_case.expectations,
                          [](const auto& it) { return it == Expectation{}; })) {
    test_case.expectations.clear();
  }
  test_case.program = std::move(parsed.program);
  return test_case;
}

std::string print(const TestCase& test_case) {
  std::string directives;
  const auto add = [&](std::string_view key, std::string_view value) {
    directives.append("# ").append(key).append(": ").append(value).append("\n");
  };
  if (test_case.choice) add("choice", reading_name(*test_case.choice));
  if (const auto& error = test_case.error) {
    add("error", error->message.empty() ? error->kind : error->kind + ": " + error->message);
  }
  for (const std::string& oracle : test_case.refutes) add("refutes", oracle);
  for (std::size_t i = 0; i < test_case.program.inputs.size(); ++i) {
    add("input", print(*test_case.program.inputs[i]));
    if (i >= test_case.expectations.size()) continue;
    const Expectation& expectation = test_case.expectations[i];
    for (const std::string& line : expectation.output) add("output", line);
    if (expectation.result) add("expect", *expectation.result);
  }
  const std::string program = print(test_case.program);
  return program + (program.empty() || directives.empty() ? "" : "\n") + directives;
}

std::string_view reading_name(ChoiceReading reading) {
  return reading == ChoiceReading::Commit ? "commit" : "retry";
}

std::optional<ChoiceReading> reading_named(std::string_view name) {
  if (name == "commit") return ChoiceReading::Commit;
  if (name == "retry") return ChoiceReading::Retry;
  return std::nullopt;
}

}  // namespace matchsmith::core
