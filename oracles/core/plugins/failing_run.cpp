#include "oracles/core/plugins/failing_run.hpp"

#include <array>

#include "oracles/core/plugins/conformance.hpp"
#include "oracles/external/crash_site.hpp"

namespace matchsmith::core::oracles {
namespace {

// It prints `A` and then fails, by the first means that the profile has.
std::optional<Program> failing_program(const Profile& profile) {
  constexpr auto failures = std::to_array<std::string_view>(
      {"case A of B -> A", "match A of B -> A", "if E y. y = A; y = B -> A fi",
       "let y = A in test y B => A", "fail"});
  const std::string start = profile.features.has(Feature::Untyped) ? "" : "data T = A | B\n";
  Profile printing = profile;
  printing.features = profile.features.with({Feature::Print});
  for (const std::string_view failure : failures) {
    const Source source("failing", start + "val a = print A\nval b = " + std::string(failure));
    Program program = parse_program(source).program;
    if (!beyond_profile(program, printing)) return program;
  }
  return std::nullopt;
}

// The rest of a message may tell of the value that was not matched.
std::string opening_of(const Plugin::Reply& reply) {
  constexpr int words = 2;
  const std::string message = crash_site(last_words(reply.finished), reply.exhibit.text).message;
  std::size_t end = 0;
  for (int word = 0; word < words && end != std::string::npos; ++word)
    end = message.find(' ', end + 1);
  return message.substr(0, end);
}

}  // namespace

bool ends_as_a_failing_run(const Plugin::Reply& reply, Plugin& plugin) {
  const std::optional<Program> program = failing_program(plugin.profile());
  if (!program) return false;
  const Plugin::Reply sample = plugin.ask(*program);
  const std::string& printed = sample.finished.output;
  return (printed == "A\n" || printed == "A\r\n" || printed == "A") &&
         sample.finished.status == reply.finished.status && opening_of(sample) == opening_of(reply);
}

}  // namespace matchsmith::core::oracles
