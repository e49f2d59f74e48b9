#include "syntax/lazy/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "syntax/diagnostic.hpp"
#include "syntax/directive.hpp"
#include "syntax/lazy/grammar.hpp"

namespace matchsmith::lazy {
namespace {

constexpr std::string_view test_case_format = "1";

// Those of a test case, and of the harness.
constexpr std::array<std::string_view, 6> directive_words{"input",  "expect",      "error",
                                                          "format", "replay-with", "refutes"};

void read_directive(std::string_view text, Span span, TestCase& test_case) {
  const auto [word, value] = directive_in(text.substr(span.begin, span.end - span.begin), "--");
  if (word == "input") {
    test_case.module.inputs.push_back(
        parse_expression(value, static_cast<std::uint32_t>(value.data() - text.data())));
    test_case.expected.emplace_back();
  } else if (word == "expect") {
    if (test_case.expected.empty() || test_case.expected.back())
      refuse("syntax", span, "each `expect` follows an `input` of its own");
    test_case.expected.back() = value;
  } else if (word == "error") {
    test_case.static_error = value;
  } else if (word == "format" && value != test_case_format) {
    refuse("syntax", span,
           fmt::format("this matchsmith reads test cases of format {} only", test_case_format));
  }
}

}  // namespace

Parsed parse_module(std::string_view text, std::uint32_t offset) {
  Lexed lexed = lex(text, offset);
  for (Comment& it : lexed.comments) {
    const std::string_view own = text.substr(it.span.begin - offset, it.span.end - it.span.begin);
    if (!it.starts_line && std::ranges::count(directive_words, directive_in(own, "--").word) > 0)
      it.escape = "-- ";
  }
  return {{Grammar(lexed.tokens).whole_module()}, std::move(lexed.comments)};
}

ast::Expr parse_expression(std::string_view text, std::uint32_t offset) {
  const Lexed lexed = lex(text, offset);
  return Grammar(lexed.tokens).whole_expression();
}

TestCase parse_test_case(std::string_view text) {
  Parsed parsed = parse_module(text);
  TestCase test_case{std::move(parsed.module)};
  for (const Comment& comment : parsed.comments) {
    if (comment.starts_line) read_directive(text, comment.span, test_case);
  }
  return test_case;
}

}  // namespace matchsmith::lazy
