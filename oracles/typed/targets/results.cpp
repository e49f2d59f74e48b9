// The oracle of a target's compiled code.
#include <algorithm>

#include "oracles/runner/consult.hpp"
#include "oracles/typed/targets/checks.hpp"
#include "oracles/typed/targets/places.hpp"
#include "oracles/typed/targets/repair.hpp"
#include "reference/typed/matcher.hpp"
#include "syntax/typed/printer.hpp"

namespace matchsmith::typed::oracles {
namespace {

// A last line that is not ended was cut short.
std::vector<std::string_view> whole_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;) {
    lines.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  return lines;
}

std::string_view past_the_log(std::string_view line) {
  return line.substr(line.substr(0, line.find('(')).rfind(';') + 1);
}

std::string_view manner_of(const Case& test_case, const std::optional<reference::Taken>& due,
                           std::string_view line) {
  line = past_the_log(line);
  if (line == adapters::failure_line) return due ? manners::clause_missed : manners::unknown;
  std::vector<std::size_t> taken;
  for (std::size_t i = 0; i < test_case.clauses.size(); ++i) {
    if (line.substr(0, line.find('(')) ==
        std::to_string(static_cast<int>(test_case.clauses[i].label)))
      taken.push_back(i);
  }
  if (taken.empty()) return manners::not_a_value;
  if (!due || taken.back() < due->clause) return manners::clause_taken;
  if (taken.front() > due->clause) return manners::clause_missed;
  return taken.size() == 1 ? manners::wrong_binding : manners::unknown;
}

class ResultCheck {
 public:
  explicit ResultCheck(BatchRunner& runner) : runner_(runner) {}

  void examine(Items items) {
    if (items.empty()) return;
    const Built built = runner_.build(items);
    if (built.items.empty()) return;
    if (built.finished.status != 0) return narrow_down(built);
    for (Items rest = built.items; !rest.empty();) {
      adapters::Command command = *built.rendering.run;
      if (rest.size() < built.items.size())
        command.words.push_back(std::to_string(built.items.size() - rest.size()));
      const Finished ran = runner_.run(command);
      const std::vector<std::string_view> lines = whole_lines(ran.output);
      const std::size_t done = items_within(rest, lines.size());
      // No input is to blame, but the run is not sound.
      if (done == rest.size() && (ran.status != 0 || lines.size() > inputs_in(rest)))
        return unsound(rest, built, ran);
      // Unless the program writes each line at once, it may have died further on.
      if (done < rest.size() && items.size() > 1 && !built.rendering.resumes) {
        judge(rest.first(done), lines, ran);
        examine(rest.subspan(done, 1));
        return bisect(rest.subspan(done + 1));
      }
      const bool may_be_compilers =
          ran.status || (built.rendering.build.empty() && ran.ending == Finished::Ending::Signal);
      if (done < rest.size() && items.size() == 1 && may_be_compilers && !is_own_death(built, ran))
        return;
      const std::size_t reached = std::min(done + 1, rest.size());
      judge(rest.first(reached), lines, ran);
      rest = rest.subspan(reached);
    }
  }

 private:
  static std::size_t inputs_in(Items items) {
    std::size_t count = 0;
    for (const Item* item : items) count += item->test_case.inputs.size();
    return count;
  }

  // How many items so many lines answer in full.
  static std::size_t items_within(Items items, std::size_t lines) {
    std::size_t count = 0;
    for (; count < items.size() && items[count]->test_case.inputs.size() <= lines; ++count)
      lines -= items[count]->test_case.inputs.size();
    return count;
  }

  void bisect(Items items) {
    examine(items.first(items.size() / 2));
    examine(items.subspan(items.size() / 2));
  }

  // A compiler whose warnings are less exact than ours may refuse a match that has been repaired.
  void narrow_down(const Built& built) {
    adapters::Reading reading = runner_.read(built.finished);
    std::erase_if(reading.warnings, [&](const adapters::CompilerWarning& it) {
      return !runner_.description().fatal.contains(it.kind);
    });
    const auto refused = reading.crash || reading.has_other_errors || reading.warnings.empty()
                             ? std::nullopt
                             : sort_out(reading.warnings, runner_.places_in(built));
    if (refused) {
      std::vector<Item*> others;
      for (std::size_t i = 0; i < built.items.size(); ++i) {
        if (!refused->contains(built.matches[i])) {
          others.push_back(built.items[i]);
          continue;
        }
        leave_undecided(
            *built.items[i]->report,
            "the compiler will not run the match, for a missing case or an unused pattern");
      }
      if (others.size() < built.items.size()) return examine(others);
    }
    if (built.items.size() > 1)
      return runner_.take_apart(built, reading, [&](Items part) { examine(part); });
    // In a batch, its names had a suffix.
    if (!built.rendering.unsupported.empty()) return examine(built.items);
    runner_.blame_compiler(*built.items.front(), built);
  }

  void unsound(Items items, Built built, const Finished& ran) {
    if (built.items.size() > 1) return items.size() > 1 ? bisect(items) : examine(items);
    built.finished = ran;
    built.has_run = true;
    if (ran.status == 0) runner_.blame_adapter(built, "wrote a program that prints too many lines");
    runner_.blame_compiler(*items.front(), built);
  }

  // An interpreter that refuses a program, and a program that the adapter got wrong, also exit
  // early. Neither depends on what the match does with an input.
  bool is_own_death(Built built, const Finished& ran) {
    Item& item = *built.items.front();
    built.finished = ran;
    built.has_run = true;
    Case control = item.test_case;
    control.inputs.clear();
    // With no build step, the compiler may crash on the input itself, as a constant subject.
    const bool says_it_crashed =
        built.rendering.build.empty() && ran.status && runner_.read(ran).crash;
    if (says_it_crashed || !runner_.takes(control)) {
      runner_.blame_compiler(item, built);
      return false;
    }
    const Name whole("x");
    control.clauses = {{.pattern = {Bind{whole}}, .shown = {whole}}};
    if (!can_be_named(control.types, control.subject)) control.clauses = {Clause{}};
    control.inputs = item.test_case.inputs;
    if (!runner_.takes(control))
      runner_.blame_adapter(built, "wrote a program that dies even when its match tests nothing");
    return true;
  }

  bool is_left_open(Item& item, const adapters::Script& script, std::size_t input,
                    std::string_view line) const {
    if (script.after_a_change[input].contains(std::string(past_the_log(line)))) return true;
    const std::string& source = runner_.description().open_retry_order;
    if (source.empty() || !script.in_another_order[input].contains(std::string(line))) return false;
    if (item.report->excused.empty()) item.report->excused.push_back(source);
    return true;
  }

  void judge(Items items, std::span<const std::string_view> lines, const Finished& ran) {
    for (Item* item : items) {
      const adapters::Script& script = *item->due;
      const std::vector<std::string>& due = script.lines;
      const std::size_t printed = std::min(due.size(), lines.size());
      std::size_t same = 0;
      while (same < printed &&
             (lines[same] == due[same] || is_left_open(*item, script, same, lines[same])))
        ++same;
      item->report->coverage.evaluations += std::min(same + 1, due.size());
      if (same < printed) {
        depart(*item, same, due[same], repair_utf8(lines[same].substr(0, 2000)), Finished{});
      } else if (same < due.size()) {
        depart(*item, same, due[same], ran.how() + last_words(ran), ran);
      }
      lines = lines.subspan(printed);
    }
  }

  // Wrong code may as well die as give a wrong answer, and it is not the compiler that crashed.
  void depart(Item& item, std::size_t index, const std::string& expected, const std::string& actual,
              const Finished& ending) {
    Case shown = item.test_case;
    shown.inputs = {item.test_case.inputs[index]};
    const Value& input = shown.inputs.front().value;
    const bool is_hang = ending.ending == Finished::Ending::Time;
    const auto due = reference::select(shown, input, runner_.dialect());
    runner_.disagree(
        item, shown,
        {.kind = std::string(is_hang ? failure_kinds::timeout : failure_kinds::wrong_result),
         .input = print(input, shown.types),
         .expected = expected,
         .actual = actual,
         .manner = std::string(manner_of(shown, due, actual))});
  }

  BatchRunner& runner_;
};

}  // namespace

void check_results(Target& target, const ExternalConfig& outside, std::vector<Item> items) {
  const adapters::Description& description = target.adapter.description();
  const Dialect& dialect = description.profile.dialect;
  std::vector<Item*> open;
  for (Item& item : items) {
    try {
      item.test_case = repaired(std::move(item.test_case), description);
      // The reference meets its limits here, and not in the middle of a batch.
      item.due =
          item.script(dialect, items.size() == 1 ? std::nullopt : std::optional(open.size()));
      if (item.planted)
        item.due =
            std::make_shared<adapters::Script>(adapters::script_of(item.test_case, dialect, ""));
      open.push_back(&item);
    } catch (const LimitReached& limit) {
      leave_undecided(*item.report, limit.what());
    }
  }
  for (const std::string& backend : description.backends) {
    BatchRunner runner(target, outside, adapters::Purpose::Run, backend);
    ResultCheck(runner).examine(open);
    std::erase_if(open, [](const Item* it) { return !it->report->disagreements.empty(); });
  }
}

}  // namespace matchsmith::typed::oracles
