#include "tests/support/programs.hpp"

#include "syntax/core/parser.hpp"

namespace matchsmith::core {

Program program_of(std::string_view definitions, const std::vector<std::string>& inputs) {
  Source source("test.pp", std::string(definitions));
  Parsed parsed = parse_program(source);
  for (const std::string& input : inputs) parse_input(source, source.append("-e", input), parsed);
  return parsed.program;
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

}  // namespace matchsmith::core
