#include "oracles/typed/targets/batch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <set>

#include "oracles/runner/consult.hpp"

namespace matchsmith::typed::oracles {

using adapters::Purpose;

namespace {

using Groups = std::vector<std::vector<Item*>>;

// Those that the messages point at go alone. If there are none, the batch is halved.
Groups by_blame(BatchRunner& runner, const Built& built, const adapters::Reading& reading) {
  std::set<std::size_t> blamed;
  std::vector<adapters::Place> places;
  if (!reading.error_lines.empty()) places = runner.places_in(built);
  for (const adapters::Place& place : places) {
    const auto is_within = [&](std::size_t line) {
      return place.begin.line <= line && line <= place.end.line;
    };
    if (std::ranges::any_of(reading.error_lines, is_within)) blamed.insert(place.match);
  }
  Groups groups(blamed.empty() ? 2 : 1);
  for (std::size_t i = 0; i < built.items.size(); ++i) {
    if (blamed.contains(built.matches[i])) groups.insert(groups.end() - 1, {built.items[i]});
    if (!blamed.contains(built.matches[i]))
      (blamed.empty() && 2 * i < built.items.size() ? groups.front() : groups.back())
          .push_back(built.items[i]);
  }
  return groups;
}

// Halving would wait out the time limit at each step. The largest match is the likeliest to be
// slow, so it goes alone, and the others in groups that grow.
Groups by_size(std::vector<Item*> items) {
  std::ranges::stable_sort(items, std::greater(), [](const Item* item) {
    std::size_t nodes = 0;
    for (const Clause& it : item->test_case.clauses)
      each_node(it.pattern, [&](const Pattern&) { ++nodes; });
    return nodes;
  });
  Groups groups;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (std::has_single_bit(i + 1)) groups.emplace_back();
    groups.back().push_back(items[i]);
  }
  return groups;
}

}  // namespace

std::string account_of(Finished finished) {
  if (finished.errors.empty()) finished.errors = finished.output;
  return finished.how() + last_words(finished);
}

const adapters::SharedScript& Item::script(const Dialect& dialect,
                                           std::optional<std::size_t> place) {
  adapters::SharedScript& own = place ? in_batch : alone;
  if (!own) {
    own = std::make_shared<adapters::Script>(adapters::script_of(
        planted ? *planted : test_case, dialect, place ? fmt::format("_{}", *place) : ""));
  }
  return own;
}

BatchRunner::BatchRunner(Target& target, const ExternalConfig& outside, Purpose purpose,
                         std::string backend)
    : target_(target), outside_(outside), purpose_(purpose), backend_(std::move(backend)) {}

adapters::RenderRequest BatchRunner::request_for(
    std::vector<adapters::SharedScript> matches) const {
  return {.purpose = purpose_,
          .backend = backend_,
          .tools = target_.toolbox.paths(),
          .matches = std::move(matches),
          .needs_places = purpose_ == Purpose::Diagnose};
}

std::vector<adapters::Place> BatchRunner::places_in(const Built& built) {
  if (built.request.needs_places || !description().is_compact) return built.rendering.places;
  adapters::RenderRequest again = built.request;
  again.needs_places = true;
  return target_.adapter.render(again).places;
}

Built BatchRunner::build(Items items) {
  std::vector<adapters::SharedScript> scripts;
  for (Item* it : items) {
    const auto place = items.size() == 1 ? std::nullopt : std::optional(scripts.size());
    scripts.push_back(it->script(dialect(), place));
  }
  Built built{.request = request_for(std::move(scripts)), .finished = {.status = 0}};
  built.rendering = target_.adapter.render(built.request);
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (const auto left = built.rendering.unsupported.find(i);
        left != built.rendering.unsupported.end()) {
      leave_undecided(*items[i]->report, fmt::format("{} cannot express {}", name(), left->second));
    } else {
      built.items.push_back(items[i]);
      built.matches.push_back(i);
    }
  }
  if (built.items.empty()) return built;
  // A new folder, so that nothing left by one program can pass for the next one's.
  shell_.emplace(ChildLimits{std::chrono::milliseconds(outside_.milliseconds)});
  for (const auto& [file, text] : built.rendering.files) {
    make_folder((shell_->path() / file).parent_path());
    shell_->put(file, text);
  }
  for (const adapters::Command& command : built.rendering.build) {
    built.finished = run(command);
    if (built.finished.status != 0) break;
  }
  return built;
}

Finished BatchRunner::run(const adapters::Command& command) {
  return target_.toolbox.run(*shell_, command, outside_);
}

adapters::Reading BatchRunner::read(const Finished& finished) {
  return finished.status ? target_.adapter.read(finished)
                         : adapters::Reading{.crash = finished.how()};
}

std::string BatchRunner::commands_of(const adapters::Rendering& rendering) const {
  std::vector<adapters::Command> commands = rendering.build;
  if (purpose_ == Purpose::Run && rendering.run) commands.push_back(*rendering.run);
  std::vector<std::string> lines;
  lines.reserve(commands.size());
  for (const adapters::Command& it : commands)
    lines.push_back(adapters::Toolbox::spelled(it, outside_.flags));
  return fmt::format("{}", fmt::join(lines, " && "));
}

void BatchRunner::disagree(Item& item, const Case& shown, Disagreement found) {
  adapters::RenderRequest request =
      request_for({std::make_shared<adapters::Script>(adapters::script_of(shown, dialect(), ""))});
  request.remark = "Expected: " + found.expected;
  const adapters::Rendering alone = target_.adapter.render(request);
  if (!alone.files.empty()) {
    found.exhibit = {alone.files.front().name, alone.files.front().text, commands_of(alone),
                     target_.toolbox.tools().front().version};
  }
  item.report->disagreements.push_back(std::move(found));
}

void BatchRunner::take_apart(const Built& built, const adapters::Reading& reading,
                             const Examiner& examine) {
  const Groups groups = built.finished.ending == Finished::Ending::Time
                            ? by_size(built.items)
                            : by_blame(*this, built, reading);
  for (const std::vector<Item*>& group : groups) examine(group);
  const auto explains = [](const Item* it) {
    return !it->report->disagreements.empty() || !it->report->undecided.empty();
  };
  // A large batch may run out of time or memory, and that is no fault.
  if (built.finished.status && built.finished.status != 0 &&
      std::ranges::none_of(built.items, explains)) {
    leave_undecided(*built.items.front()->report,
                    "the compiler failed on a batch of matches, but on no part of it");
  }
}

bool BatchRunner::takes(const Case& test_case) {
  CaseReport unused;
  Item item{test_case, &unused};
  const Built built = build(std::vector{&item});
  if (built.items.empty()) return false;
  if (built.finished.status == 0)
    return purpose_ == Purpose::Diagnose || run(*built.rendering.run).status == 0;
  const adapters::Reading reading = read(built.finished);
  return !reading.crash && !reading.has_other_errors && reading.explains_failure(description());
}

// Then every piece of the adapter's text is good, and only their combination is refused.
bool BatchRunner::takes_each_clause(const Case& test_case) {
  Case part = test_case;
  part.clauses = {Clause{}};
  if (!takes(part)) return false;
  part.inputs.clear();
  return std::ranges::all_of(test_case.clauses, [&](const Clause& clause) {
    part.clauses = {clause};
    return takes(part);
  });
}

void BatchRunner::blame_compiler(Item& item, const Built& built) {
  const Finished& finished = built.finished;
  const adapters::Reading reading = read(finished);
  std::string actual = account_of(finished);
  if (reading.crash && finished.status) {
    const std::size_t rest = std::min(actual.find('\n'), actual.size());
    if (actual.compare(rest, reading.crash->size() + 1, "\n" + *reading.crash) != 0)
      actual.insert(rest, "\n" + *reading.crash);
  }
  if (!reading.crash && !takes_each_clause(item.test_case)) {
    blame_adapter(built, fmt::format("wrote a program that {}. If the program is valid, make the "
                                     "adapter's `crash` match this message",
                                     built.has_run && !built.rendering.build.empty()
                                         ? "compiles, but then fails to run"
                                         : "the compiler refuses"));
  }
  const bool is_hang = finished.ending == Finished::Ending::Time;
  disagree(item, item.test_case,
           {std::string(is_hang ? failure_kinds::timeout : failure_kinds::crash), "",
            "the compiler takes the program", actual});
}

void BatchRunner::blame_adapter(const Built& built, const std::string& fault) {
  throw BadInput(fmt::format("the adapter {} {}.\n\n{}\n$ {}\n{}", name(), fault,
                             built.rendering.files.front().text, commands_of(built.rendering),
                             account_of(built.finished)));
}

}  // namespace matchsmith::typed::oracles
