#include "tests/translations/runs.hpp"

#include <set>
#include <utility>

#include "reference/core/check.hpp"
#include "reference/core/evaluator.hpp"

namespace matchsmith::core {
namespace {

using reference::PrintedIn;
using Lines = std::vector<std::pair<std::string, PrintedIn>>;

struct Run {
  Lines lines;
  Outcome outcome;
};

class Recorder : public reference::Observer {
 public:
  void printed(std::string_view line, PrintedIn place) override {
    lines_.emplace_back(line, place);
  }
  Run finish(Outcome outcome) { return {std::exchange(lines_, {}), std::move(outcome)}; }

 private:
  Lines lines_;
};

// The run of the definitions, and then that of each input.
std::vector<Run> runs_of(const Program& program, ChoiceReading reading, std::uint64_t fuel) {
  Recorder recorder;
  reference::Evaluator evaluator(program, {.choice = reading, .fuel = fuel}, recorder);
  if (const std::optional<Halt> halt = evaluator.run_definitions()) {
    return {recorder.finish(halt->outcome)};
  }
  std::vector<Run> runs{recorder.finish(Returned{"defined"})};
  for (const ExprPtr& input : program.inputs) {
    runs.push_back(recorder.finish(evaluator.run_input(*input)));
  }
  return runs;
}

// Whether `actual` is `expected` less some of the lines that guards printed.
bool prints_allowed(const Lines& expected, const Lines& actual) {
  std::set<std::size_t> explained{0};
  for (const auto& line : expected) {
    std::set<std::size_t> next;
    for (const std::size_t count : explained) {
      if (line.second == PrintedIn::Guard) next.insert(count);
      if (count < actual.size() && actual[count].first == line.first) next.insert(count + 1);
    }
    explained = std::move(next);
  }
  return explained.contains(actual.size());
}

std::string text_of(const Run& run) {
  std::string text;
  for (const auto& line : run.lines) text += line.first + "; ";
  return text + describe(run.outcome);
}

constexpr std::uint64_t source_fuel = 100'000;
constexpr std::uint64_t target_fuel = 100 * source_fuel;

}  // namespace

std::string transcript(const Program& program, ChoiceReading reading) {
  return text_of(runs_of(program, reading, target_fuel).back());
}

std::string fault_in(const Program& target, const Program& source, ChoiceReading reading) {
  const Diagnostics errors = reference::check(target);
  if (!errors.empty()) return "invalid: " + errors.front().message;
  const auto inconclusive = [](const Run& run) {
    return std::holds_alternative<Erred>(run.outcome) ||
           std::holds_alternative<Exhausted>(run.outcome);
  };
  const std::vector<Run> expected = runs_of(source, reading, source_fuel);
  if (inconclusive(expected.front())) return "";
  const std::vector<Run> actual = runs_of(target, reading, target_fuel);
  for (std::size_t i = 0; i < expected.size(); ++i) {
    if (inconclusive(expected[i])) continue;
    const Run& got = actual.at(i);
    if (got.outcome == expected[i].outcome && prints_allowed(expected[i].lines, got.lines))
      continue;
    return text_of(got) + " instead of " + text_of(expected[i]);
  }
  return "";
}

}  // namespace matchsmith::core
